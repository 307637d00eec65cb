/** MSB4036 and MSB4062: a task that is not found, and one that cannot be loaded. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { allRemarksIn, sourcesByProject } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("missing-tasks");

test("a task is put down to a slip, a condition, or the project that builds it", async () => {
  expect(await allRemarksIn(log)).toEqual([
    "Typed.proj: The name may be misspelt. MSBuild knows Message.",
    "Own.proj: The name may be misspelt. MSBuild knows Stamp.",
    "Unless.proj: Its UsingTask at /src/tasks/Unless.proj(2) is left out, as its condition is false: '$(MSBuildRuntimeType)' == 'Full', that is 'Core' == 'Full'",
    expect.stringContaining("Early.proj: Tools.proj builds that assembly, and had not done so yet."),
    "Debug.proj: Tools.proj builds that assembly, but as /src/tasks/bin/Release/Tools.dll.",
  ]);
});

test("an assembly that is not loaded leads to its UsingTask, and to what was empty there", async () => {
  const told = await sourcesByProject(
    log,
    (source) => source && [source.listedAt?.line, source.emptyProperties],
  );
  expect(told).toMatchObject({
    "Empty.proj": [2, ["ToolsFolder"]],
    "Class.proj": [2, []],
    "Nowhere.proj": null,
  });
});

test.each([
  ["Core", 11, "The task needs .NET 11, and runs inside the SDK 10.0.401."],
  ["Full", 8, "The task needs .NET 8, and this MSBuild runs on .NET Framework"],
  ["Core", 8, undefined],
  ["Full", 4, undefined],
])("on the %s runtime, a task that needs System.Runtime %i", async (runtime, version, expected) => {
  const message = `Could not load file or assembly 'System.Runtime, Version=${version}.0.0.0, Culture=neutral'.`;
  const events = (await readLog(log)).events.map((event) => {
    if (event.code === "MSB4062") return { ...event, message, arguments: null };
    if (event.kind !== "ProjectEvaluationFinished") return event;
    return { ...event, properties: [...event.properties, ["MSBuildRuntimeType", runtime]] };
  });
  const [remark] = await allRemarksIn(logOf(events));
  expect(remark).toEqual(expected && expect.stringContaining(expected));
});
