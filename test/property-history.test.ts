import { describe, expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import type { PropertyAnswer } from "../src/viewer/types/history.ts";
import { openDemo } from "./support/demo.ts";

const LANGUAGES = "cs de en es fr it ja ko pl pt-BR ru tr zh-Hans zh-Hant".split(" ");

const stepsOf = ({ history }: PropertyAnswer) =>
  history.map(
    ({ value, file, line, origin, inferred }) =>
      `${value} ${file ? `${fileName(file)}:${line}` : origin}${inferred ? " inferred" : ""}`,
  );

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
    const { history, sources } = await openDemo(`lang-${language}`);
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
