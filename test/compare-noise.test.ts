/** What a comparison leaves out, since it only follows from where and when a build ran. */

import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { build, rowsOf, type Pairs, type Project } from "./support/compared-builds.ts";
import { openLog } from "./support/logs.ts";
import { context, logOf } from "./support/tree.ts";

const windows = build(
  [
    {
      path: String.raw`C:\Users\Dev One\repos\Shop\src\App\App.csproj`,
      globals: { MSBuildRestoreSessionId: "06cafffe-f291-46b9-b2b7-175ce3b070b9", Deterministic: "True" },
      properties: {
        MSBuildToolsPath: String.raw`C:\Program Files\dotnet\sdk\9.0.100`,
        MSBuildUserExtensionsPath: String.raw`C:\Users\Dev One\AppData\Local\Microsoft\MSBuild`,
        NuGetPackageRoot: "C:\\Users\\Dev One\\.nuget\\packages\\",
        KeyFile: String.raw`c:\users\dev one\repos\shop\keys\shop.snk`,
        OutputPath: "bin\\Debug\\",
        BuiltAt: "1/2/2026 3:04:05 PM",
        Steps: "\r\n  A;\r\n  B\r\n",
        Stamp: "{1C8E3C0B-7E0D-4F6B-9D1E-0A2B3C4D5E6F}",
        MSBuildNodeCount: "16",
      },
      items: { Compile: { "Models\\A.cs": { Link: "Shared\\A.cs" }, "B.cs": {} } },
      command: [
        "Csc",
        String.raw`C:\Program Files\dotnet\dotnet.exe exec "C:\Program Files\dotnet\sdk\9.0.100\csc.dll" /r:"C:\Users\Dev One\.nuget\packages\x\x.dll" Models\A.cs B.cs @"C:\Users\Dev One\AppData\Local\Temp\MSBuildTempDev\tmp0a1b2c3d4e5f60718293a4b5c6d7e8f9.rsp"`,
      ],
      warning: { file: String.raw`C:\Users\Dev One\repos\Shop\src\App\B.cs`, line: 3, message: "Unused" },
    },
  ],
  { USERPROFILE: String.raw`C:\Users\Dev One`, DOTNET_CLI_TELEMETRY_SESSIONID: "1", MSBUILD_PID: "4711" },
);

const onLinux: Project = {
  path: "/agent/_work/1/s/src/App/App.csproj",
  globals: { Deterministic: "true", MSBuildRestoreSessionId: "11111111-f291-46b9-b2b7-175ce3b070b9" },
  properties: {
    MSBuildToolsPath: "/usr/share/dotnet/sdk/9.0.100",
    MSBuildUserExtensionsPath: String.raw`/home/ci/.local/share/Microsoft\MSBuild`,
    NuGetPackageRoot: "/cache/nuget/",
    KeyFile: "/agent/_work/1/s/keys/shop.snk",
    OutputPath: "bin/Debug/",
    BuiltAt: "2026-01-03T10:00:00.123Z",
    Steps: "\n  A;\n  B\n",
    Stamp: "{00000000-7e0d-4f6b-9d1e-0a2b3c4d5e6f}",
    MSBuildNodeCount: "2",
  },
  items: { Compile: { "B.cs": {}, "Models/A.cs": { Link: "Shared/A.cs" } } },
  command: [
    "Csc",
    "/usr/share/dotnet/dotnet exec /usr/share/dotnet/sdk/9.0.100/csc.dll /r:/cache/nuget/x/x.dll B.cs Models/A.cs @/tmp/MSBuildTempci/tmpffffffff4e5f60718293a4b5c6d7e8f9.rsp",
  ],
  warning: { file: "/agent/_work/1/s/src/App/B.cs", line: 9, message: "Unused" },
};

test("one build on Windows and on Linux shows no difference", async () => {
  const linux = build([onLinux], { DOTNET_CLI_TELEMETRY_SESSIONID: "2", MSBUILD_PID: "12" });
  expect(await rowsOf(windows, linux)).toEqual([]);
  expect(await rowsOf(linux, windows)).toEqual([]);
  expect(await rowsOf(windows, linux, true)).toContain(
    "effect property OutputPath: bin\\Debug\\ > bin/Debug/ ×1",
  );
});

test("what really differs between Windows and Linux still shows", async () => {
  const linux = build(
    [{ ...onLinux, items: { Compile: { "b.cs": {}, "Models/A.cs": { Link: "Other/A.cs" } } } }],
    {
      CI: "true",
    },
  );
  expect(await rowsOf(windows, linux)).toEqual([
    "cause item Compile: B.cs > null ×1",
    "cause item Compile: null > b.cs ×1",
    "cause metadata Link: Shared/A.cs > Other/A.cs ×1",
    "cause environment CI: null > true ×0",
  ]);
});

test("a generated file that the logger noted late is no difference, though its folder is another", async () => {
  const adding = (spec: string, isLate: boolean) =>
    build([{ path: "/r/A.csproj", items: { Compile: isLate ? { [spec]: {} } : {} }, added: [spec] }]);
  expect(await rowsOf(adding("obj/Debug/A.g.cs", true), adding("obj/Release/A.g.cs", false))).toEqual([]);
  expect(await rowsOf(adding("One/A.cs", true), adding("Two/A.cs", false))).toEqual([
    "cause item Compile: One/A.cs > null ×1",
  ]);
});

test("an evaluation that is known to be late does not differ in what its own targets added", async () => {
  const before = build([{ path: "/r/A.csproj", added: ["Both.cs"] }]);
  const after = (Compile: Record<string, Pairs>, removed: string[] = []) =>
    build([{ path: "/r/A.csproj", items: { Compile }, added: ["Both.cs", "New.cs"], removed }]);
  const isNew = ["cause item Compile: null > New.cs ×1"];
  expect(await rowsOf(before, after({ "Both.cs": {}, "New.cs": {} }))).toEqual([]);
  // Nothing shows that it is late; the target only put the item back.
  expect(await rowsOf(before, after({ "New.cs": {} }))).toEqual(isNew);
  expect(await rowsOf(before, after({ "Both.cs": {}, "New.cs": {} }, ["New.cs"]))).toEqual(isNew);
});

test("metadata that a task got in both builds may have been noted late, but only a target can have replaced a value", async () => {
  const linking = (metadata: Pairs, Link = "y") =>
    build([{ path: "/r/A.csproj", items: { Compile: { "a.cs": metadata } }, sources: { "a.cs": { Link } } }]);
  expect(await rowsOf(linking({}), linking({ Link: "y" }))).toEqual([]);
  expect(await rowsOf(linking({}, "z"), linking({ Link: "y" }, "z"))).toEqual([
    "cause metadata Link: null > y ×1",
  ]);
  expect(await rowsOf(linking({ Link: "x" }), linking({ Link: "y" }))).toEqual([
    "cause metadata Link: x > y ×1",
  ]);
});

test("a path that is the same in both builds is no difference, though it lies in one checkout", async () => {
  const at = (root: string) =>
    build([{ path: `${root}/A.csproj`, properties: { Feed: "/one/feed", Other: "/usr/one" } }]);
  expect(await rowsOf(at("/one"), at("/two"))).toEqual([]);
});

test("a solution whose projects the logger wrote down before all were added is no difference", async () => {
  const solution = (ProjectReference: Record<string, Pairs>) =>
    build([{ path: "/src/All.sln.metaproj", items: { ProjectReference } }]);
  const [early, late] = [solution({ "A.csproj": {} }), solution({ "A.csproj": {}, "B.csproj": {} })];
  expect(await rowsOf(early, late)).toEqual([]);
  expect(await rowsOf(early, late, true)).toEqual(["cause item ProjectReference: null > B.csproj ×1"]);
});

test("inputs that a task renamed before the logger wrote them down are no difference", async () => {
  const routing = (...taskItems: [string[], string[]]) => build([{ path: "/src/A.csproj", taskItems }]);
  const outputs = ["web/a", "web/b"];
  const early = routing(["a", "b"], outputs);
  expect(await rowsOf(early, routing(outputs, outputs))).toEqual([]);
  expect(await rowsOf(routing(["web/a", "b"], outputs), early)).toEqual([]);
  // Other inputs with the same outputs, inputs that pass through, and one input more.
  const isDifferent = [expect.stringMatching(/^effect parameter Routes/)];
  expect(await rowsOf(early, routing(["a", "c"], outputs))).toEqual(isDifferent);
  expect(await rowsOf(routing(["a", "b"], ["a", "b"]), routing(["a", "c"], ["a", "c"]))).toEqual(isDifferent);
  expect(await rowsOf(early, routing(["a", "b", "web/a"], outputs))).toEqual(isDifferent);
});

test("an inline task's random file name, and which file was saved last, are no difference", async () => {
  const open = async (digit: string, MSBuildAllProjects: string) => {
    const viewer = await openLog(build([{ path: "/src/A.csproj", properties: { MSBuildAllProjects } }]));
    const name = `src/${digit.repeat(8)}-97c9-4be6-b104-cd95a8f794bd-Hello-compilation-file.tmp`;
    await viewer.addSources(bytesSource(zipSync({ [name]: strToU8(`class Hello { int a = ${digit}; }`) })));
    return viewer;
  };
  const { changes } = await compareLogs(await open("1", "/src/a.props"), await open("2", "/src/A.csproj"));
  expect(changes).toMatchObject([
    { rank: "effect", name: "src/Hello-compilation-file.tmp", added: ["class Hello { int a = 2; }"] },
  ]);
});

test("global properties that an old format cannot record are no difference", async () => {
  const project = { projectFile: "/src/a.proj", context: context(1) };
  const logIn = (version: number) =>
    openLog(
      logOf(
        [
          { kind: "BuildStarted" },
          { kind: "ProjectStarted", ...project, globalProperties: [["Configuration", "Debug"]] },
          { kind: "TargetStarted", targetName: "Build", context: context(1, 1) },
          { kind: "TargetFinished", succeeded: true, context: context(1, 1) },
          { kind: "ProjectFinished", succeeded: true, ...project },
          { kind: "BuildFinished", succeeded: true },
        ],
        version,
      ),
    );
  const { changes, notices } = await compareLogs(await logIn(6), await logIn(7));
  expect(changes).toEqual([]);
  expect(notices).toEqual(["The first log records no global properties, so they are not compared."]);
});
