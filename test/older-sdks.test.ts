/** Older SDKs log the same faults in other ways. */

import { expect, test } from "vitest";
import { rewriteLog } from "../src/library/index.ts";
import { eventsOf, rowsOf } from "./support/compared-builds.ts";
import { fixture, openLog, readLog } from "./support/logs.ts";
import { allRemarksIn, sourcesByProject } from "./support/remarks.ts";
import { bytesOf } from "./support/rewriting.ts";
import { logOf } from "./support/tree.ts";

const broken = fixture("sdks/broken-evaluations-8.0");

test("an evaluation that failed and logged no end did not crash, and lasts only as long as it worked", async () => {
  const viewer = await openLog(broken);
  expect(viewer.overview().unfinished).toEqual([]);
  // The build went on for another second.
  expect(await viewer.search.run("$projectevaluation duration>900ms")).toMatchObject({ total: 0 });
});

test.each([
  ["was killed", (events) => events.filter(({ kind }) => kind !== "BuildFinished")],
  ["lost a node", (events) => events.map((each) => (each.code ? { ...each, code: "MSB4166" } : each))],
])("in a build that %s, such an evaluation may have been running", async (_, edit) => {
  const viewer = await openLog(logOf(edit((await readLog(broken)).events)));
  expect(viewer.overview().unfinished).toHaveLength(4);
});

test("its properties come from the sources, as far as it got", async () => {
  expect(await sourcesByProject(broken, (source) => source?.remark ?? source?.emptyProperties)).toEqual({
    "Import.proj": ["RepoRoot"],
    "Truth.proj": "Ship is maybe. That is set at /src/broken/Common.props(3).",
    "Toolset.proj": [],
    "Item.proj": "Release is next. That is set at /src/broken/Item.proj(6).",
  });
});

test("a warning without a code tells of a missing project, and an .editorconfig is suspected unseen", async () => {
  expect(await allRemarksIn(fixture("sdks/causes-8.0"))).toEqual([
    "Lost.csproj: A reference was dropped with only a warning. The referenced project '../Core/Core.csproj' does not exist.",
    "Ruled.csproj: CS0168 is no error by default. Its severity may be raised in /src/older/Ruled/.editorconfig, which the log does not hold.",
  ]);
});

test("an error that is always one is not put down to an .editorconfig", async () => {
  const { events } = await readLog(fixture("sdks/causes-8.0"));
  const edited = events.map((event) => (event.code === "CS0168" ? { ...event, code: "CS0029" } : event));
  expect((await allRemarksIn(logOf(edited))).join()).not.toContain("editorconfig");
});

test("a missing source that the compiler takes for an option leads to its line", async () => {
  const log = fixture("missing-files");
  const replaceString = (text: string) => (text === "CS2001" ? "CS2007" : text);
  const viewer = await openLog(await bytesOf(rewriteLog(log, { replaceString })));
  const { id } = viewer.overview().errors.find(({ code }) => code === "CS2007")!;
  expect((await viewer.sources.ofError(id))!.listedAt!.file).toMatch(/\.csproj$/);
});

test("what a restore reads from an earlier one is no cause of a difference", async () => {
  const path = "/r/A/A.csproj";
  const globals = { MSBuildRestoreSessionId: "1" };
  const restoreWith = (properties, imports: string[]) => {
    const [started, ...rest] = eventsOf({ path, globals, properties }, 1);
    const imported = imports.map((file) => ({
      ...started,
      kind: "ProjectImported",
      importedProjectFile: file,
    }));
    return logOf([
      { kind: "BuildStarted" },
      started,
      ...imported,
      ...rest,
      { kind: "BuildFinished", succeeded: true },
    ]);
  };
  const second = restoreWith({ RestoreSuccess: "True" }, ["/r/A/obj/A.csproj.nuget.g.props"]);
  expect(await rowsOf(restoreWith({}, ["/r/A/obj/other.props"]), second)).toContain(
    "effect property RestoreSuccess: null > true ×1",
  );
});

test.each([
  ["Colour", ["green evaluation 4", "dark green evaluation 5"]],
  ["Shape", ["round evaluation 6"]],
  ["Flavour", ["mint global null"]],
])("tracking gives no line for a first assignment, and yet %s has its origin", async (name, steps) => {
  const [{ history }] = await (await openLog(fixture("sdks/tracked-8.0"))).history.property(name);
  expect(history.map(({ value, origin, line }) => `${value} ${origin} ${line}`)).toEqual(steps);
});

test("where a node lists no properties, the sources give those that they decide", async () => {
  const log = fixture("sdks/unlisted-8.0");
  const { history, search } = await openLog(log);
  expect(await search.run("$property Label")).toMatchObject({ total: 0 });
  expect(await history.property("Label")).toMatchObject([
    { value: "green tea", history: [{ line: 4, inferred: true }] },
  ]);
  expect(await history.property("Cached")).toEqual([]);
  expect(await allRemarksIn(log)).toEqual([
    "Unlisted.proj: This is a warning that MSBuildWarningsAsErrors makes an error. That is set at /src/unlisted/Unlisted.proj(6).",
  ]);
});

test("nor is a project then said to lack a reference", async () => {
  const { events } = await readLog(fixture("unknown-names"));
  const unlisted = events.map((event) =>
    event.itemGroups ? { ...event, properties: [], itemGroups: [] } : event,
  );
  expect((await allRemarksIn(logOf(events))).join()).toContain("does not reference it");
  expect((await allRemarksIn(logOf(unlisted))).join()).not.toContain("does not reference it");
});
