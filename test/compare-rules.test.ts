import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { binlens } from "./support/cli.ts";
import { fixture, openLog } from "./support/logs.ts";
import { scratchFile } from "./support/scratch.ts";
import { context, logOf } from "./support/tree.ts";

type Pairs = Record<string, string>;

interface Project {
  path: string;
  globals?: Pairs;
  properties?: Pairs;
  items?: Record<string, Record<string, Pairs>>;
  /** The task, and its command line. */
  command?: [string, string];
  warning?: { file: string; line: number; message: string };
  /** The specs of the items that the task was given, and of those that it gave back. */
  taskItems?: [inputs: string[], outputs: string[]];
  /** The items of a parameter of a task that gives nothing back. */
  sources?: Record<string, Pairs>;
  /** Compile items that the target added. */
  added?: string[];
  /** Those that it removed before that. */
  removed?: string[];
  /** What the target logged about the properties that it set. */
  assignments?: string[];
}

const itemsOf = (specs: Record<string, Pairs>) =>
  Object.entries(specs).map(([spec, metadata]) => ({ spec, metadata: Object.entries(metadata) }));

function eventsOf({ path, globals = {}, properties = {}, items = {}, ...work }: Project, id: number) {
  const { command, warning, taskItems = [], sources, added = [], removed = [], assignments = [] } = work;
  const evaluation = { projectFile: path, context: context(-2, -1, -1, id) };
  const [project, target, task] = [context(id, -1, -1, id), context(id, 1), context(id, 1, 1)];
  const itemGroups = Object.entries(items).map(([itemType, specs]) => ({ itemType, items: itemsOf(specs) }));
  const parameter = (parameterKind: number, itemType: string, specs: Record<string, Pairs>) => {
    return { kind: "TaskParameter", parameterKind, itemType, items: itemsOf(specs) };
  };
  return [
    { kind: "ProjectEvaluationStarted", ...evaluation },
    {
      kind: "ProjectEvaluationFinished",
      ...evaluation,
      globalProperties: Object.entries(globals),
      properties: Object.entries({ Language: "C#", ...properties, ...globals }),
      itemGroups,
    },
    { kind: "ProjectStarted", projectFile: path, context: project },
    { kind: "TargetStarted", targetName: "Build", context: target },
    ...assignments.map((text) => ({ kind: "Message", message: `Set Property: ${text}`, context: target })),
    ...removed.map((spec) => ({ ...parameter(3, "Compile", { [spec]: {} }), context: target })),
    ...added.map((spec) => ({ ...parameter(2, "Compile", { [spec]: {} }), context: target })),
    { kind: "TaskStarted", taskName: command?.[0] ?? "Exec", context: task },
    ...(command ? [{ kind: "TaskCommandLine", commandLine: command[1], context: task }] : []),
    ...taskItems.map((specs, parameterKind) => ({
      kind: "TaskParameter",
      parameterKind,
      itemType: "Routes",
      items: specs.map((spec) => ({ spec, metadata: [] })),
      context: task,
    })),
    ...(sources ? [{ ...parameter(0, "Sources", sources), context: task }] : []),
    ...(warning ? [{ kind: "Warning", code: "CS0168", ...warning, context: task }] : []),
    { kind: "TaskFinished", succeeded: true, context: task },
    { kind: "TargetFinished", succeeded: true, context: target },
    { kind: "ProjectFinished", succeeded: true, context: project },
  ];
}

function build(projects: Project[], environment: Pairs = {}) {
  return logOf([
    { kind: "BuildStarted", environment: Object.entries(environment) },
    ...projects.flatMap((project, index) => eventsOf(project, index + 1)),
    { kind: "BuildFinished", succeeded: true },
  ]);
}

async function rowsOf(before: Uint8Array, after: Uint8Array, exact = false) {
  const { changes } = await compareLogs(await openLog(before), await openLog(after), { exact });
  return changes.map(
    (row) => `${row.rank} ${row.category} ${row.name}: ${row.before} > ${row.after} ×${row.projects.length}`,
  );
}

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

test("a global property that changes the paths of 300 projects is one cause and one effect", async () => {
  const solution = (root: string, Configuration: string) =>
    build(
      Array.from({ length: 300 }, (_, index) => ({
        path: `${root}/P${index}/P${index}.csproj`,
        globals: { Configuration },
        properties: { TargetPath: `${root}/P${index}/bin/${Configuration}/P${index}.dll` },
      })),
    );
  expect(await rowsOf(solution("/a", "Debug"), solution("/b/c", "Release"))).toEqual([
    "cause global Configuration: Debug > Release ×300",
    "effect property TargetPath: <root>/P0/bin/Debug/P0.dll > <root>/P0/bin/Release/P0.dll ×300",
  ]);
});

test("an item that changed its folder is one row, however each project names it", async () => {
  const solution = (configuration: string, folder: string) =>
    build(
      ["3F2A", "91BC", "07DE"].map((id, index) => ({
        path: `/r/P${index}/P${index}.csproj`,
        items: {
          Marker: { [`obj/${configuration}/${id}.Up2Date`]: {} },
          Compile: { [`${folder}/A.cs`]: {}, [`${folder}.cs`]: {} },
        },
      })),
    );
  expect(await rowsOf(solution("Debug", "Old"), solution("Release", "New"))).toEqual([
    "cause item Compile: Old/A.cs > New/A.cs ×3",
    "cause item Compile: Old.cs > null ×3",
    "cause item Compile: null > New.cs ×3",
    "effect item Marker: obj/Debug/3F2A.Up2Date > obj/Release/3F2A.Up2Date ×3",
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

test("another commit is a cause, and the version that is made from it an effect", async () => {
  const at = (commit: string) =>
    build([{ path: "/r/A.csproj", assignments: [`SourceRevisionId=${commit}`, `Version=1.0+${commit}`] }]);
  expect(await rowsOf(at("1270d9e"), at("4b87d7d"))).toEqual([
    "cause property SourceRevisionId: 1270d9e > 4b87d7d ×1",
    "effect property Version: 1.0+1270d9e > 1.0+4b87d7d ×1",
  ]);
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

test("what an earlier run of a file-based app left behind is no cause", async () => {
  const cleaning = (Clean: Record<string, Pairs>) => build([{ path: "/r/app.cs.csproj", items: { Clean } }]);
  const left = "/home/a/.local/share/dotnet/runfile/app-1f/csc.rsp";
  expect(await rowsOf(cleaning({}), cleaning({ [left]: {} }))).toEqual([
    expect.stringMatching(/^effect item Clean/),
  ]);
});

test("a change leads to the right item in each project, whatever the order of its items", async () => {
  const solution = (Link: string) =>
    build([
      { path: "/r/A/A.csproj", sources: { "a.cs": { Link }, "b.cs": {} } },
      { path: "/r/B/B.csproj", sources: { "b.cs": {}, "a.cs": { Link } } },
    ]);
  const { changes } = await compareLogs(await openLog(solution("x")), await openLog(solution("y")));
  const entries = changes.flatMap((row) => row.occurrences.map(({ links }) => links.after.id?.split(":")[1]));
  expect(entries).toEqual(["0.0", "1.0"]);
});

test("of two lists with repeats, exactly the surplus of each is reported", async () => {
  const anyList = fc.array(fc.integer({ min: 0, max: 30 }).map(String), {
    minLength: 2,
    maxLength: 150,
    size: "max",
  });
  const surplus = (own: string[], other: string[]) => {
    const left = [...other];
    return own.filter((part) => !left.includes(part) || !left.splice(left.indexOf(part), 1));
  };
  const open = (list: string[]) =>
    openLog(build([{ path: "/r/A.csproj", properties: { List: list.join(";") } }]));
  const property = fc.asyncProperty(anyList, anyList, async (before, after) => {
    const { changes } = await compareLogs(await open(before), await open(after));
    expect(changes).toMatchObject([{ removed: surplus(before, after), added: surplus(after, before) }]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("projects pair by framework, apart from restore, and the rest have no partner", async () => {
  const lib = (globals: Pairs, Mode: string) => ({
    path: "/r/src/Lib/Lib.csproj",
    globals,
    properties: { Mode },
  });
  const restore = lib({ MSBuildIsRestoring: "true" }, "restore");
  const [eight, nine] = [
    lib({ TargetFramework: "net8.0" }, "eight"),
    lib({ TargetFramework: "net9.0" }, "nine"),
  ];
  const before = build([restore, eight, nine]);
  const after = build([
    nine,
    lib({ TargetFramework: "net10.0" }, "ten"),
    restore,
    { path: "/r/tools/Gen/Gen.csproj" },
  ]);
  expect(await rowsOf(before, after)).toEqual([
    "cause project tools/Gen/Gen.csproj: null > in the build ×1",
    "effect project src/Lib/Lib.csproj: in the build > null ×1",
    "effect project src/Lib/Lib.csproj: null > in the build ×1",
  ]);
});

test("another SDK is one row, not one for each of its paths", async () => {
  const using = (version: string) => {
    const sdk = `/opt/dotnet/sdk/${version}`;
    const properties = { NETCoreSdkVersion: version, MSBuildToolsPath: sdk, Tasks: `${sdk}/Tasks.dll` };
    return build([{ path: "/r/A.csproj", properties }]);
  };
  expect(await rowsOf(using("9.0.100"), using("9.0.200"))).toEqual([
    "cause tool .NET SDK: 9.0.100 > 9.0.200 ×0",
  ]);
});

test("a path that is the same in both builds is no difference, though it lies in one checkout", async () => {
  const at = (root: string) =>
    build([{ path: `${root}/A.csproj`, properties: { Feed: "/one/feed", Other: "/usr/one" } }]);
  expect(await rowsOf(at("/one"), at("/two"))).toEqual([]);
});

test("how the folder of packages was typed, and what dotnet sets for a restore, are no causes", async () => {
  const using = (NuGetPackageRoot: string, environment: Pairs) =>
    build([{ path: "/r/A.csproj", properties: { NuGetPackageRoot } }], environment);
  const restoring = using("/home/a/.nuget/packages/", { DOTNET_NUGET_SIGNATURE_VERIFICATION: "true" });
  expect(await rowsOf(restoring, using("/cache", {}))).toEqual([
    "effect environment DOTNET_NUGET_SIGNATURE_VERIFICATION: true > null ×0",
  ]);
  expect(await rowsOf(restoring, using("/cache", { DOTNET_NUGET_SIGNATURE_VERIFICATION: "false" }))).toEqual([
    "cause environment DOTNET_NUGET_SIGNATURE_VERIFICATION: true > false ×0",
  ]);
});

test("of the projects that a failed build lacks, the one that its error names is the cause", async () => {
  const [a, b, c] = ["A", "B", "C"].map((name) => ({ path: `/r/${name}.csproj` }));
  const failed = logOf([
    { kind: "BuildStarted" },
    ...eventsOf(a, 1),
    { kind: "Error", code: "MSB3202", message: 'The project file "/r/C.csproj" was not found.' },
    { kind: "BuildFinished", succeeded: false },
  ]);
  expect((await rowsOf(build([a, b, c]), failed)).filter((row) => row.includes(" in the build"))).toEqual([
    "cause project C.csproj: in the build > null ×1",
    "effect project B.csproj: in the build > null ×1",
  ]);
});

test("the order of a command's arguments counts", async () => {
  const running = (line: string) => build([{ path: "/r/A.proj", command: ["Exec", line] }]);
  expect(await rowsOf(running("cp a b"), running("cp b a"))).toEqual([
    "effect command Exec: cp a b > cp b a ×1",
  ]);
});

test("F#'s arguments are compared line by line", async () => {
  const compiling = (file: string) =>
    build([{ path: "/src/A.fsproj", command: ["Fsc", `/sdk/fsc.exe -o:A.dll\r\n-g\r\n${file}`] }]);
  expect(await rowsOf(compiling("Old name.fs"), compiling("New name.fs"))).toEqual([
    "effect command Fsc: Old name.fs > New name.fs ×1",
  ]);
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

test("without assets files, packages are known by their references", async () => {
  const using = (Version: string) =>
    build([{ path: "/r/A.csproj", items: { PackageReference: { Polly: { Version } } } }]);
  expect(await rowsOf(using("7.0.0"), using("8.0.0"))).toEqual(["cause package Polly: 7.0.0 > 8.0.0 ×1"]);
});

test("an upgrade is a package's change, though the second log embeds the first one's assets file", async () => {
  const [before, after] = ["restored-again", "upgraded"].map((name) => fixture(`dependencies/${name}`));
  expect(await rowsOf(before, after)).toContain("cause package Alpha: 1.0.0 > 2.0.0 ×1");
  const { notices } = await compareLogs(await openLog(before), await openLog(after));
  expect(notices).toEqual([expect.stringMatching(/^The second log embeds project.assets.json from before/)]);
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

test("cancelling another analysis does not end a comparison", async () => {
  const viewer = await openLog(build([{ path: "/src/a.proj" }]));
  await compareLogs(viewer, viewer);
  const comparison = compareLogs(viewer, viewer);
  viewer.stopWork();
  expect((await comparison).changes).toEqual([]);
});

test("binlens diff warns when a value that it prints seems to be a secret", () => {
  const logWith = (environment: Pairs) => scratchFile("a.binlog", build([], environment));
  const plain = logWith({ LANG: "de" });
  expect(binlens(["diff", plain, logWith({ LANG: "fr" })]).stderr).toBe("");
  expect(binlens(["diff", plain, logWith({ FEED_TOKEN: "made-up-1" })]).stderr).toContain(
    "seem to be secrets",
  );
});

test("binlens diff counts all the items that it leaves out of a long list", () => {
  const logWith = (count: number) => {
    const specs = Array.from({ length: count }, (_, index) => [`node_modules/${index}.js`, {}]);
    return scratchFile(
      "a.binlog",
      build([{ path: "/p/a.csproj", items: { None: Object.fromEntries(specs) } }]),
    );
  };
  const logs = [logWith(1001), logWith(1)];
  expect(binlens(["diff", ...logs]).stdout).toContain("- … and 996 more");
  expect(binlens(["diff", ...logs, "--all"]).stdout).toContain("- … and 800 more");
  const { changes } = JSON.parse(binlens(["diff", ...logs, "--json"]).stdout);
  expect(changes).toMatchObject([{ removedCount: 1000, addedCount: 0 }]);
});

test("warnings without a code are one row only if they are about one file", async () => {
  const files = ["a.targets", "a.targets", "a.targets", "b.targets"];
  const logWith = (count: number) =>
    build(
      files.map((file, index) => ({
        path: `/p/${index}.csproj`,
        warning:
          index < count ? { code: "", file: `/p/${file}`, line: 1, message: `No ${index}` } : undefined,
      })),
    );
  expect(await rowsOf(logWith(0), logWith(4))).toEqual([
    "result diagnostic warning: null > warning: No 0 ×3",
    "result diagnostic warning: null > warning: No 3 ×1",
  ]);
});

/** The warnings that are new and fixed, where each project reports one. */
async function warningsBetween(before: Project[], after: Project[]) {
  const { diagnostics } = await compareLogs(await openLog(build(before)), await openLog(build(after)));
  return [diagnostics.new, diagnostics.fixed].map((list) => list.map(({ project }) => project));
}

test("a NuGet warning is the same in the restore and in the build", async () => {
  const warning = { code: "NU1603", file: "/p/A.csproj", line: 0, message: "Another version was resolved" };
  const [solution, project] = [{ path: "/p/All.sln" }, { path: "/p/A.csproj" }];
  const withRestore = [
    { ...solution, warning },
    { ...project, warning },
  ];
  expect(await warningsBetween(withRestore, [solution, { ...project, warning }])).toEqual([[], []]);
  expect(await warningsBetween([solution, project], withRestore)).toEqual([["All.sln", "A.csproj"], []]);
});

test("a warning is not fixed by being reported less often, unless a framework is rid of it", async () => {
  const inBuild = (globals: Pairs, line: number) => ({
    path: "/p/A.csproj",
    globals,
    warning: line ? { file: "/p/A.cs", line, message: "Unused" } : undefined,
  });
  const twice = [inBuild({}, 3), inBuild({ Flavour: "b" }, 3)];
  expect(await warningsBetween(twice, [inBuild({}, 5)])).toEqual([[], []]);
  const frameworks = (...lines: number[]) =>
    lines.map((line, index) => inBuild({ TargetFramework: `net${8 + index}.0` }, line));
  expect(await warningsBetween(frameworks(3, 3), frameworks(3, 0))).toEqual([[], ["A.csproj"]]);
});

test("a build through a solution has one cause for all that the solution sets", async () => {
  async function causesWith(globals: Pairs) {
    const rows = await rowsOf(build([{ path: "/p/A.csproj" }]), build([{ path: "/p/A.csproj", globals }]));
    return rows
      .filter((row) => row.startsWith("cause"))
      .map((row) => row.split(/[ :]/)[2])
      .sort();
  }
  const solution = {
    SolutionPath: "/p/All.sln",
    SolutionDir: "/p/",
    SolutionExt: ".sln",
    Platform: "AnyCPU",
  };
  expect(await causesWith({ ...solution, Configuration: "Debug" })).toEqual(["SolutionPath"]);
  expect(await causesWith({ ...solution, Configuration: "Release" })).toEqual([
    "Configuration",
    "SolutionPath",
  ]);
  expect(await causesWith({ SolutionDir: "/p/" })).toEqual(["SolutionDir"]);
});
