/** Rebuilds that a build brings on itself, and that come back each time. */

import { describe, expect, test } from "vitest";
import { formatComposite } from "../../src/format/messages/composite.ts";
import templates from "../../src/format/messages/templates.json";
import { fixture, openLog } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";
import { buildEvents, buildOf, copy, stale, type Target, type Task } from "./build.ts";
import { outline, rebuildsOf } from "./causes.ts";

test("targets that can never be up to date are findings", async () => {
  const viewer = await openLog(fixture("outputs/dirties-input"));
  const report = await viewer.outputs.rebuilds();
  expect(outline(report)).toEqual({
    "/src/stamp/version.txt": ["dirtied-input", "Stamp", "Bundle"],
    "/src/stamp/out/generated.txt": ["rewritten-input", "Consume"],
    "/src/stamp/gone.txt": ["missing-input", "Phantom"],
  });
  expect(report.alwaysRun).toMatchObject([{ target: "Generate" }, { target: "Promise" }]);
  const findings = await viewer.outputs.findings();
  const leadTo = findings.map(({ id }) => viewer.tree.details(id!)!.line.text);
  expect(leadTo).toEqual(["Touch", "WriteLinesToFile", "Phantom"]);
});

test("a target that leaves its output old is a finding, and one that only looks like it is none", async () => {
  const viewer = await openLog(fixture("outputs/unrenewed"));
  const report = await viewer.outputs.rebuilds();
  expect(outline(report)).toEqual({
    "/src/renew/out/stamp.txt": ["unrenewed-output", "Stamp"],
    "/src/renew/out/settings.json": ["unrenewed-output", "Settings"],
    "/src/renew/out/index.html": ["unrenewed-output", "Pages"],
    "/src/renew/out/b.txt": ["unrenewed-output", "Mirror"],
    "/src/renew/touched.in": ["newer-input", "Touched"],
    "/src/renew/staged.in": ["newer-input", "Staged"],
    "/src/renew/marker.in": ["newer-input", "Marker"],
    "/src/renew/wrapper.in": ["newer-input", "Wrapper", "UseWrapped"],
    "/src/renew/local.json": ["changed-inputs", "UseDefaults"],
  });
  expect(report.causes.map(({ reason }) => reason)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^Stamp found this output unchanged and left it older than stamp\.in/),
      expect.stringMatching(/^Settings copies settings\.json .* while settings\.in is newer/),
      expect.stringMatching(/^Pages .* does not write it/),
    ]),
  );
  const titles = (await viewer.outputs.findings()).map(({ title }) => title);
  expect(new Set(titles)).toEqual(new Set(["Output that stays out of date"]));
});

test("a project that is built twice with other properties is named as the cause, and one that agrees with itself is not", async () => {
  const viewer = await openLog(fixture("outputs/built-twice"));
  const report = await viewer.outputs.rebuilds();
  expect(outline(report)).toEqual({
    "/src/twice/Calm/Added.cs": ["newer-input", "CoreCompile", "CoreCompile"],
    "/src/twice/Lib/obj/Debug/net10.0/Lib.csproj.CoreCompileInputs.cache": [
      "rewritten-input",
      "CoreCompile",
      "CoreCompile",
    ],
  });
  const named = expect.stringMatching(/Lib\.csproj is built more than once .*\(DefineConstants\)/);
  expect(await viewer.outputs.findings()).toMatchObject([
    { title: "Double write", text: named },
    { title: "Input rewritten on every build", text: named },
  ]);
  const [{ writes }] = await viewer.outputs.doubleWrites();
  expect(writes.map(({ globals }) => globals)).toEqual([[], ["DefineConstants=TOOL"]]);
});

describe("two builds of one project that write one file only if it differs", () => {
  const write = (Lines: string, ...messages: string[]): Target => ({
    name: "Stamp",
    tasks: [
      {
        name: "WriteLinesToFile",
        parameters: { File: "stamp", Lines, WriteOnlyWhenDifferent: "true" },
        messages,
      },
    ],
  });
  const skip = (lines: string) => write(lines, formatComposite(templates.writeUnchanged[0], ["stamp"]));
  const kindAfter = async (first: Target, second: Target) => {
    const events = buildEvents([
      ["/p/a.proj", [first]],
      ["/p/a.proj", [second, stale("Use", "stamp", "out", { name: "Exec" })]],
    ]);
    return (await rebuildsOf(logOf(events))).causes.map(({ kind }) => kind);
  };

  test("are rivals even if the first found its own content there", async () => {
    expect(await kindAfter(skip("red"), write("blue"))).toEqual(["rewritten-input"]);
  });

  test("are not if the second left it, or wrote the same again", async () => {
    expect(await kindAfter(write("red"), skip("red"))).toEqual(["changed-inputs"]);
    expect(await kindAfter(write("red"), write("red"))).toEqual(["changed-inputs"]);
  });
});

test("commands that write an input and tasks that remove an output are named", async () => {
  const viewer = await openLog(fixture("outputs/undoes-itself"));
  const report = await viewer.outputs.rebuilds();
  expect(outline(report)).toEqual({
    "/src/undo/gen/version number.txt": ["rewritten-input", "Banner"],
    "/src/undo/index.md": ["dirtied-input", "Index"],
    "/src/undo/maps/site/site.map": ["removed-output", "Map"],
    "/src/undo/site.zip": ["removed-output", "Pack"],
    "/src/undo/site.css": ["missing-output", "Style"],
  });
  const writers = report.causes.flatMap(({ writer }) => writer?.target ?? []);
  expect(writers.sort()).toEqual(["Format", "Ship", "Tidy", "Version"]);
});

test("an older file that is copied over an output is the cause, and not the input", async () => {
  const viewer = await openLog(fixture("outputs/overwritten"));
  expect(outline(await viewer.outputs.rebuilds())).toEqual({
    "/src/over/out/settings.json": ["replaced-output", "Settings"],
    "/src/over/out/theme.css": ["replaced-output", "Theme"],
    "/src/over/docs.md": ["newer-input", "Docs"],
    "/src/over/app.in": ["newer-input", "Stage"],
    "/src/over/a/log.txt": ["newer-input", "First"],
    "/src/over/b/log.txt": ["newer-input", "Second"],
  });
  expect(JSON.stringify(await viewer.outputs.findings())).toContain(
    "Branding copies an older file over this output, so Theme is out of date again each time.",
  );
});

test.each([
  ["git describe>Version.cs", "rewritten-input"],
  ['echo 1 >> "C:\\p\\Version.cs" 2>&1', "rewritten-input"],
  ["t4 Version.tt -o Version.cs", "rewritten-input"],
  ["gen.exe /out:.\\version.cs", "rewritten-input"],
  ["gen --output-file=Version.cs && echo done", "rewritten-input"],
  ["cp -f ../Version.in Version.cs", "rewritten-input"],
  ["git describe | tee -a Version.cs", "rewritten-input"],
  ["sed -i 's/0.0 dev/1.0/' Version.cs", "rewritten-input"],
  ["sed -i '' -E s/0+/1/ Version.cs", "rewritten-input"],
  ['pwsh -c "git describe | Out-File -Encoding utf8 -FilePath Version.cs"', "rewritten-input"],
  [`powershell "(Get-Content a.in) -replace '0', '1' | Set-Content 'Version.cs'"`, "rewritten-input"],
  ["sed -n 's/0/1/p' Version.cs", "newer-input"],
  ["pwsh -c 'Get-Content Version.cs | Set-Content copy.txt'", "newer-input"],
  ["cp -p ../Version.in Version.cs", "newer-input"],
  ["copy ..\\Version.in Version.cs", "newer-input"],
  ["cp Version.cs backup", "newer-input"],
  ["lint Version.cs > lint.txt", "newer-input"],
  ["if not exist Version.cs echo 1 > Version.cs", "newer-input"],
])("after `%s`, a newer Version.cs is a %s", async (Command, kind) => {
  const before = { name: "PreBuild", tasks: [{ name: "Exec", parameters: { Command } }] };
  const log = buildOf(["C:\\p\\a.csproj", [before, stale("CoreCompile", "Version.cs", "a.dll")]]);
  expect(Object.values(outline(await rebuildsOf(log)))).toEqual([[kind, "CoreCompile"]]);
});

test.each([
  ["XmlPoke", "XmlInputPath"],
  ["XslTransformation", "OutputPaths"],
  ["ZipDirectory", "DestinationFile"],
])("%s rewrites its file whenever it runs", async (name, parameter) => {
  const before = { name: "Prepare", tasks: [{ name, parameters: { [parameter]: "data" } }] };
  const log = buildOf(["/p/a.csproj", [before, stale("CoreCompile", "data", "a.dll")]]);
  expect(outline(await rebuildsOf(log))).toEqual({ "/p/data": ["rewritten-input", "CoreCompile"] });
});

describe("a removed output", () => {
  const remove: Task = { name: "Delete", parameters: { Files: "out" } };
  const make: Target = {
    name: "Make",
    messages: ['Building target "Make" completely.', 'Output file "out" does not exist.'],
    tasks: [{ name: "Exec" }],
  };
  const causesOf = async (...targets: Target[]) => outline(await rebuildsOf(buildOf(["/p/a.proj", targets])));

  test("follows from whatever rebuilt the target that removed it", async () => {
    expect(await causesOf(stale("Reset", "in", "stamp", remove), make)).toEqual({
      "/p/in": ["newer-input", "Reset", "Make"],
    });
  });

  test("is meant to go in a Rebuild", async () => {
    const [started, ...rest] = buildEvents([["/p/a.proj", [{ name: "Clean", tasks: [remove] }, make]]]);
    const kindsFor = async (targetNames: string) =>
      (await rebuildsOf(logOf([{ ...started, targetNames }, ...rest]))).causes.map(({ kind }) => kind);
    expect(await kindsFor("Build")).toEqual(["removed-output"]);
    expect(await kindsFor("Rebuild")).toEqual(["missing-output"]);
  });

  test.each([
    ['del /q "C:\\p\\obj\\a.xml"', "removed-output"],
    ["if exist obj\\a.xml del obj\\a.xml", "removed-output"],
    ["echo Tidying\r\n@erase /f OBJ\\*.xml", "removed-output"],
    ["del /s /q obj\\*.*", "removed-output"],
    ["rd /s /q obj", "removed-output"],
    ["mkdir -p docs && mv -f obj/a.xml docs/", "removed-output"],
    ["move /y docs\\a.xml obj\\a.xml", "missing-output"],
    ["mv docs/a.xml obj 2>/dev/null", "missing-output"],
    ["del obj*.*", "missing-output"],
    ["del obj\\*.pdb", "missing-output"],
    ["if Debug == Release del obj\\a.xml", "missing-output"],
    ["cd docs && rm -rf obj", "missing-output"],
    ["git rm obj/a.xml --dry-run", "missing-output"],
    ["rm obj/a.xml; merge -o obj/a.xml", "missing-output"],
  ])("after `%s` is a %s", async (Command, kind) => {
    const messages = [make.messages![0], 'Output file "obj\\a.xml" does not exist.'];
    const after = { name: "PostBuild", tasks: [{ name: "Exec", parameters: { Command } }] };
    const report = await rebuildsOf(buildOf(["C:\\p\\a.proj", [{ ...make, messages }, after]]));
    expect(outline(report)).toEqual({ "C:\\p\\obj\\a.xml": [kind, "Make"] });
  });

  test("is found where every build looks like a clean one, unless that was asked for", async () => {
    const viewer = await openLog(fixture("outputs/cleans-itself"));
    const texts = (await viewer.outputs.findings()).map(({ text }) => text);
    expect(texts.sort()).toEqual([
      expect.stringMatching(/^Hook\.csproj: CleanFirst asks for a Clean/),
      expect.stringMatching(/^Wipe\.dll: Tidy removes the file/),
    ]);
  });

  test("is not blamed on a step that puts another in its place", async () => {
    expect(await causesOf(make, { name: "Merge", tasks: [remove, copy("merged", "out")] })).toEqual({
      "/p/out": ["missing-output", "Make"],
    });
  });
});

describe("an output folder that is copied into itself", () => {
  test("is one cause, and a finding", async () => {
    const viewer = await openLog(fixture("outputs/copies-itself"));
    expect(outline(await viewer.outputs.rebuilds())).toEqual({
      "/src/wildcard/App/bin/Debug/net10.0": ["nested-output", "_CopyOutOfDateSourceItemsToOutputDirectory"],
    });
    expect(await viewer.outputs.findings()).toMatchObject([{ title: "Output copied into itself" }]);
  });

  test.each([
    ["bin\\Debug\\a.json", "BIN\\Debug\\bin\\Debug\\a.json", "nested-output"],
    ["data\\a.json", "bin\\Debug\\data\\a.json", "newer-input"],
    ["bin\\Debug\\a.json", "bin\\Debug\\publish\\a.json", "newer-input"],
    ["bin\\Release\\a.json", "bin\\Debug\\bin\\Release\\a.json", "newer-input"],
  ])("a copy from %s to %s is a %s", async (input, output, kind) => {
    const log = buildOf(["C:\\p\\a.csproj", [stale("CopyFiles", input, output)]]);
    expect(Object.values(outline(await rebuildsOf(log)))).toEqual([[kind, "CopyFiles"]]);
  });
});

test("a wildcard or a folder is no file to MSBuild, so its target always runs", async () => {
  const report = await rebuildsOf(fixture("outputs/no-files"));
  const told = report.causes.map(({ rebuilt, kind, reason }) => [rebuilt[0].target, [kind, reason]]);
  expect(Object.fromEntries(told)).toEqual({
    Wild: ["missing-input", expect.stringContaining("expands no wildcard in Inputs")],
    Folder: ["missing-input", expect.stringContaining("A folder does not count.")],
    Many: ["false-output", expect.stringContaining("The output is a wildcard")],
    Made: ["false-output", expect.stringContaining("The output is a folder")],
    Slash: ["missing-output", expect.stringContaining("A folder does not count.")],
  });
});

test("a target that asks another project for a Rebuild is the cause, and a finding", async () => {
  const { outputs } = await openLog(fixture("outputs/asks-rebuild"));
  expect((await outputs.rebuilds()).causes).toMatchObject([
    { kind: "removed-output", file: "/src/cleaned/Tool/Tool.csproj", writer: { target: "MakeTool" } },
  ]);
  expect(await outputs.findings()).toMatchObject([
    { text: expect.stringContaining("Tool.csproj: MakeTool asks for a Clean or a Rebuild") },
  ]);
});

test("a clean build says whether it was asked for", async () => {
  const asked = await rebuildsOf(fixture("outputs/no-incremental"));
  expect(asked.summary).toContain("It was asked to clean first");
  expect(asked.causes).toMatchObject([
    { kind: "clean-build", reason: expect.stringContaining("first removed") },
  ]);
  expect((await rebuildsOf(fixture("demo-clean"))).summary).not.toContain("asked");
});

test("a write is guarded by a property or item that has a file's state, and by no other", async () => {
  const viewer = await openLog(fixture("outputs/guarded"));
  expect(outline(await viewer.outputs.rebuilds())).toEqual({
    "/src/guarded/defaults.json": ["changed-inputs", "UseDefaults"],
    "/src/guarded/version.txt": ["changed-inputs", "UseVersion"],
    "/src/guarded/commit.txt": ["changed-inputs", "UseCommit"],
    "/src/guarded/banner.txt": ["rewritten-input", "UseBanner"],
  });
});
