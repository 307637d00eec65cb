import { describe, expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import { buildOf, type Target } from "./outputs/build.ts";
import { fixture, openLog } from "./support/logs.ts";

const open = (name: string) => openLog(fixture(`cpp/${name}`));
const rebuildsOf = async (name: string) => (await open(name)).outputs.rebuilds();
const nameOf = ({ project, target }) => `${fileName(project).replace(".vcxproj", "")} ${target}`;
const outline = ({ causes }) =>
  Object.fromEntries(
    causes.map(({ file, kind, rebuilt }) => [fileName(file), [kind, ...rebuilt.map(nameOf)]]),
  );

const FROM_GEO = ["Geo ClCompile", "Geo Lib", "Draw Link", "App Link"];
const FROM_DRAW = ["Draw ClCompile", "Draw Link", "App Link"];
const FROM_BOTH = ["Geo ClCompile", "Geo Lib", ...FROM_DRAW];

describe("why C++ was rebuilt", () => {
  test.each([
    ["header", { "Geo.h": ["newer-input", ...FROM_BOTH] }],
    ["header-ja", { "Geo.h": ["newer-input", ...FROM_BOTH] }],
    ["precompiled", { "Units.h": ["newer-input", ...FROM_GEO] }],
    ["generated", { "Colors.txt": ["newer-input", "Draw CustomBuild", ...FROM_DRAW] }],
    ["linkopt", { "Draw.vcxproj": ["changed-command", "Draw Link", "App Link"] }],
    [
      "pen",
      { "Draw.vcxproj": ["changed-command", ...FROM_DRAW], "Canvas.cpp": ["newer-input", "Draw ClCompile"] },
    ],
    ["stamp", { "VERSION.H": ["rewritten-input", "App ClCompile", "App Link"] }],
    ["input-never", { "PALETTE.TXT": ["missing-input", "Draw CustomBuild", ...FROM_DRAW] }],
    ["added", { "Extra.cpp": ["changed-inputs", ...FROM_GEO] }],
    ["removed", { "Geo.lib": ["changed-inputs", ...FROM_GEO.slice(1)] }],
    ["header-gone", { "OLD.H": ["changed-inputs", ...FROM_DRAW] }],
    ["obj-gone", { "Main.obj": ["missing-output", "App ClCompile", "App Link"] }],
    ["exe-gone", { "App.exe": ["missing-output", "App Link"] }],
    ["pdb-gone", { "vc143.pdb": ["missing-output", ...FROM_GEO] }],
  ])("%s", async (name, expected) => {
    expect(outline(await rebuildsOf(name))).toEqual(expected);
  });

  test("paths are spelled as in the projects, and each step says what it found", async () => {
    const [{ file, rebuilt }] = (await rebuildsOf("header")).causes;
    expect(file).toBe("C:\\src\\Shapes\\Geo\\Geo.h");
    expect(rebuilt.map(({ why }) => why)).toEqual([
      "Geo.h is newer than Line.obj (2 sources)",
      "Line.obj is newer than Geo.lib",
      "Geo.h is newer than Canvas.obj",
      "Canvas.obj is newer than Draw.dll",
      "Draw.lib is newer than App.exe",
    ]);
    expect(rebuilt.map(({ after }) => after)).toEqual([
      null,
      rebuilt[0].id,
      null,
      rebuilt[2].id,
      rebuilt[3].id,
    ]);
  });

  test("a file that no project lists keeps its capitals, but not in the project's folder", async () => {
    expect((await rebuildsOf("stamp")).causes[0].file).toBe("C:\\src\\Shapes\\App\\VERSION.H");
  });

  test("a definition for every project is one cause", async () => {
    const { causes } = await rebuildsOf("define");
    expect(causes).toMatchObject([
      { kind: "changed-command", otherFiles: { length: 2 }, rebuilt: { length: 6 } },
    ]);
  });

  test("a first build is a clean one, though its second compiler task finds a record", async () => {
    expect(await rebuildsOf("clean")).toMatchObject({ build: "clean", causes: [{ rebuilt: { length: 7 } }] });
  });

  test("a build without tracking says so", async () => {
    expect((await rebuildsOf("untracked")).summary).toContain("TrackFileAccess is false");
  });

  test("targets whose tasks found nothing to do are up to date", async () => {
    const viewer = await open("noop");
    expect((await viewer.outputs.rebuilds()).summary).toBe("Nothing was rebuilt: 7 targets were up to date.");
    await viewer.search.run("$target ClCompile");
    expect(await viewer.outputs.whyRebuilt(viewer.search.hits(0, 1)[0].id)).toMatchObject({
      isUpToDate: true,
    });
  });

  test("only what comes back on every build is worth a look", async () => {
    const titlesOf = async (name: string) =>
      (await (await open(name)).outputs.findings()).map(({ title }) => title);
    expect(await titlesOf("stamp")).toEqual(["Input rewritten on every build"]);
    expect(await titlesOf("input-never")).toEqual(["Missing input"]);
    expect(await titlesOf("header-gone")).toEqual([]);
    expect(await titlesOf("clean")).toEqual([]);
  });
});

describe("a header's time", () => {
  const compile = (...messages: string[]): Target => ({
    name: "ClCompile",
    tasks: [{ name: "CL", commandLine: "CL.exe /c a.cpp", messages }],
  });
  const modified = (source: string, header: string, time = "1/1/2020 1:00:00 AM") =>
    `${source} will be compiled because C:\\P\\${header} was modified at ${time}.`;
  const causesOf = async (...targets: Target[]) =>
    (await (await openLog(buildOf(["C:\\p\\a.vcxproj", targets]))).outputs.rebuilds()).causes;

  test.each([
    // The command runs from 00:00:02 to 00:00:03 on the first of January.
    ["1/1/2026 12:00:02 AM", "rewritten-input"],
    ["01.01.26 00:00:02", "rewritten-input"],
    ["1.1.2026 0.00.02", "rewritten-input"],
    ["2026-01-01 오전 12:00:02", "rewritten-input"],
    ["1/1/2026 12:00:00 AM", "newer-input"],
    ["12/31/2025 12:00:02 AM", "newer-input"],
    ["yesterday", "newer-input"],
  ])("%s gives %s", async (time, kind) => {
    const command = { name: "PreBuildEvent", tasks: [{ name: "Exec" }] };
    expect(await causesOf(command, compile(modified("a.cpp", "V.H", time)))).toMatchObject([{ kind }]);
  });

  test("causes share a target's time by their sources", async () => {
    const ofHeader = ["a.cpp", "b.cpp", "c.cpp"].map((source) => modified(source, "ALL.H"));
    const [header, source] = await causesOf(compile(...ofHeader, modified("d.cpp", "D.CPP")));
    expect(header.file).toBe("C:\\p\\ALL.H");
    expect(header.ms).toBeCloseTo(3 * source.ms);
    expect(source.ms).toBeGreaterThan(0);
  });
});

test("two projects that link to one file are a double write", async () => {
  const link = { name: "Link", parameters: { OutputFile: "..\\out\\App.exe" }, commandLine: "link.exe" };
  const targets = [{ name: "Link", tasks: [link] }];
  const viewer = await openLog(buildOf(["C:\\s\\a\\a.vcxproj", targets], ["C:\\s\\b\\b.vcxproj", targets]));
  expect(await viewer.outputs.doubleWrites()).toMatchObject([{ destination: "C:\\s\\out\\App.exe" }]);
});

test("files are timed by the compiler's two passes, or by MultiToolTask", async () => {
  const { timing } = await open("clean");
  const { rows, totalMs } = await timing.table("cppFiles");
  expect(rows.map(({ name, ms }) => [name.replace("C:\\src\\Shapes\\", ""), ms])).toEqual([
    ["Geo\\Big Circle.cpp", 400],
    ["Geo\\pch.cpp", 200],
    ["Draw\\Canvas.cpp", 120],
    ["Geo\\Line.cpp", 80],
    ["Draw\\Pen.cpp", 60],
    ["Geo\\Point.cpp", 40],
  ]);
  expect(totalMs).toBe(900);
  expect(await timing.runs("cppFiles", 0, 5)).toMatchObject([{ ms: 400, work: { task: "CL" } }]);
});
