/** What the Overview offers where the errors do not say enough. */

import { expect, test } from "vitest";
import { fixture, openLog } from "./support/logs.ts";
import { context, logOf } from "./support/tree.ts";

const overviewOf = async (log: Uint8Array) => (await openLog(log)).overview();
const outline = (suspects) => suspects.map(({ path, remark }) => [path.at(-1).text, remark]);

const failingTask = (target: number, taskName: string, ...inside: object[]) => [
  { kind: "TargetStarted", targetName: `T${target}`, context: context(1, target) },
  { kind: "TaskStarted", taskName, context: context(1, target, target) },
  ...inside,
  { kind: "TaskFinished", succeeded: false, context: context(1, target, target) },
  { kind: "TargetFinished", succeeded: false, context: context(1, target) },
];

async function silentFailuresOf(events: object[]) {
  const log = logOf([
    { kind: "BuildStarted" },
    { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) },
    ...events,
    { kind: "ProjectFinished", succeeded: false, context: context(1) },
    { kind: "BuildFinished", succeeded: false },
  ]);
  return outline((await overviewOf(log)).silentFailures);
}

test("a failure without an error leads to its task", async () => {
  const { silentFailures } = await overviewOf(fixture("failed-without-error"));
  expect(outline(silentFailures)).toEqual([["Quiet", null]]);
});

test("a CallTarget that only passes a failure on is not its cause", async () => {
  expect(await silentFailuresOf(failingTask(1, "CallTarget", ...failingTask(2, "Pack")))).toEqual([
    ["Pack", null],
  ]);
  expect(await silentFailuresOf(failingTask(1, "CallTarget"))).toEqual([["CallTarget", null]]);
});

test("failed tests are called so, with the way to get them into the log", async () => {
  expect(await silentFailuresOf(failingTask(1, "Microsoft.TestPlatform.Build.Tasks.VSTestTask"))).toEqual([
    [expect.stringContaining("VSTestTask"), expect.stringMatching(/^A test failed.*-tl:on/)],
  ]);
});

test("a crashed node is told from a killed build", async () => {
  const unfinishedIn = async (name: string) => outline((await overviewOf(fixture(name))).unfinished);
  expect(await unfinishedIn("node-crash")).toEqual([
    ["Exec", expect.stringContaining("its process probably crashed")],
  ]);
  expect(await unfinishedIn("killed")).toEqual([
    ["GetPackageDirectory", expect.stringContaining("a killed build")],
  ]);
});

test("a command's output has none of MSBuild's notes on its task host", async () => {
  const { errors } = await overviewOf(fixture("task-host"));
  expect(errors.map(({ output }) => output)).toEqual([["no schema"]]);
});
