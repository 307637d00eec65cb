import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { fileName } from "../src/format/paths.ts";
import type { PropertyAnswer } from "../src/viewer/types/history.ts";
import { fixture, openLog } from "./support/logs.ts";

const LANGUAGES = "cs de en es fr it ja ko pl pt-BR ru tr zh-Hans zh-Hant".split(" ");

const stepsOf = ({ history }: PropertyAnswer) =>
  history.map(
    ({ value, file, line, origin, inferred }) =>
      `${value} ${file ? `${fileName(file)}:${line}` : origin}${inferred ? " inferred" : ""}`,
  );

async function openDemo(name: string) {
  const viewer = await openLog(fixture(name));
  if (name === "demo-sidecar")
    await viewer.addSources(bytesSource(readFileSync("fixtures/demo-sidecar.ProjectImports.zip")));
  return viewer;
}

describe("a property", () => {
  test.each([
    ["demo-clean", "dev Directory.Build.props:3 inferred"],
    ["demo-tracked", "dev Directory.Build.props:3"],
    ["demo-no-imports", "dev unknown inferred"],
  ])("has its first assignment in %s", async (name, first) => {
    const [answer, ...others] = await (await openDemo(name)).history.property("channel");
    expect(stepsOf(answer)[0]).toBe(first);
    expect([answer, ...others].filter((each) => each.restore)).toEqual([]);
  });

  test.each([
    ["Colour", ["red Late.proj:3 inferred", "reddish Late.proj:8"]],
    ["Label", ["red Late.proj:4 inferred"]],
    ["Shade", ["dark Late.proj:10"]],
  ])("%s is not misled by a list that was written down after a target ran", async (name, steps) => {
    const { history } = await openDemo("history/listed-late");
    expect((await history.property(name)).map(stepsOf)).toEqual([steps]);
  });

  test.each([
    ["history/history", "Flavour", ["history.proj:12 global"]],
    ["history/history", "Colour", ["a.props:4 condition '$(Size)' == '2'"]],
    ["history/history", "Branch", ["history.proj:18 condition '$(Size)' == '1'"]],
    // Only the disk knows which line held.
    ["history/history", "Either", []],
    // The SDK's defaults for other cases are left out.
    ["demo-clean", "Configuration", []],
  ])("in %s, %s has the unused lines %j", async (log, name, expected) => {
    const [{ unusedWrites }] = await (await openDemo(log)).history.property(name);
    const describeWrite = ({ file, line, reason, condition }) =>
      `${fileName(file)}:${line} ${reason} ${condition?.raw ?? ""}`.trim();
    expect(unusedWrites.map(describeWrite)).toEqual(expected);
  });

  test("is dev, then dev-app, in App alone", async () => {
    const { history } = await openDemo("demo-clean");
    const answers = await history.property("Channel", { project: "app" });
    expect(answers).toMatchObject([
      { project: "/src/demo/App/App.csproj", framework: "net10.0", value: "dev-app" },
    ]);
    expect(stepsOf(answers[0])).toEqual([
      "dev Directory.Build.props:3 inferred",
      "dev-app Directory.Build.targets:3",
    ]);
    expect(answers[0].history[1].madeFrom).toEqual([{ name: "Channel", value: "dev" }]);
    const groups = history
      .propertyAcrossProjects("Channel")
      .map(({ value, projects }) => [value, projects.length]);
    expect(groups).toEqual([
      ["dev", 5],
      ["dev-app", 1],
      [null, 1],
    ]);
  });

  test("is found in a sidecar", async () => {
    const [answer] = await (await openDemo("demo-sidecar")).history.property("Channel", { project: "Docs" });
    expect(stepsOf(answer)).toEqual(["dev Directory.Build.props:3 inferred"]);
  });

  test.each(LANGUAGES)("and a missing import are read in %s", async (language) => {
    const { history, sources } = await openLog(fixture(`lang-${language}`));
    const [answer] = await history.property("Mode");
    expect(stepsOf(answer)).toEqual(["one unknown inferred", "two L.csproj:8"]);
    const { imports } = await sources.annotations(answer.project, answer.evaluation);
    const absent = imports.find((each) => each.path.endsWith("absent.props"))!;
    expect(history.conditionAt(absent.id)?.parts).toMatchObject([{ value: false, isCause: true }]);
  });

  test.each([
    [
      "Colour",
      ["red a.props:5 inferred", "red-2 history.proj:11", "red-2-wet history.proj:36", "dry history.proj:38"],
    ],
    ["Flavour", ["mint global"]],
    ["FROM_SHELL", ["hello environment", "hello! history.proj:13"]],
    ["Branch", ["taken history.proj:19 inferred"]],
    ["Either", ["same unknown inferred"]],
    ["Painted", ["yes history.proj:35"]],
    ["MSBuildProjectName", ["history msbuild inferred"]],
  ])("%s has every kind of origin", async (name, steps) => {
    const [answer] = await (await openDemo("history/history")).history.property(name);
    expect(stepsOf(answer)).toEqual(steps);
  });

  test("names the lines that it cannot choose between, and a read before the write", async () => {
    const { history } = await openDemo("history/history");
    expect((await history.property("Either"))[0].history[0].candidates).toMatchObject([
      { line: 14 },
      { line: 15 },
    ]);
    expect((await history.property("Colour"))[0].earlyReads).toMatchObject([
      { line: 3, value: "" },
      { line: 6, value: "red" },
    ]);
    expect(await history.property("Absent")).toEqual([]);
  });
});

describe("a target", () => {
  test.each(["demo-clean", "demo-tracked", "demo-sidecar"])(
    "that left no trace is explained in %s",
    async (name) => {
      const [answer] = await (await openDemo(name)).history.target("sign");
      expect(answer).toMatchObject({
        ran: false,
        inferred: true,
        chain: ["Build", "Sign"],
        falseParts: ["'$(Configuration)' == 'Release'"],
      });
    },
  );

  test("without sources has only its records", async () => {
    const { history } = await openDemo("demo-no-imports");
    expect(await history.target("Sign")).toEqual([]);
    expect((await history.target("CoreCompile"))[0].chain).toEqual([
      "Build",
      "CoreBuild",
      "Compile",
      "CoreCompile",
    ]);
  });

  test("that was up to date did not run, and one of the restore pass is found there", async () => {
    const { history } = await openDemo("demo-noop");
    expect(await history.target("CoreCompile", { project: "App" })).toMatchObject([
      { ran: false, inferred: false, outcome: "upToDate" },
    ]);
    expect((await history.target("Restore"))[0]).toMatchObject({ ran: true, restore: true });
    expect(await history.untracedTarget("CoreCompile")).toBeNull();
  });

  test("that only the restore pass asked for, and left no trace of, is explained there", async () => {
    const { history } = await openDemo("demo-clean");
    const [skipped] = await history.target("PrepRestoreForStoreProjects", { project: "App" });
    expect(skipped).toMatchObject({ restore: true, inferred: true, outcome: "conditionFalse" });
    expect(await history.target("Publish", { project: "App" })).toMatchObject([
      { restore: false, outcome: "notCalled" },
    ]);
  });

  test.each([
    ["history/history", "Check", "ran", "Check", []],
    ["history/history", "First", "conditionFalse", "Build First", ["'$(Painted)' == 'yes'"]],
    ["history/history", "Twice", "ran", "Build Second Twice", []],
    ["history/history", "AfterPaint", "ran", "Build Paint AfterPaint", []],
    ["history/history", "Gate", "conditionFalse", "Build Gate", []],
    ["history/history", "Behind", "callerSkipped", "Build Gate Behind", []],
    ["history/history", "Breaks", "failed", "Build Breaks", []],
    ["history/history", "Late", "stopped", "Build Late", []],
    ["history/history", "Tidy", "ran", "Build Tidy", []],
    ["history/history", "Orphan", "notCalled", "", []],
    ["oddities", "Never", "conditionFalse", "Build Never", ["'$(A)' == 'x'", "Exists('nowhere')"]],
    ["oddities", "Hook", "ran", "Build Never Hook", []],
    ["oddities", "Called", "ran", "Build Called", []],
  ])("in %s, %s: %s", async (log, name, outcome, chain, falseParts) => {
    const [answer] = await (await openDemo(log)).history.target(name);
    expect({ ...answer, chain: answer.chain.join(" ") }).toMatchObject({ outcome, chain, falseParts });
  });

  test.each([
    ["Hooks", "Sign", "ran", "Build Sign"],
    ["Hooks", "Unasked", "notCalled", ""],
    ["Empty", "Scope", "nothingToDo", "Build Styles Scope"],
    ["Empty", "Unasked", "notCalled", ""],
    ["Calls", "Test", "callerSkipped", "Build Test"],
    ["Calls", "Discover", "callerSkipped", "Build Test Discover"],
    ["Calls", "Upload", "callerSkipped", "Build Ship Upload"],
    ["Continues", "Report", "conditionFalse", "Build Report"],
    ["Fails", "Check", "conditionFalse", "Build Check"],
    ["Fails", "Link", "stopped", "Build Compile Link"],
    ["Fails", "Register", "stopped", "Build Register"],
    ["Fails", "List", "ran", "Build Record List"],
    ["Fails", "Notify", "conditionFalse", "Build Notify"],
    ["Fails", "Deploy", "stopped", "Build Deploy"],
    ["Fails", "Publish", "notCalled", ""],
  ])("in %s.proj, %s: %s", async (project, name, outcome, chain) => {
    const [answer] = await (await openDemo("history/order")).history.target(name, { project });
    expect([answer.outcome, answer.chain.join(" ")]).toEqual([outcome, chain]);
  });

  test("that a solution imports has its own hooks and file, and not those of the generated copy", async () => {
    const { history } = await openDemo("demo-clean");
    expect(await history.target("_CheckForSolutionLevelOutputPath")).toMatchObject([
      {
        outcome: "conditionFalse",
        chain: ["Build", "_CheckForSolutionLevelOutputPath"],
        place: { file: expect.stringMatching(/Solution.targets$/) },
        remarks: [],
      },
    ]);
  });

  test("that a skipped CallTarget names has that task's condition", async () => {
    const [answer] = await (await openDemo("history/order")).history.target("Test");
    expect(answer).toMatchObject({
      summary: "It did not run: the CallTarget task in Build, which leads to it, had a false condition.",
      blockedBy: "Build",
      blockedTask: "CallTarget",
      condition: { expanded: "'' == 'true'" },
    });
  });

  test.each([
    ["Bundle", "'$(Minify)' == 'true'"],
    ["Lint", "'$(Fix)' == 'true'"],
  ])("%s passed over its last task", async (name, raw) => {
    const [{ skippedTasks }] = await (await openDemo("history/order")).history.target(name);
    expect(skippedTasks).toMatchObject([{ condition: { raw } }]);
  });

  test("has the values that its condition saw, however late the logger listed them", async () => {
    const { history } = await openDemo("history/patterns");
    const conditionsOf = async (name: string) =>
      (await history.target(name)).map(({ outcome, condition }) => `${outcome} ${condition?.expanded}`);
    expect(await conditionsOf("Before")).toEqual([
      "conditionFalse 'late' == 'built' or '' != '' or '5' != '5'",
    ]);
    expect(await conditionsOf("After")).toEqual(["conditionFalse 'out.txt' == ''"]);
  });

  test.each([
    ["AfterBuild", [[/earlier definition never runs/, 6]]],
    ["Misspelt", [[/hooked to Biuld/, 9]]],
    ["Listed", [[/property BuildDependsOn/, 3]]],
    // It replaces an empty one, and is in a list that keeps it.
    ["BeforeBuild", []],
    ["Unasked", []],
  ])("%s has the remarks %s", async (name, expected) => {
    const [{ remarks }] = await (await openDemo("history/slips")).history.target(name);
    expect(remarks).toMatchObject(
      expected.map(([text, line]) => ({
        text: expect.stringMatching(text),
        place: { file: "/src/slips/App.proj", line },
      })),
    );
  });

  test("has the tasks that it passed over", async () => {
    const [{ skippedTasks }] = await (await openDemo("history/history")).history.target("Paint");
    expect(skippedTasks).toMatchObject([{ name: "Message", inferred: true, place: { line: 39 } }]);
    // Fruit changes beside the task, in an order that the log does not give.
    expect(skippedTasks[0].condition.parts).toMatchObject([
      { expanded: "'yes' != 'yes'", value: false, deduced: false },
      { expanded: "'@(Fruit)' == ''", value: false, deduced: true },
    ]);
  });
});

test("metadata with an unknown condition is in an item's history only if the item has it", async () => {
  const { history, sources } = await openDemo("demo-clean");
  const { evaluation } = sources.evaluations().find((each) => each.project.endsWith("App.csproj"))!;
  const answer = await history.itemAt(evaluation, { type: "Compile", spec: "Program.cs" });
  // The SDK sets Link only on files outside the project's folder.
  const inEvaluation = answer!.history.filter((step) => step.origin === "evaluation");
  expect(inEvaluation.map((step) => step.action)).toEqual(["added"]);
});

test("an item that a late logger listed in the evaluation was added by its target alone", async () => {
  const { history, sources } = await openDemo("demo-changed");
  const built = sources.evaluations().filter(({ restore, framework }) => framework && !restore);
  const item = { type: "TFTelemetry", spec: "TargetFrameworkVersion" };
  const answers = await Promise.all(built.map(({ evaluation }) => history.itemAt(evaluation, item)));
  const origins = answers.flatMap((answer) => answer!.history.map(({ origin }) => origin));
  expect(new Set(origins)).toEqual(new Set(["target"]));
});

test("a target's condition or value with an item's extension is known for that item", async () => {
  const { history, sources } = await openDemo("compare/prompt");
  const [{ evaluation }] = sources.evaluations();
  const changesOf = async (type: string, spec: string) =>
    (await history.itemAt(evaluation, { type, spec }))!.history.flatMap(({ metadata, isCertain }) =>
      metadata.map(({ name, after }) => `${isCertain ? "" : "perhaps "}${name}=${after}`),
    );
  expect(await changesOf("Asset", "logo.png")).toContain("perhaps Kind=.png");
  expect(await changesOf("Note", "read.me")).toEqual(["Ship=Never"]);
  expect(await changesOf("Note", "plan.txt")).toEqual([]);
});

test("a target whose result was reused says that its run was earlier", async () => {
  const { history, search } = await openDemo("demo-clean");
  await search.run("$target skipped=true GetTargetFrameworks");
  const answers = await Promise.all(search.hits(0, 50).map(({ id }) => history.targetAt(id)));
  expect(answers.map((answer) => answer!.summary)).toContain(
    "It ran. That was earlier: here its result was reused.",
  );
});

test("an item has what added, changed and removed it", async () => {
  const { history, sources } = await openDemo("history/history");
  const [{ evaluation }] = sources.evaluations();
  const stepsOfItem = async (type: string, spec: string) =>
    (await history.itemAt(evaluation, { type, spec }))!.history.map(({ action, origin, line, metadata }) =>
      `${action} ${origin} ${line} ${metadata.map((each) => each.after)}`.trim(),
    );
  expect(await stepsOfItem("Fruit", "apple")).toEqual([
    "added evaluation 22",
    "changed evaluation 24 yes",
    "changed target 41 over",
    "removed target 42",
    "added task 44 again",
  ]);
  expect(await stepsOfItem("Fruit", "plum")).toEqual(["added evaluation 23", "removed evaluation 25"]);
  expect(await stepsOfItem("Part", "parts/a.props")).toEqual(["added evaluation 26"]);
  expect(await stepsOfItem("Part", "parts/absent.props")).toEqual([]);
});

test.each([
  ["a.cs", "added 6, removed 8, added 35"],
  ["b.cs", "added 6, changed 9, removed 15"],
  ["c.cs", "added 6, changed 9"],
  ["d.cs", "added 6, changed 9, removed 34"],
  ["gen/g.cs", "added 7"],
  ["../shared.cs", "added 7, changed 10"],
])("the lines of %s are found in any spelling of its path, and in a Choose", async (spec, expected) => {
  const { history, sources } = await openDemo("history/patterns");
  const rounds = sources.evaluations("App.proj");
  expect(rounds).toHaveLength(12);
  for (const { evaluation } of rounds) {
    const steps = (await history.itemAt(evaluation, { type: "Source", spec }))!.history;
    const texts = steps.map(
      ({ action, line, isCertain }) => `${isCertain ? "" : "perhaps "}${action} ${line}`,
    );
    expect(texts.join(", ")).toBe(expected);
  }
});
