import { expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import { fixture, openLog } from "./support/logs.ts";

test("metadata with an unknown condition is in an item's history only if the item has it", async () => {
  const { history, sources } = await openLog(fixture("demo-clean"));
  const { evaluation } = sources.evaluations().find((each) => each.project.endsWith("App.csproj"))!;
  const answer = await history.itemAt(evaluation, { type: "Compile", spec: "Program.cs" });
  // The SDK sets Link only on files outside the project's folder.
  const inEvaluation = answer!.history.filter((step) => step.origin === "evaluation");
  expect(inEvaluation.map((step) => step.action)).toEqual(["added"]);
});

test("an item that a late logger listed in the evaluation was added by its target alone", async () => {
  const { history, sources } = await openLog(fixture("demo-changed"));
  const built = sources.evaluations().filter(({ restore, framework }) => framework && !restore);
  const item = { type: "TFTelemetry", spec: "TargetFrameworkVersion" };
  const answers = await Promise.all(built.map(({ evaluation }) => history.itemAt(evaluation, item)));
  const origins = answers.flatMap((answer) => answer!.history.map(({ origin }) => origin));
  expect(new Set(origins)).toEqual(new Set(["target"]));
});

test("a target's condition or value with an item's extension is known for that item", async () => {
  const { history, sources } = await openLog(fixture("compare/prompt"));
  const [{ evaluation }] = sources.evaluations();
  const changesOf = async (type: string, spec: string) =>
    (await history.itemAt(evaluation, { type, spec }))!.history.flatMap(({ metadata, isCertain }) =>
      metadata.map(({ name, after }) => `${isCertain ? "" : "perhaps "}${name}=${after}`),
    );
  expect(await changesOf("Asset", "logo.png")).toContain("perhaps Kind=.png");
  expect(await changesOf("Note", "read.me")).toEqual(["Ship=Never"]);
  expect(await changesOf("Note", "plan.txt")).toEqual([]);
});

test("an item has what added, changed and removed it", async () => {
  const { history, sources } = await openLog(fixture("history/history"));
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
  const { history, sources } = await openLog(fixture("history/patterns"));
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

test.each([
  ["main.cpp", "Optimization", ["default Toolset.props:4 Disabled", "added App.proj:17"]],
  [
    "main.cpp",
    "WarningLevel",
    ["default Toolset.props:7 Level1", "added App.proj:17", "changed App.proj:22 Level4"],
  ],
  [
    "fast.cpp",
    "optimization",
    ["default Toolset.props:4 Disabled", "added App.proj:18", "changed App.proj:19 Full"],
  ],
  [
    "fast.cpp",
    "PreprocessorDefinitions",
    [
      "default Toolset.props:6 WIN32",
      "default App.proj:8 _DEBUG;WIN32",
      "added App.proj:18",
      "changed App.proj:20 FAST;_DEBUG;WIN32",
    ],
  ],
])("%s has its %s from the type's defaults and its own lines", async (spec, metadata, expected) => {
  const { history, sources } = await openLog(fixture("history/definitions"));
  const answer = await history.itemAt(sources.evaluations()[0].evaluation, {
    type: "ClCompile",
    spec,
    metadata,
  });
  const steps = answer!.history.map(({ action, file, line, metadata: [set] }) =>
    `${action} ${fileName(file!)}:${line} ${set?.after ?? ""}`.trim(),
  );
  expect(steps).toEqual(expected);
  expect(answer!.history.every((step) => step.isCertain)).toBe(true);
});

test("the source of a metadata's row is the line that last set it", async () => {
  const { search, sources } = await openLog(fixture("history/definitions"));
  await search.run("$metadata PreprocessorDefinitions");
  const places = await Promise.all(search.hits(0, 10).map(({ id }) => sources.locate(id)));
  expect(places.map((place) => `${fileName(place!.file)}:${place!.line}`).toSorted()).toEqual([
    "App.proj:20",
    "App.proj:8",
  ]);
});
