import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { formatComposite } from "../../src/format/messages/composite.ts";
import templates from "../../src/format/messages/templates.json";
import { fileName } from "../../src/format/paths.ts";
import { fixture, openLog } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";
import { buildEvents, buildOf, compile, copy, stale, type Target } from "./build.ts";
import { outline, rebuildsOf } from "./causes.ts";

const nameOf = (step) => `${fileName(step.project)} ${step.framework} ${step.target}`;

test("an edited file is the one root of a cascade through reference assemblies", async () => {
  const viewer = await openLog(fixture("demo-touched"));
  const { build, causes } = await viewer.outputs.rebuilds();
  expect(build).toBe("incremental");
  expect(causes).toMatchObject([{ file: "/src/demo/Clock/Now.cs", kind: "newer-input" }]);
  const [{ rebuilt, ms }] = causes;
  expect(rebuilt.map(nameOf)).toEqual([
    "Clock.csproj net10.0 CoreCompile",
    "Clock.csproj netstandard2.0 CoreCompile",
    "Billing.csproj net10.0 CoreCompile",
    "App.csproj net10.0 CoreCompile",
    "App.csproj net10.0 _CreateAppHost",
    "App.csproj net10.0 _CopyOutOfDateSourceItemsToOutputDirectory",
  ]);
  expect(rebuilt[2]).toMatchObject({ after: rebuilt[0].id, why: "ref/Clock.dll is newer than Billing.dll" });
  const durations = rebuilt.map(({ id }) => viewer.tree.details(id)!.line.durationMs!);
  expect(ms).toBeCloseTo(durations.reduce((sum, each) => sum + each));

  const why = await viewer.outputs.whyRebuilt(rebuilt[4].id);
  expect(why.causes[0].rebuilt).toEqual([rebuilt[0], rebuilt[3], rebuilt[4]]);
  expect(await viewer.outputs.findings()).toEqual([]);
});

test("a build with nothing to do has no causes, and lists its six standing targets apart", async () => {
  const viewer = await openLog(fixture("demo-noop"));
  const report = await viewer.outputs.rebuilds();
  expect(report).toMatchObject({ build: "up-to-date", causes: [] });
  expect(report.alwaysRun.map((target) => target.runs)).toEqual([5, 5, 5, 5, 5, 5]);
  expect((await viewer.outputs.whyRebuilt(report.alwaysRun[0].id)).alwaysRuns).toContain("no inputs");
  expect(await viewer.outputs.findings()).toEqual([]);
});

test.each(["demo-clean", "demo-changed", "killed"])("%s is called a clean build", async (name) => {
  expect(await rebuildsOf(fixture(name))).toMatchObject({
    build: "clean",
    causes: [{ kind: "clean-build" }],
  });
});

test.each(["cycle", "evaluation-only"])("%s says that it has no checks", async (name) => {
  expect(await rebuildsOf(fixture(name))).toMatchObject({ build: "unknown", causes: [] });
});

test("a deleted output is named, and is not a clean build", async () => {
  expect(outline(await rebuildsOf(fixture("outputs/deleted-output")))).toEqual({
    "/src/rebuilds/Lib/obj/Debug/net10.0/Lib.dll": ["missing-output", "CoreCompile"],
  });
});

test("a changed property is found behind CoreCompileInputs.cache", async () => {
  const report = await rebuildsOf(fixture("outputs/changed-property"));
  expect(outline(report)).toEqual({
    "/src/rebuilds/App/obj/Debug/net10.0/App.csproj.CoreCompileInputs.cache": [
      "changed-inputs",
      "CoreCompile",
    ],
    "/src/rebuilds/Lib/obj/Debug/net10.0/Lib.csproj.CoreCompileInputs.cache": [
      "changed-inputs",
      "CoreCompile",
    ],
  });
  expect(report.causes[0].writer!.target).toBe("_GenerateCompileDependencyCache");
  expect(report.causes[0].ms).toBeGreaterThan(report.causes[1].ms);
});

test("a target that -question stopped at is traced to its cause", async () => {
  const report = await rebuildsOf(fixture("outputs/question-target"));
  expect(outline(report)).toEqual({ "/src/question/news.md": ["newer-input", "Pages"] });
  expect(report.summary).toMatch(/-question.* 1 target out of date/);
});

test("a build that -question stopped at a task is not called up to date", async () => {
  expect(await rebuildsOf(fixture("outputs/question-task"))).toMatchObject({
    build: "unknown",
    summary: expect.stringMatching(/-question.* a task failed/),
  });
});

test("a converted resource is followed to its source, and a generated file to its target", async () => {
  const report = await rebuildsOf(fixture("outputs/resources"));
  expect(outline(report)).toEqual({
    "/src/resources/Edited.resx": ["newer-input", "Embed"],
    "/src/resources/Lost.resources": ["missing-output", "Embed"],
    "/src/resources/View.g.cs": ["changed-inputs", "Embed"],
  });
  const generated = report.causes.find(({ kind }) => kind === "changed-inputs")!;
  expect(generated.writer!.target).toBe("Generate");
  expect(generated.rebuilt[0].why).toBe("View.g.cs is newer than bin/View.g.cs");
});

test("a build in which only C++ tasks worked is not called up to date", async () => {
  const tasks = [{ name: "CL", commandLine: "CL.exe /c a.cpp" }, { name: "Link" }];
  expect(await rebuildsOf(buildOf(["C:\\a.vcxproj", [{ name: "ClCompile", tasks }]]))).toMatchObject({
    build: "unknown",
    summary: expect.stringContaining("1 C++ task ran a tool"),
  });
});

const languages = readdirSync("fixtures").flatMap((name) => /^(lang-.*)\.binlog$/.exec(name)?.[1] ?? []);

test.each(languages)("%s has the same cause and the same double write", async (name) => {
  const viewer = await openLog(fixture(name));
  const report = await viewer.outputs.rebuilds();
  expect(outline(report)).toEqual({ "/src/lang/A.cs": ["newer-input", "CoreCompile"] });
  expect(report.alwaysRun).toHaveLength(6);
  expect(await viewer.outputs.doubleWrites()).toMatchObject([
    {
      destination: "/src/lang/out/site.css",
      sources: ["/src/lang/east/site.css", "/src/lang/west/site.css"],
    },
  ]);
  const { copies } = await viewer.outputs.copies({ words: ["ref/L.dll"] });
  expect(copies).toMatchObject([{ kind: "unchanged" }]);
  expect(await viewer.outputs.findings()).toMatchObject([{ title: "Double write" }]);
});

test.each([
  ["inputNewer", ["in", "out"], "newer-input", "/p/in"],
  ["inputMissing", ["in"], "missing-input", "/p/in"],
  ["outputMissing", ["out"], "missing-output", "/p/out"],
  ["partialInputNewer", ["Item", "in", "out"], "newer-input", "/p/in"],
  ["partialInputMissing", ["Item", "in", "out"], "missing-input", "/p/in"],
  ["partialOutputMissing", ["Item", "in", "out"], "missing-output", "/p/out"],
])("%s is read as finished text in every language", async (sentence, args, kind, file) => {
  for (const template of templates[sentence]) {
    const messages = ['Building target "T" completely.', formatComposite(template, args)];
    const log = buildOf(["/p/a.proj", [{ name: "T", messages, tasks: [{ name: "Exec" }] }]]);
    expect(outline(await rebuildsOf(log)), template).toEqual({ [file]: [kind, "T"] });
  }
});

describe("tracing", () => {
  test.each([false, true])("follows copies on Windows (parameters as text: %s)", async (asText) => {
    const lib: Target[] = [
      stale("CoreCompile", "A.cs", "obj\\Lib.pdb", compile("obj\\Lib.dll")),
      {
        name: "Deploy",
        tasks: [copy("obj/Lib.dll", "bin\\Lib.dll"), copy("bin\\Lib.dll", "..\\drop\\Lib.dll")],
      },
    ];
    const app = [stale("CoreCompile", "c:\\SRC\\drop\\lib.dll", "obj\\App.dll", compile("obj\\App.dll"))];
    const events = buildEvents(
      [
        ["C:\\src\\Lib\\Lib.csproj", lib],
        ["C:\\src\\App\\App.csproj", app],
      ],
      asText,
    );
    expect(outline(await rebuildsOf(logOf(events, asText ? 14 : 28)))).toEqual({
      "C:\\src\\Lib\\A.cs": ["newer-input", "CoreCompile", "CoreCompile"],
    });
  });

  test("blames the source of a copy, and ends where copies go in a circle", async () => {
    const targets = [
      { name: "Swap", tasks: [copy("a", "b"), copy("b", "a"), copy("a", "c")] },
      stale("Use", "c", "d"),
    ];
    expect(outline(await rebuildsOf(buildOf(["/p/a.proj", targets])))).toEqual({
      "/p/a": ["newer-input", "Use"],
    });
  });

  test("does not blame a target that writes its input before its output", async () => {
    const write = (File: string) => ({ name: "WriteLinesToFile", parameters: { File } });
    const log = buildOf(["/p/a.proj", [stale("Format", "in", "out", write("in"), write("out"))]]);
    expect(outline(await rebuildsOf(log))).toEqual({ "/p/in": ["newer-input", "Format"] });
  });

  test("folds a deleted folder into one cause, apart from a deleted assembly", async () => {
    const lost = (name: string, output: string): Target => ({
      name,
      messages: [`Building target "${name}" completely.`, `Output file "${output}" does not exist.`],
      tasks: [{ name: "Exec" }],
    });
    const targets = Array.from({ length: 6 }, (_, i) => lost(`Write${i}`, `bin/${i}.json`));
    const kept = targets.map((_, i) => stale(`Keep${i}`, "in", `obj/${i}`));
    const log = buildOf(["/p/a.proj", [lost("CoreCompile", "obj/a.dll"), ...targets, ...kept, ...kept]]);
    const { causes } = await rebuildsOf(log);
    expect(Object.fromEntries(causes.map(({ file, otherFiles }) => [file, otherFiles.length]))).toEqual({
      "/p/in": 0,
      "/p/obj/a.dll": 0,
      "/p/bin/0.json": 5,
    });
  });

  test("reads a finished sentence of a task that is named with its namespace", async () => {
    const convert = {
      name: "Microsoft.Build.Tasks.GenerateResource",
      parameters: { OutputResources: "obj\\R.resources" },
      messages: ['Input file "R.resx" is newer than output file "obj\\R.resources".'],
    };
    const targets = [
      { name: "CoreResGen", tasks: [convert] },
      stale("CoreCompile", "obj\\R.resources", "a.dll"),
    ];
    const log = logOf(buildEvents([["C:\\p\\a.csproj", targets]], true), 14);
    expect(outline(await rebuildsOf(log))).toEqual({ "C:\\p\\R.resx": ["newer-input", "CoreCompile"] });
  });

  test("folds one change in many projects into one cause", async () => {
    const projects = Array.from({ length: 30 }, (_, i): [string, Target[]] => [
      `/p${i}/a.csproj`,
      [stale("CoreCompile", "obj/a.csproj.CoreCompileInputs.cache", "obj/a.dll")],
    ]);
    const { causes } = await rebuildsOf(buildOf(...projects));
    expect(causes.map((cause) => [cause.otherFiles.length, cause.rebuilt.length])).toEqual([[29, 30]]);
  });
});

const corpus = process.env.BINLENS_CORPUS;

test.skipIf(!corpus)("old formats get the same answers", async () => {
  const found = readdirSync(corpus!, { recursive: true, encoding: "utf8" });
  const read = (name: string) =>
    readFileSync(`${corpus}/${found.find((path) => path.endsWith(`${name}.binlog`))}`);
  expect((await rebuildsOf(read("v06-cake-full"))).build).toBe("clean");
  const { causes } = await rebuildsOf(read("v18-redactor-console"));
  expect(causes.map((cause) => [fileName(cause.file), cause.rebuilt.length])).toEqual([
    ["Microsoft.Common.CurrentVersion.targets", 4],
  ]);
});
