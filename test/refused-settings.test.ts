/** Errors about a setting that point into the SDK, at a check, or nowhere. */

import { expect, test } from "vitest";
import { fixture, openLog } from "./support/logs.ts";
import { allRemarksIn, sourcesByProject } from "./support/remarks.ts";

const log = fixture("refused-settings");

test("each project is told where its setting comes from, unless none of its own is to blame", async () => {
  expect(await allRemarksIn(log)).toEqual([
    "Trimmed.csproj: PublishTrimmed is true. That is a global property of this build. Libraries get it too, so set it in the program's project instead.",
    "Mismatch.csproj: PlatformTarget is x86. That is set at /src/refused/Mismatch/Mismatch.csproj(3). RuntimeIdentifier is linux-x64. That is a global property of this build.",
    "Runtimes.csproj: RuntimeIdentifiers is linux-x64;win10-x64. That is set at /src/refused/Runtimes/Runtimes.csproj(3).",
    "Signed.csproj: AssemblyOriginatorKeyFile is key.snk. That is set at /src/refused/Signed/Signed.csproj(3).",
    "Newer.csproj: TargetFramework is net99.0. That is set at /src/refused/Newer/Newer.csproj(2). The build ran on the SDK 10.0.401, which a global.json may have chosen.",
    "Packs.csproj: GeneratePackageOnBuild is true, so Pack does not build, and this run needs the output of an earlier build for Debug, net10.0. Build instead, which packs too.",
  ]);
});

test("an Error task of a project or a package leads to the settings that set it off, and to no others", async () => {
  expect(await allRemarksIn(fixture("own-checks"))).toEqual([
    "Packaged.csproj: AcmeVersion is v9. That is set at /src/checks/Packaged/Packaged.csproj(4).",
    "Tool.proj: ToolPath is /opt/tool/bin/tool. That is set at /src/checks/Settings.props(3).",
    "Either.proj: Region is mars. That is set at /src/checks/Settings.props(4).",
  ]);
});

test("a setting that only has to be there is named without its value", async () => {
  const [remark] = await allRemarksIn(fixture("quoted-secret"));
  expect(remark).toContain(" Pat has a value. That is set by an environment variable.");
});

test("the line that sets it is given as a place", async () => {
  const places = await sourcesByProject(log, (source) => source?.remarkPlaces);
  expect(places["Mismatch.csproj"]).toMatchObject([
    { file: "/src/refused/Mismatch/Mismatch.csproj", line: 3 },
  ]);
  expect(places["Trimmed.csproj"]).toEqual([]);
});

test.each([
  ["refused-settings", "Mismatch.csproj", "/src/refused/Mismatch/Mismatch.csproj"],
  ["inline-tasks", "Fragment.proj", "/src/inline/Tasks.targets"],
  ["missing-tasks", "Unless.proj", undefined],
])("in %s, the cause's line is shown only if the error's own cannot help", async (name, project, file) => {
  const viewer = await openLog(fixture(name));
  const error = viewer.overview().errors.find((each) => each.project.endsWith(project));
  const { remarkPlaces, blamedLine } = await viewer.sources.ofError(error.id);
  expect(remarkPlaces).toHaveLength(1);
  expect(blamedLine?.file).toBe(file);
});
