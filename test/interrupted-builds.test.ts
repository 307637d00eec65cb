/** A parallel build that hung: one task was at work, and 24 projects were waiting for it. */

import { describe, expect, test } from "vitest";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog } from "./support/logs.ts";
import { at, context, logOf } from "./support/tree.ts";

const pathsOf = ({ silentFailures, unfinished }) =>
  [...silentFailures, ...unfinished].map(({ path }) => path.map(({ text }) => text).join(" › "));

const cutInEvaluation = () => fixture("demo-clean").subarray(0, 200_000);

describe.each(["hung-killed", "hung-cancelled", "hung-cancelled-v21"])("%s", (name) => {
  test("names the task that hung, and none that waited", async () => {
    expect(pathsOf((await openLog(fixture(name))).overview())).toEqual(["Lib.proj › Build › Exec"]);
  });

  test("has a critical path that ends in that task", async () => {
    const { steps, dependencyMs, totalMs } = await (await openLog(fixture(name))).timing.criticalPath();
    const commands = steps.filter(({ task }) => task === "Exec");
    const inLib = { project: "/src/hang/Lib.proj", waitedFor: "dependency" };
    expect(commands).toMatchObject([inLib, inLib]);
    expect(dependencyMs / totalMs).toBeGreaterThan(0.9);
  });
});

test("where the log shows only waiting, the last to begin is named", async () => {
  const waiting = (id: number) => [
    { kind: "ProjectStarted", projectFile: `${id}.proj`, context: context(id) },
    { kind: "TargetStarted", targetName: "Build", context: context(id, 1) },
    { kind: "TaskStarted", taskName: "MSBuild", context: context(id, 1, 1) },
  ];
  const viewer = await openLog(logOf([{ kind: "BuildStarted" }, ...waiting(1), ...waiting(2)]));
  expect(pathsOf(viewer.overview())).toEqual(["2.proj › Build › MSBuild"]);
});

test("a log that ends in an evaluation says so", async () => {
  const viewer = await openLog(cutInEvaluation());
  expect(pathsOf(viewer.overview())).toEqual([
    "Clock.csproj (evaluation)",
    "Docs.csproj › ResolveTargetingPackAssets › ResolveTargetingPackAssets",
  ]);
});

test("a cancelled build names the task of that moment, even if it then succeeded", async () => {
  const [project, first, second] = [context(1), context(1, 1), context(1, 2)];
  const events = [
    { kind: "BuildStarted" },
    { kind: "ProjectStarted", projectFile: "a.proj", context: project },
    { kind: "TargetStarted", targetName: "Compile", context: first },
    { kind: "TaskStarted", taskName: "Csc", context: context(1, 1, 1) },
    { kind: "BuildCanceled" },
    { kind: "TaskFinished", succeeded: true, context: context(1, 1, 1) },
    { kind: "TargetFinished", succeeded: true, context: first },
    { kind: "TargetStarted", targetName: "Copy", context: second },
    { kind: "TargetFinished", succeeded: false, context: second },
    { kind: "ProjectFinished", succeeded: false, context: project },
    { kind: "BuildFinished", succeeded: false },
  ];
  const viewer = await openLog(logOf(events.map((event, index) => ({ ...event, timestamp: at(index) }))));
  expect(pathsOf(viewer.overview())).toEqual(["a.proj › Compile › Csc"]);
});

test("a log without an event for it is known to be cancelled by its stopped tool, unless a node crashed", async () => {
  expect((await openLog(fixture("hung-cancelled-v21"))).overview().outcome).toBe("cancelled");
  async function outcomeWith(code: string, version: number) {
    const events = [
      { kind: "BuildStarted" },
      { kind: "Error", code },
      { kind: "Warning", code: "MSB5021" },
      { kind: "BuildFinished", succeeded: false },
    ];
    return (await openLog(logOf(events, version))).overview().outcome;
  }
  expect(await outcomeWith("MSB3073", 21)).toBe("cancelled");
  expect(await outcomeWith("MSB4166", 21)).toBe("failed");
  expect(await outcomeWith("MSB3073", 26)).toBe("failed");
});

test.each(["summary", "report"])("%s does not call a cancelled task a failure", (command) => {
  const { stdout } = binlens([command, fixturePath("hung-cancelled")]);
  expect(stdout).toMatch(/Build cancelled.*Running when it was cancelled.*Lib\.proj › Build › Exec/s);
});

test("report explains a cut log once, however much was running", () => {
  const { stdout } = binlens(["report", "-"], { input: cutInEvaluation() });
  expect(stdout).toMatch(/Clock\.csproj \(evaluation\).*Docs\.csproj/s);
  expect(stdout.match(/it may have got further/g)).toHaveLength(1);
});

test("the version of MSBuild is not that of an assembly that a logger loaded", async () => {
  expect((await openLog(fixture("hung-cancelled"))).overview().msbuildVersion).toBe("18.9.11");
});
