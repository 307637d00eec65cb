/** How a comparison pairs, folds and ranks what differs. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { binlens } from "./support/cli.ts";
import { build, eventsOf, rowsOf, type Pairs } from "./support/compared-builds.ts";
import { fixture, openLog } from "./support/logs.ts";
import { scratchFile } from "./support/scratch.ts";
import { logOf } from "./support/tree.ts";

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

test("a preview has the causes that many projects share, in the restore and in the build", async () => {
  const solution = (Configuration: string, Feed: string, count: number) => {
    const pass = (globals: Pairs) =>
      Array.from({ length: count }, (_, index) => ({ path: `/a/P${index}/P${index}.csproj`, globals }));
    return openLog(build([...pass({ MSBuildRestoreSessionId: "1", Feed }), ...pass({ Configuration })]));
  };
  async function previewsOf(count: number) {
    const previews = [];
    const logs = [await solution("Debug", "old", count), await solution("Release", "new", count)];
    const onPreview = ({ changes }) => previews.push(changes.map(({ rank, name }) => `${rank} ${name}`));
    expect(await compareLogs(logs[0], logs[1], { onPreview })).toEqual(await compareLogs(logs[0], logs[1]));
    return previews;
  }
  expect(await previewsOf(100)).toEqual([["cause Feed", "cause Configuration"]]);
  expect(await previewsOf(5)).toEqual([]);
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

test("a new page is one cause, whatever other items are made of it", async () => {
  const withPages = (pages: object) =>
    build([{ path: "/r/Web.csproj", items: { Content: pages, UpToDateCheckInput: pages } }]);
  expect(await rowsOf(withPages({ "A.cshtml": {} }), withPages({ "A.cshtml": {}, "B.cshtml": {} }))).toEqual([
    "cause item Content: null > B.cshtml ×1",
    "effect item UpToDateCheckInput: null > B.cshtml ×1",
  ]);
});

test("another commit is a cause, and the version that is made from it an effect", async () => {
  const at = (commit: string) =>
    build([{ path: "/r/A.csproj", assignments: [`SourceRevisionId=${commit}`, `Version=1.0+${commit}`] }]);
  expect(await rowsOf(at("1270d9e"), at("4b87d7d"))).toEqual([
    "cause property SourceRevisionId: 1270d9e > 4b87d7d ×1",
    "effect property Version: 1.0+1270d9e > 1.0+4b87d7d ×1",
  ]);
});

test("other package sources are a cause, but not the one that the SDK adds", async () => {
  const sdk = "/usr/share/dotnet/sdk/10.0.100";
  const properties = { MSBuildToolsPath: sdk, NETCoreSdkVersion: "10.0.100" };
  const from = (sources: string) =>
    build([{ path: "/r/A.csproj", properties, assignments: [`_OutputSources=${sources}`] }]);
  const usual = from("https://example.com/all");
  expect(await rowsOf(usual, from("https://example.com/all;https://example.com/team"))).toEqual([
    expect.stringMatching(/^cause property _OutputSources/),
  ]);
  expect(await rowsOf(usual, from(`https://example.com/all;${sdk}/FSharp/library-packs`))).toEqual([
    expect.stringMatching(/^effect property _OutputSources/),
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

test("a project with one framework pairs with the inner build of a list that has only that", async () => {
  const rows = await rowsOf(fixture("compare/plain"), fixture("compare/plural"));
  expect(rows.filter((row) => !row.startsWith("effect"))).toEqual([
    "cause global TargetFramework: null > net10.0 ×1",
  ]);
  expect(rows.filter((row) => /DefineConstants|OutputPath/.test(row))).toEqual([]);
});

test("a project that was not evaluated as far as its frameworks pairs with an outer build", async () => {
  const withProperties = (properties: Pairs) => build([{ path: "/a/A.csproj", properties }]);
  expect(await rowsOf(withProperties({ TargetFrameworks: "net9.0;net10.0" }), withProperties({}))).toEqual([
    "cause property TargetFrameworks: net9.0;net10.0 > null ×1",
  ]);
});

test("a missing restore is the one cause of what the project then lacks", async () => {
  const rows = await rowsOf(fixture("compare/plain"), fixture("compare/unrestored"));
  expect(rows.filter((row) => row.startsWith("cause"))).toEqual([
    "cause package NuGet restore: restored > not restored ×1",
  ]);
});

test("what dotnet notes about its options is no cause beside them", async () => {
  const rows = await rowsOf(fixture("compare/plain"), fixture("compare/runtime"));
  expect(rows.filter((row) => row.startsWith("cause"))).toEqual([
    "cause global SelfContained: null > false ×1",
    "cause global RuntimeIdentifier: null > linux-x64 ×1",
  ]);
});

test("the configuration of a solution and its projects is one cause", async () => {
  const solution = (globals: Pairs) =>
    build([
      { path: "/r/All.sln", globals },
      { path: "/r/A/A.csproj", globals: { Configuration: "Debug", ...globals } },
    ]);
  expect(await rowsOf(solution({}), solution({ Configuration: "Release" }))).toEqual([
    "cause global Configuration: Debug > Release ×1",
    "effect global Configuration: null > Release ×1",
  ]);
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

test.each([
  ["/home/a/app", "/ci/work/1", 0],
  [String.raw`C:\app`, String.raw`D:\ci`, 0],
  // A relative path can well end so.
  ["/src/app", "/src/ci", 1],
])("right after a word, %s and %s leave %i differences", async (before, after, count) => {
  const project = (root: string) =>
    build([{ path: `${root}/A.csproj`, properties: { Joined: `Key${root}/obj` } }]);
  expect(await rowsOf(project(before), project(after))).toHaveLength(count);
});

test.each([
  ["job@2", "job%402"],
  ["O'Neil (1)", "O%27Neil %281%29"],
  ["a;b", "a%3Bb"],
  ["R&D", "R&amp;D"],
])("the folder %s is the root also where it is written %s", async (folder, written) => {
  const project = (root: string, spelt: string, Kind: string) =>
    build([{ path: `/ws/${root}/A.csproj`, properties: { Output: `/ws/${spelt}/obj/`, Kind } }]);
  expect(await rowsOf(project("job", "job", "a"), project(folder, written, "b"))).toEqual([
    expect.stringContaining("property Kind: a > b"),
  ]);
});
