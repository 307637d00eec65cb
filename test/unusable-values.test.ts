/** Errors that point into the SDK for a slip in the project's own files. The logs are in French. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { allRemarksIn, lazyRemarksIn } from "./support/remarks.ts";

const remarks = lazyRemarksIn("unusable-values");
const at = (name: string, line: number) => `That is set at /src/values/${name}/${name}.csproj(${line}).`;

test.each([
  ["Typo", `Optimize is ture. ${at("Typo", 4)}`],
  ["Padded", `TreatWarningsAsErrors has white space around true, which MSBuild keeps. ${at("Padded", 4)}`],
  ["Level", `AnalysisLevel is newest. ${at("Level", 4)}`],
  ["Listed", `OutputPath is bin/a;bin/b. ${at("Listed", 4)}`],
  ["Compared", `Ship is maybe. ${at("Compared", 5)}`],
  ["Empty", `TargetFramework is empty, as $(SharedFramework) had no value yet. ${at("Empty", 3)}`],
  ["Single", `TargetFramework is net10.0;net8.0. ${at("Single", 3)}`],
  [
    "Comma",
    `TargetFrameworks is net10.0,net8.0. ${at("Comma", 3)} List frameworks with semicolons, in TargetFrameworks.`,
  ],
  [
    "Inherits",
    "TargetFrameworks is net99.0. That is set at /src/values/Inherits/Directory.Build.props(3). The build ran on the SDK 10.0.401, which a global.json may have chosen.",
  ],
  ["Cloned", "The project is in the folder My%20Repo, which MSBuild reads as My Repo. Rename it."],
  [
    "Tests",
    "The package Microsoft.NET.Test.Sdk adds a Main of its own. Remove yours, or set GenerateProgramFile to false.",
  ],
])("%s is told its cause", async (name, cause) => {
  expect(await remarks()).toContain(`${name}.csproj: ${cause}`);
});

test.each(["Literal", "Mains", "Merged", "Unclosed"])("the log has nothing to add for %s", async (name) => {
  expect((await remarks()).filter((remark) => remark.startsWith(name))).toEqual([]);
});

test("a function's sound argument is not blamed for its empty one", async () => {
  expect(await allRemarksIn(fixture("empty-properties"))).toEqual([
    "Sound.proj: Release is next. That is set at /src/unset/Sound.proj(3).",
  ]);
});

test("of a function's two versions, the malformed one is blamed", async () => {
  expect(await allRemarksIn(fixture("two-versions"))).toEqual([
    "Versions.proj: Oldest is latest. That is set at /src/versions/Versions.proj(4).",
  ]);
});

test("a malformed import leads to its line, once a restore has embedded it", async () => {
  expect((await allRemarksIn(fixture("malformed-imports"))).sort()).toEqual([
    "Ampersand.proj: The XML is malformed at /src/imports/Ampersand.props(3).",
    "Cut.proj: The XML is malformed at /src/imports/Cut.props(3).",
    "Merged.proj: A merge left a conflict at /src/imports/Merged.props(3).",
  ]);
});
