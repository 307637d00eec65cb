/** Mistakes in a project file that MSBuild passes over: a path to another project's output, and a replaced target. */

import { expect, test } from "vitest";
import { fixture, openLog, readLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";
import { logOf } from "../support/tree.ts";

const log = fixture("dependencies/file-references");
const TOO_EARLY =
  "Early.csproj refers to Lib.dll by its path, and nothing has it wait for Lib.csproj, which makes that file. " +
  "Use a ProjectReference instead.";

async function textsOf(title: string, bytes = log) {
  const findings = await (await openLog(bytes)).dependencies.findings();
  return findings.filter((finding) => finding.title === title).map(({ text }) => text);
}

test("an assembly that was not built yet is the cause of an unknown name, unless the compiler got it", async () => {
  expect(await remarksIn(log)).toEqual([`Early.csproj: ${TOO_EARLY}`]);
});

test("a path to a project's output is a finding, unless the solution has the dependency", async () => {
  expect(await textsOf("Reference to a project's output")).toEqual([
    `${TOO_EARLY} The same goes for 1 other reference.`,
  ]);
});

test("so is a path to its output of another configuration", async () => {
  const { events } = await readLog(log);
  const withoutEarly = events.map((event) =>
    event.projectFile?.endsWith("Early.csproj") ? { ...event, itemGroups: undefined } : event,
  );
  expect(await textsOf("Reference to a project's output", logOf(withoutEarly, 26))).toEqual([
    expect.stringMatching(
      /^Stale\.csproj refers to \/src\/hints\/Lib\/bin\/Release\/.* elsewhere\. [^.]*\.$/,
    ),
  ]);
});

test("a hook that the SDK replaces is a finding, and a stand-in for Pack is none", async () => {
  expect(await textsOf("Target that never runs")).toEqual([
    "AfterBuild of Lib.csproj never runs, because MSBuild's own is imported later and replaces it. " +
      'Give it another name, and AfterTargets="AfterBuild".',
  ]);
});

test("it is found where the evaluation says little else, as with old SDKs", async () => {
  const { events } = await readLog(log);
  const isOtherRemark = (event) =>
    event.kind === "Message" &&
    event.context?.evaluationId > 0 &&
    !JSON.stringify([event.message, event.arguments]).includes("AfterBuild");
  const terse = logOf(
    events.filter((event) => !isOtherRemark(event) && event.kind !== "PropertyReassignment"),
    26,
  );
  expect(await textsOf("Target that never runs", terse)).toHaveLength(1);
});
