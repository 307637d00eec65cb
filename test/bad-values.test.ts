/** Errors about a value that came from the environment, or that NuGet cannot read. */

import { expect, test } from "vitest";
import { isVersion, isVersionRange } from "../src/analysis/dependencies/versions.ts";
import { fixture, readLog } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("bad-values");
const { events } = await readLog(log);

const NEEDS = "and NuGet needs one like 1.2.3 or 1.2.3-beta.1.";
const LATEST = 'Floating.csproj asks for Alpha in the version "latest", which NuGet cannot read.';
const fromVariable = (name) =>
  `The value comes from the environment variable ${name}, which MSBuild takes for the property. Unset or rename it.`;

test("each error is put down to its value, and to where that came from", async () => {
  expect(await remarksIn(log)).toEqual([
    `Branch.csproj: The version of Branch.csproj is "main", ${NEEDS} ${fromVariable("VERSION")}`,
    'Classic.csproj: Only a solution calls the platform "Any CPU". For a project it is "AnyCPU", without the space.',
    `Floating.csproj: ${LATEST}`,
    `Gap.csproj: The version of Gap.csproj is "1.0.", ${NEEDS}`,
    'Passed.csproj: The version of Passed.csproj is "1.0.20261230120000", and NuGet takes no number above 2147483647. The value comes from the global property Version.',
    expect.stringContaining("Shell.csproj: Bare.csproj has no TargetFramework."),
    `Shop.slnx: Platform is "linux/amd64". ${fromVariable("PLATFORM")}`,
    `Stamp.csproj: Version is "main". ${fromVariable("VERSION")}`,
    "Typed.slnx: The solution has only Debug|Any CPU, Release|Any CPU.",
    `User.csproj: ${LATEST}`,
  ]);
});

test("the error of an older SDK, which has no code, gets the same cause", async () => {
  const older = events.map((event) => (event.code === "MSB4181" ? { ...event, code: "" } : event));
  expect(await remarksIn(logOf(older))).toEqual(await remarksIn(log));
});

test("a variable is not blamed for an error about another value", async () => {
  const message = "The specified version string '1.0.*' does not conform to the required format";
  const other = events.map((event) =>
    event.code === "NETSDK1018" ? { ...event, code: "CS7034", message } : event,
  );
  expect(await remarksIn(logOf(other))).not.toContainEqual(expect.stringMatching(/^Stamp/));
});

test("a static graph restore, which does not log its projects, is held to the version that it was given", async () => {
  const inOtherProcess = events
    .filter(({ itemType }) => itemType !== "RestoreGraphItems")
    .map((event) => (event.taskName === "RestoreTask" ? { ...event, taskName: "RestoreTaskEx" } : event));
  expect(await remarksIn(logOf(inOtherProcess))).toContain(
    `Branch.csproj: The version is "main", ${NEEDS} ${fromVariable("VERSION")}`,
  );
});

// The verdicts are those of NuGet.Versioning.
test("versions and ranges are read as NuGet reads them", () => {
  const versions = ["1", "01.2.3.4", "1.0.0-rc.1+sha.01", "1.0--", "2147483647.0"];
  const ranges = ["*", "1.*", "1.0.0-*", "1.0.0-beta.0*", "[1.0]", "(, 2.0]", "[1.*, 2.0)"];
  const neither = [
    "v1",
    "1.",
    "1.2.3.4.5",
    "1.0-a_b",
    "1.0-a.01",
    "1.0-",
    "1.0+",
    "2147483648",
    "1.x",
    "[1.0",
  ];
  const all = [...versions, ...ranges, ...neither];
  expect(all.filter(isVersion)).toEqual(versions);
  expect(all.filter(isVersionRange)).toEqual([...versions, ...ranges]);
});
