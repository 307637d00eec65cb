/** Takes records out of real logs, and holds what is then inferred against them. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { SkipReason } from "../src/format/enums.ts";
import { NEWEST_VERSION, type LogEvent } from "../src/format/layouts.ts";
import { LogWriter } from "../src/format/writer.ts";
import type { ExplainedCondition } from "../src/viewer/types/history.ts";
import { fixture, openLog, readLog } from "./support/logs.ts";

const CORPUS = process.env.BINLENS_CORPUS;

/** The log as it is, and again without some of its events. */
async function withAndWithout(log: Uint8Array, isLeftOut: (event: LogEvent, message: string) => boolean) {
  const original = await openLog(log);
  const { events, messages } = await readLog(log);
  const writer = new LogWriter(NEWEST_VERSION);
  for (const [index, event] of events.entries()) if (!isLeftOut(event, messages[index])) writer.write(event);
  writer.end();
  const stripped = await openLog(writer.take());
  const files: Record<string, Uint8Array> = {};
  for (const { path } of await original.files.list())
    files[path.replace(":", "")] = (await original.files.bytes(path))!;
  await stripped.addSources(bytesSource(zipSync(files, { level: 0 })));
  return { original, stripped, events };
}

function contradictions(inferred: ExplainedCondition, recorded: ExplainedCondition): string[] {
  const differs = (index: number) => {
    const values = [inferred.parts[index].value, recorded.parts[index].value];
    return !values.includes(null) && values[0] !== values[1];
  };
  return inferred.parts.filter((_, index) => differs(index)).map((part) => part.raw);
}

test("the line of a first assignment is the one that tracking records", { timeout: 60_000 }, async () => {
  const { original, stripped, events } = await withAndWithout(
    fixture("demo-tracked"),
    (event) => event.kind === "PropertyInitialValueSet",
  );
  const [tracked, untracked] = [original, stripped].map(
    ({ sources }) => sources.evaluations("App")[0].evaluation,
  );
  const names = new Set(
    events.flatMap((event) =>
      event.kind === "PropertyInitialValueSet" && event.file ? [event.propertyName!] : [],
    ),
  );
  let [asked, placed] = [0, 0];
  for (const name of names) {
    const recorded = (await original.history.propertyAt(tracked, name))!.history[0];
    const inferred = (await stripped.history.propertyAt(untracked, name))!.history[0];
    if (recorded?.origin !== "evaluation") continue;
    asked++;
    if (!inferred.file) continue;
    placed++;
    expect([name, inferred.file, inferred.line]).toEqual([name, recorded.file, recorded.line]);
  }
  expect(asked).toBeGreaterThan(500);
  expect(placed / asked).toBeGreaterThan(0.95);
});

test("the line of an assignment in a target is the one that tracking records", async () => {
  const isInTarget = (event: LogEvent) =>
    event.kind.startsWith("Property") && (event.context?.targetId ?? -1) >= 0;
  const { original, stripped, events } = await withAndWithout(fixture("demo-tracked"), isInTarget);
  const names = new Set(
    events.flatMap((event) => ("propertyName" in event && isInTarget(event) ? event.propertyName! : [])),
  );
  const linesIn = async ({ history }: typeof original, name: string) => {
    const [answer] = await history.property(name, { project: "App" });
    return answer?.history.filter(({ origin }) => origin === "target").map(({ line }) => line);
  };
  const differing: string[] = [];
  for (const name of names) {
    if (String(await linesIn(original, name)) !== String(await linesIn(stripped, name))) differing.push(name);
  }
  expect(names.size).toBeGreaterThan(50);
  // Two of its lines set the same value, and the answer offers both.
  expect(differing).toEqual(["UsePackageDownload"]);
});

const logsWithSkips = [
  ["random projects", () => fixture("history/random")],
  ...(CORPUS ? ["v17-vscode-example", "v18-redactor-console"] : []).map((name) => [
    name,
    () => readFileSync(join(CORPUS!, "public", `${name}.binlog`)),
  ]),
];

test.each(logsWithSkips)("no inferred skip contradicts %s", { timeout: 120_000 }, async (_, read) => {
  const isSkip = (event: LogEvent, message: string) =>
    event.kind === "TargetSkipped"
      ? event.skipReason === SkipReason.falseCondition
      : /^Task ".*" skipped, due to false/.test(message);
  const { original, stripped, events } = await withAndWithout(read(), isSkip);
  const names = new Set(events.flatMap((event) => ("targetName" in event ? [event.targetName!] : [])));
  const twins = stripped.sources.evaluations();
  let skips = 0;
  for (const [index, { evaluation }] of original.sources.evaluations().entries()) {
    for (const target of names) {
      const recorded = (await original.history.targetAt(evaluation, target))!;
      const inferred = (await stripped.history.targetAt(twins[index].evaluation, target))!;
      if (!recorded) continue;
      // Where MSBuild logs skips, one that has to be inferred is one that did not happen.
      expect([target, recorded.inferred && recorded.outcome]).not.toEqual([target, "conditionFalse"]);
      expect([target, inferred.outcome]).toEqual([target, recorded.outcome]);
      if (recorded.outcome === "conditionFalse") {
        skips++;
        expect(contradictions(inferred.condition!, recorded.condition!)).toEqual([]);
      }
      for (const task of inferred.skippedTasks) {
        const twinsOfTask = recorded.skippedTasks.filter(
          (each) => each.name === task.name && each.condition.raw.trim() === task.condition.raw.trim(),
        );
        expect(
          twinsOfTask.map((each) => contradictions(task.condition, each.condition)),
          `${target} ${task.name}`,
        ).toContainEqual([]);
      }
    }
  }
  expect(skips).toBeGreaterThan(50);
});

test.skipIf(!CORPUS)("of two hooks that fit, the chain has the one that the log records", async () => {
  const { history } = await openLog(readFileSync(join(CORPUS!, "public", "v06-cake-full.binlog")));
  const [{ links }] = await history.target("_HandlePackageFileConflicts");
  expect(links.slice(-2)).toMatchObject([{ target: "ResolveAssemblyReferences" }, { via: "before" }]);
});

test("a project that exists only in memory does not have its settings blamed on the SDK", async () => {
  const viewer = await openLog(fixture("history/file-based"));
  const [{ history }] = await viewer.history.property("LangVersion");
  expect(history).toMatchObject([{ value: "preview", origin: "unknown", file: null }]);
  const [{ evaluation, project }] = viewer.sources.evaluations();
  expect(history[0].candidates[0]).toMatchObject({ file: project, line: 0 });
  await expect(viewer.sources.preprocess(evaluation)).rejects.toThrow("only in memory");
});
