/** A well-formed log that no build would write, put to every analysis and every command. */

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { askEverything } from "./fuzz/ask-everything.ts";
import { seeded } from "./fuzz/mutate.ts";
import { binlens } from "./support/cli.ts";
import { fixturePath, openLog } from "./support/logs.ts";
import { at, context, logOf, rowAt } from "./support/tree.ts";

const DEPTH = 10_000;
/** Clears the screen, in both of a terminal's spellings. Every name and message has it. */
const ESCAPES = "\x1b[2J\x9b2J";

/** Each project warns, rebuilds and copies, and then asks for the next. The last one fails. */
function nestedProjects() {
  const levels = Array.from({ length: DEPTH }, (_, index) => index + 1);
  const file = (level: number) => `/${ESCAPES}/p${level}.proj`;
  const output = (level: number) => `"/${ESCAPES}${level}.dll"`;
  const starts = levels.flatMap((level) =>
    [
      {
        kind: "ProjectStarted",
        context: context(level),
        parentContext: level > 1 ? context(level - 1, 1, 2) : null,
        projectFile: file(level),
        properties: [["A", ESCAPES]],
      },
      { kind: "TargetStarted", context: context(level, 1), targetName: `T${ESCAPES}` },
      { kind: "Message", context: context(level, 1), message: `Building target "T${ESCAPES}" completely.` },
      {
        kind: "Message",
        context: context(level, 1),
        message: `Input file ${output(level + 1)} is newer than output file ${output(level)}.`,
      },
      { kind: "TaskStarted", context: context(level, 1, 1), taskName: "Copy" },
      {
        kind: "Message",
        context: context(level, 1, 1),
        message: `Copying file from ${output(level + 1)} to ${output(level)}.`,
      },
      { kind: "Warning", context: context(level, 1, 1), message: `careful ${ESCAPES}` },
      { kind: "TaskFinished", context: context(level, 1, 1), succeeded: true },
      { kind: "TaskStarted", context: context(level, 1, 2), taskName: "MSBuild" },
    ].map((event, index) => ({ ...event, timestamp: at(level + index / 10) })),
  );
  const ends = levels.toReversed().flatMap((level) =>
    [
      { kind: "TaskFinished", context: context(level, 1, 2) },
      { kind: "TargetFinished", context: context(level, 1) },
      { kind: "ProjectFinished", context: context(level) },
    ].map((event) => ({ ...event, timestamp: at(2 * DEPTH + 1 - level) })),
  );
  return [
    ...starts,
    { kind: "Error", context: context(DEPTH, 1, 2), message: `deepest ${ESCAPES}` },
    ...ends,
  ];
}

function strayEvents() {
  const [first, second] = [DEPTH + 1, DEPTH + 2];
  const project = (id: number, parent: number) => ({
    kind: "ProjectStarted",
    context: context(id),
    parentContext: context(parent),
    projectFile: `/loop${id}.proj`,
    timestamp: at(10),
  });
  return [
    { kind: "Error", message: "No context {0,999999}", arguments: ["wide"] },
    { kind: "TaskCommandLine", context: context(77_777, 1, 1), taskName: "Csc", commandLine: ESCAPES },
    project(first, second),
    project(second, first),
    { kind: "TaskFinished", context: context(first, 1, 1), taskName: "NeverStarted" },
    { kind: "ProjectFinished", context: context(first), timestamp: at(5) },
  ];
}

const bytes = logOf([...strayEvents(), ...nestedProjects()]);
const folder = mkdtempSync(join(tmpdir(), "binlens-test-"));
const [log, written] = [join(folder, "senseless.binlog"), join(folder, "written.binlog")];
writeFileSync(log, bytes);
afterAll(() => rmSync(folder, { recursive: true }));

test("every analysis answers, and diagnostics are counted at every level", async () => {
  const viewer = await openLog(bytes);
  expect(rowAt(viewer)).toMatchObject({ errors: 2, warnings: DEPTH });
  expect(rowAt(viewer, "p1.proj", `T${ESCAPES}`, "MSBuild")).toMatchObject({
    errors: 1,
    warnings: DEPTH - 1,
  });
  await viewer.search.run("deepest under($project)");
  const [{ path }] = viewer.search.hits(0, 1);
  expect([path.length, path[0], path.at(-1)]).toEqual([501, "…", "Errors"]);
  await askEverything(viewer, seeded(1));
});

test("a chain of 10,000 targets is followed to its start", async () => {
  const targets = Array.from({ length: DEPTH }, (_, index) => ({
    kind: "TargetStarted",
    context: context(1, index + 1),
    targetName: `T${index + 1}`,
    parentTarget: index + 1 < DEPTH ? `t${index + 2}` : null,
  }));
  const project = { kind: "ProjectStarted", context: context(1), projectFile: "/a.proj" };
  const [{ chain }] = await (await openLog(logOf([project, ...targets]))).history.target("T1");
  expect([chain.length, chain[0], chain.at(-1)]).toEqual([DEPTH, "T10000", "T1"]);
});

test.each([
  [["summary"], "deepest"],
  [["search", "careful", "--limit", "300"], "10,000 hits"],
  [["property", "A"], "p10000.proj"],
  [["target", `T${ESCAPES}`], "p10000.proj"],
  [["critical-path", "--json"], "p10000.proj"],
  [["slowest"], "Copy"],
  [["trace"], "p10000.proj"],
  [["rebuilds"], "10001.dll"],
  [["copies"], "10001.dll"],
  [["stats"], "Warning"],
  [["graph"], "p10000.proj"],
  [["graph", "--format", "svg"], "p10000.proj"],
  [["diff", fixturePath("critical-path")], "deepest"],
  [["report"], "deepest"],
  [["slice", "--project", "p5000.proj", "-o", written], "written.binlog"],
])("binlens %j answers, and no escape reaches the terminal", ([command, ...rest], words) => {
  const { status, stdout, stderr } = binlens([command, log, ...rest]);
  expect(status, stderr).toBe(0);
  expect(stdout.includes(words), stdout.slice(0, 1000)).toBe(true);
  expect((stdout + stderr).match(/[^\P{Cc}\n\t]/u)?.[0]).toBeUndefined();
});
