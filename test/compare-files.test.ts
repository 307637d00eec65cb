import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { openLog } from "./support/logs.ts";
import { context, logOf } from "./support/tree.ts";

/** A build under /src that embeds these files, and evaluates the projects among them. */
async function buildOf(files: Record<string, string>, { imports = [], succeeded = true, state = {} } = {}) {
  const projects = Object.keys(files).filter((name) => name.endsWith("proj"));
  const evaluations = projects.flatMap((name, index) => {
    const common = { projectFile: `/src/${name}`, context: context(-2, -1, -1, index + 1) };
    return [
      { kind: "ProjectEvaluationStarted", ...common },
      ...imports.map((file) => ({ kind: "ProjectImported", ...common, importedProjectFile: `/src/${file}` })),
      { kind: "ProjectEvaluationFinished", ...common, properties: [["Language", "C#"]], ...state },
    ];
  });
  const viewer = await openLog(
    logOf([{ kind: "BuildStarted" }, ...evaluations, { kind: "BuildFinished", succeeded }]),
  );
  const entries = Object.entries(files).map(([name, text]) => [`/src/${name}`, strToU8(text)]);
  await viewer.addSources(bytesSource(zipSync(Object.fromEntries(entries))));
  return viewer;
}

test("the same edit in many project files is one cause, which names them all", async () => {
  const filesWith = (text: string) => ({ "A.csproj": text, "B.csproj": text, "C.csproj": text });
  const before = await buildOf({ ...filesWith("net8.0"), "D.csproj": "net8.0", "a.props": "net8.0" });
  const after = await buildOf({ ...filesWith("net10.0"), "D.csproj": "net9.0", "a.props": "net10.0" });
  expect((await compareLogs(before, after)).changes).toMatchObject([
    { rank: "cause", added: ["net10.0"], name: "a.props", project: null },
    { rank: "cause", added: ["net10.0"], variants: 3, projects: ["A.csproj", "B.csproj", "C.csproj"] },
    { rank: "cause", added: ["net9.0"], name: "D.csproj", project: "D.csproj" },
  ]);
});

test("NuGet's two ways to spell a path under its root are no difference", async () => {
  const withImport = (path: string) => buildOf({ "A.csproj": "", "obj/A.csproj.nuget.g.props": path });
  const before = await withImport("$(NuGetPackageRoot)x/x.props");
  const changesWith = async (path: string) => (await compareLogs(before, await withImport(path))).changes;
  expect(await changesWith("$(NuGetPackageRoot)/x/x.props")).toEqual([]);
  expect(await changesWith("$(NuGetPackageRoot)/y/x.props")).toHaveLength(1);
});

test("of the files that a failed build lacks, only one that it no longer imports is a cause", async () => {
  const shared = { "A.csproj": "", "kept.props": "" };
  const before = await buildOf(
    { ...shared, "gone.props": "", "late.txt": "" },
    { imports: ["kept.props", "gone.props"] },
  );
  const after = await buildOf(shared, { imports: ["kept.props"], succeeded: false });
  const files = (await compareLogs(before, after)).changes.filter(({ category }) => category === "file");
  expect(files).toMatchObject([
    { name: "gone.props", rank: "cause" },
    { name: "late.txt", rank: "effect" },
  ]);
});

test("an edited property does not make a cause of the metadata that shares its name", async () => {
  function targeting(framework: string) {
    const pairs = [["TargetFramework", framework]];
    const itemGroups = [{ itemType: "KnownRuntimePack", items: [{ spec: "App", metadata: pairs }] }];
    const files = { "A.csproj": `<TargetFramework>${framework}</TargetFramework>` };
    return buildOf(files, { state: { properties: pairs, itemGroups } });
  }
  const { changes } = await compareLogs(await targeting("net8.0"), await targeting("net9.0"));
  expect(changes.map(({ rank, category }) => `${rank} ${category}`)).toEqual([
    "cause file",
    "cause property",
    "effect metadata",
  ]);
});

/** A project that asks for Polly, and got it unless `version` is undefined. */
function usingPolly(metadata: Record<string, string>, version: string | undefined) {
  const attributes = Object.entries(metadata).map(([name, value]) => `${name}="${value}"`);
  const library = { type: "package" };
  const assets = {
    targets: { "net10.0": version ? { [`Polly/${version}`]: library, "Polly.Core/1.0.0": library } : {} },
    projectFileDependencyGroups: { "net10.0": [`Polly >= ${metadata.Version}`] },
    project: { restore: { projectPath: "/src/A.csproj" } },
    logs: version ? [] : [{ level: "Error", code: "NU1102", message: "Unable to find package Polly" }],
  };
  const files = {
    "A.csproj": `<PackageReference Include="Polly" ${attributes.join(" ")} />`,
    "obj/project.assets.json": JSON.stringify(assets),
  };
  const items = [{ spec: "Polly", metadata: Object.entries(metadata) }];
  return buildOf(files, { state: { itemGroups: [{ itemType: "PackageReference", items }] } });
}

async function causesAfterPolly7(metadata: Record<string, string>, version: string | undefined) {
  const before = await usingPolly({ Version: "7.0.0" }, "7.0.0");
  const { changes } = await compareLogs(before, await usingPolly(metadata, version));
  const causes = changes.filter(({ rank, category }) => rank === "cause" && category !== "file");
  return causes.map(({ name, before, after }) => `${name}: ${before} > ${after}`);
}

test("a package that could not be restored has another version, and is not removed", async () => {
  expect(await causesAfterPolly7({ Version: "99.0.0" }, undefined)).toEqual([
    "Polly: 7.0.0 > 99.0.0 (not restored)",
  ]);
});

test("a package that came with one that could not be restored is not removed", async () => {
  const restored = await usingPolly({ Version: "7.0.0" }, "7.0.0");
  const failed = await usingPolly({ Version: "99.0.0" }, undefined);
  for (const { changes } of [await compareLogs(restored, failed), await compareLogs(failed, restored)]) {
    expect(changes.filter(({ category }) => category === "package")).toMatchObject([{ name: "Polly" }]);
  }
});

test("edited metadata of a package that differs is a cause, except for its version", async () => {
  expect(await causesAfterPolly7({ Version: "8.0.0", PrivateAssets: "all" }, "8.0.0")).toEqual([
    "Polly: 7.0.0 > 8.0.0",
    "PrivateAssets: null > all",
  ]);
});

test("the packages of a project that NuGet could not read are unknown, and not removed", async () => {
  const message = "Unable to read project information for 'A': 'main' is not a valid version string.";
  const assets = {
    targets: {},
    project: { restore: { projectPath: "/src/A.csproj" } },
    logs: [{ level: "Error", code: "NU1105", message }],
  };
  const unread = await buildOf({ "A.csproj": "", "obj/project.assets.json": JSON.stringify(assets) });
  const { changes } = await compareLogs(await usingPolly({ Version: "7.0.0" }, "7.0.0"), unread);
  expect(changes.filter(({ category }) => category === "package")).toEqual([]);
  expect((await unread.dependencies.packages()).notes).toEqual([
    `The packages of A.csproj are not known. The restore said: ${message}`,
  ]);
});

/** A project that was restored for these targets, each with its packages. The SDK adds those called Sdk. */
function restoredFor(targets: Record<string, string[]>, projectText = "") {
  const each = (describe: (packages: string[][]) => unknown) =>
    Object.fromEntries(
      Object.entries(targets).map(([target, packages]) => [
        target,
        describe(packages.map((id) => id.split("/"))),
      ]),
    );
  const declared = (packages: string[][]) =>
    packages.map(([name]) => [name, { autoReferenced: name === "Sdk" }]);
  const assets = {
    targets: each((packages) =>
      Object.fromEntries(packages.map((id) => [id.join("/"), { type: "package" }])),
    ),
    projectFileDependencyGroups: each((packages) => packages.map((id) => id.join(" >= "))),
    project: {
      restore: { projectPath: "/src/A.csproj" },
      frameworks: each((packages) => ({ dependencies: Object.fromEntries(declared(packages)) })),
    },
  };
  return buildOf({ "A.csproj": projectText, "obj/project.assets.json": JSON.stringify(assets) });
}

async function packageRows(before, after) {
  const { changes } = await compareLogs(await before, await after);
  const rows = changes.filter(({ category }) => category === "package");
  return rows.map((row) => `${row.rank} ${row.name}: ${row.before} > ${row.after}`);
}

test.each([
  ["a runtime", { "net9.0": ["Polly/7"], "net9.0/linux-x64": ["Polly/7"] }, []],
  ["a framework", { "net9.0": ["Polly/7"], "net8.0": ["Polly/7"] }, []],
  ["a framework and an upgrade", { "net9.0": ["Polly/8"], "net8.0": ["Polly/8"] }, ["cause Polly: 7 > 8"]],
  [
    "a framework with another version",
    { "net9.0": ["Polly/7"], "net8.0": ["Polly/6"] },
    ["cause Polly: null > 6"],
  ],
])("with %s more, only a package that the project lacked is new", async (_, targets, expected) => {
  expect(await packageRows(restoredFor({ "net9.0": ["Polly/7"] }), restoredFor(targets))).toEqual(expected);
});

test("a package is new to a framework that was there without it", async () => {
  const withOld = (packages: string[]) => restoredFor({ "net9.0": ["Polly/7"], "net8.0": packages });
  expect(await packageRows(withOld([]), withOld(["Polly/7"]))).toEqual(["cause Polly: null > 7"]);
});

test("a package that the SDK adds is a cause only if no edit explains it", async () => {
  const rowsWith = (projectText: string) =>
    packageRows(restoredFor({ "net9.0": ["Sdk/1"] }), restoredFor({ "net9.0": ["Sdk/2"] }, projectText));
  expect(await rowsWith("")).toEqual(["cause Sdk: 1 > 2"]);
  expect(await rowsWith("<PublishTrimmed>true</PublishTrimmed>")).toEqual(["effect Sdk: 1 > 2"]);
});

test("the framework that an outer build passes on is no cause beside the edit that adds it", async () => {
  function targeting(name: string, globalProperties: string[][]) {
    const properties = [["TargetFramework", "net9.0"]];
    return buildOf({ "A.csproj": `<${name}>net9.0</${name}>` }, { state: { properties, globalProperties } });
  }
  const inner = await targeting("TargetFrameworks", [["TargetFramework", "net9.0"]]);
  const { changes } = await compareLogs(await targeting("TargetFramework", []), inner);
  expect(changes.map(({ rank, category }) => `${rank} ${category}`)).toEqual(["cause file", "effect global"]);
});
