import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesSource } from "../../src/format/byte-source.ts";
import { fixture, openLog } from "../support/logs.ts";
import { linesOf, report } from "./outline.ts";

const open = () => openLog(fixture("dependencies/packages"));

test("a project's tree has requested and resolved versions, each package unfolded once", async () => {
  expect(linesOf(await (await open()).dependencies.packageTree("tests"))).toEqual([
    "Tests.csproj /src/packages/Tests/Tests.csproj",
    "  net10.0",
    "    App",
    "      Beta 2.0.0",
    "        Gamma 1.1.0",
    "      Lib [repeated]",
    "    Ghost [not resolved] requested 1.0.0",
    "    Lib",
    "      Alpha 1.0.0",
    "        Beta 2.0.0 [other version] [repeated] requested 1.0.0",
    "        Gamma 1.1.0",
    "    Tool",
    "      Gamma 1.1.0 [other version] requested 1.0.0",
    "  Package folders",
    "    /src/packages/cache",
    "  Restore diagnostics",
    expect.stringContaining("NU1101"),
  ]);
});

test("a package at two versions is explained, and is a finding", async () => {
  const { dependencies } = await open();
  expect(linesOf(await dependencies.packageReasons("beta"))).toEqual([
    "Beta 1.0.0",
    "  Lib.csproj [net10.0] through Alpha",
    "Beta 2.0.0",
    "  App.csproj [net10.0] requests 2.0.0",
    "  Tests.csproj [net10.0] through App",
  ]);
  expect(await dependencies.findings()).toMatchObject([
    { text: "Projects get different versions of Beta (1.0.0, 2.0.0)." },
  ]);
});

test("$nuget prunes to the ways that reach a word, which can be in a file's name", async () => {
  const viewer = await open();
  expect((await report(viewer, "$nuget project(App) Alpha.Core")).lines).toEqual([
    "App.csproj",
    "  net10.0",
    "    Lib",
    "      Alpha 1.0.0",
    "        compile",
    "          lib/net10.0/Alpha.Core.dll",
    "        runtime",
    "          lib/net10.0/Alpha.Core.dll",
  ]);
  expect((await report(viewer, "$nuget project(Tool)")).lines.slice(2, 4)).toEqual([
    "    Central package versions",
    "      Gamma 1.0.0",
  ]);
  expect((await report(viewer, "$nuget project(.) Ghost")).lines.filter((line) => line[0] !== " ")).toEqual([
    "Tests.csproj",
  ]);
});

test("a log without assets files says how to get them", async () => {
  const { lines, notes } = await report(await openLog(fixture("demo-no-imports")), "$nuget project(.)");
  expect(lines).toEqual([]);
  expect(notes).toEqual([expect.stringContaining("no ProjectImports option")]);
});

test("older assets files are read, equal frameworks share a tree, and a broken file is named", async () => {
  const monikers = {
    net472: ".NETFramework,Version=v4.7.2",
    "netstandard2.0": ".NETStandard,Version=v2.0",
    "net6.0": "net6.0",
  };
  const each = (valueOf: (version: string) => unknown, keys: string[]) =>
    Object.fromEntries(keys.map((key) => [key, valueOf(key === "net6.0" ? "6.0.0" : "5.0.0")]));
  const assets = {
    version: 3,
    targets: each((version) => ({ [`A/${version}`]: { type: "package" } }), Object.values(monikers)),
    projectFileDependencyGroups: each((version) => [`A >= ${version}`], Object.values(monikers)),
    project: {
      restore: { projectPath: "C:\\p\\P.csproj" },
      frameworks: each(
        (version) => ({ dependencies: { a: { version: `[${version}, 7.0.0)` } } }),
        Object.keys(monikers),
      ),
    },
  };
  const viewer = await openLog(fixture("killed"));
  const zip = zipSync({
    "C/p/obj/project.assets.json": strToU8(`\ufeff${JSON.stringify(assets)}`),
    "C/q/obj/project.assets.json": strToU8('{"targets": '),
  });
  await viewer.addSources(bytesSource(zip));
  const tree = await viewer.dependencies.packageTree("c:/p/p.csproj");
  expect(linesOf(tree).slice(1)).toEqual([
    "  net472, netstandard2.0",
    "    A 5.0.0 requested [5.0.0, 7.0.0)",
    "  net6.0",
    "    A 6.0.0 requested [6.0.0, 7.0.0)",
  ]);
  expect(tree.notes).toEqual([expect.stringContaining("C:\\q\\obj\\project.assets.json was left out")]);
  // A version for each framework is deliberate.
  expect(await viewer.dependencies.findings()).toEqual([]);
});

test("a referenced project with spaces in its name leads to its packages", async () => {
  const assets = {
    targets: {
      "net10.0": {
        "Shop Core (old)/1.0.0": { type: "project", dependencies: { Alpha: "2.0.0" } },
        "Alpha/2.0.0": { type: "package" },
        "Beta/3.0.0": { type: "package" },
      },
    },
    projectFileDependencyGroups: { "net10.0": ["Beta > 1.0.0 <= 3.0.0", "Shop Core (old) >= 1.0.0"] },
    project: { restore: { projectPath: "/p/P.csproj" } },
  };
  const viewer = await openLog(fixture("killed"));
  const zip = zipSync({ "p/obj/project.assets.json": strToU8(JSON.stringify(assets)) });
  await viewer.addSources(bytesSource(zip));
  expect(await viewer.dependencies.packageUses()).toMatchObject([
    { name: "Alpha", requested: null, via: ["Shop Core (old)"] },
    { name: "Beta", requested: "> 1.0.0 <= 3.0.0", via: [] },
  ]);
});

test("an assets file that the restore wrote again after it was embedded is said to be outdated", async () => {
  const notesOf = async (name: string) =>
    (await (await openLog(fixture(name))).dependencies.packages()).notes;
  expect(await notesOf("dependencies/upgraded")).toEqual([
    expect.stringMatching(/^For App.csproj, these may be the packages of an earlier build/),
  ]);
  // One that the restore left as it was, and ones that it wrote for the first time.
  expect(await notesOf("dependencies/restored-again")).toEqual([]);
  expect(await notesOf("dependencies/packages")).toEqual([]);
});

test("the version in an outdated assets file is not held against another project's", async () => {
  const findingsOf = async (name: string) => {
    const viewer = await openLog(fixture(`dependencies/${name}`));
    const assets = {
      targets: { "net10.0": { "Alpha/2.0.0": { type: "package" } } },
      projectFileDependencyGroups: { "net10.0": ["Alpha >= 2.0.0"] },
      project: { restore: { projectPath: "/other/Other.csproj" } },
    };
    const zip = zipSync({ "other/obj/project.assets.json": strToU8(JSON.stringify(assets)) });
    await viewer.addSources(bytesSource(zip));
    return viewer.dependencies.findings();
  };
  expect(await findingsOf("restored-again")).toMatchObject([{ text: expect.stringContaining("Alpha") }]);
  expect(await findingsOf("upgraded")).toEqual([]);
});

test("projects that restore into one obj folder are a finding", async () => {
  const { dependencies } = await openLog(fixture("dependencies/shared-obj"));
  expect(await dependencies.findings()).toMatchObject([
    { title: "Shared obj folder", text: expect.stringMatching(/^Desktop.csproj and Mobile.csproj share/) },
  ]);
});
