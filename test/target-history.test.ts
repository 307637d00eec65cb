import { describe, expect, test } from "vitest";
import { openDemo } from "./support/demo.ts";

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

  test("without sources is only known to run after some step of its parent", async () => {
    const { history } = await openDemo("demo-no-imports");
    const [{ links }] = await history.target("_BlockWinMDsOnUnsupportedTFMs");
    expect(links.map(({ target, via, afterStep }) => [target, via, afterStep])).toEqual([
      ["Build", "entry", undefined],
      ["CoreBuild", "dependsOn", undefined],
      ["_BlockWinMDsOnUnsupportedTFMs", "after", true],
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
    ["Gated", "Warm", "conditionFalse", "Build Prepare Warm"],
    ["Gated", "Alarm", "notCalled", ""],
  ])("in %s.proj, %s: %s", async (project, name, outcome, chain) => {
    const [answer] = await (await openDemo("history/order")).history.target(name, { project });
    expect([answer.outcome, answer.chain.join(" ")]).toEqual([outcome, chain]);
  });

  test.each([
    ["Audit", "conditionFalse", "Build Deploy Audit"],
    ["Logout", "ran", "Build Deploy Logout"],
    ["Report", "conditionFalse", "Build Report"],
    ["Unasked", "notCalled", ""],
  ])("where two batches of a target call others, %s: %s", async (name, outcome, chain) => {
    const [answer] = await (await openDemo("history/spelling")).history.target(name);
    expect([answer.outcome, answer.chain.join(" ")]).toEqual([outcome, chain]);
  });

  test("that only an OnError names is said to be a handler", async () => {
    const [{ outcome, remarks }] = await (await openDemo("history/spelling")).history.target("Rollback");
    expect(outcome).toBe("notCalled");
    expect(remarks).toMatchObject([
      { text: "An OnError in Build names it, and was not set off.", place: { line: 8 } },
    ]);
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

  test("whose result was reused says that its run was earlier", async () => {
    const { history, search } = await openDemo("demo-clean");
    await search.run("$target skipped=true GetTargetFrameworks");
    const answers = await Promise.all(search.hits(0, 50).map(({ id }) => history.targetAt(id)));
    expect(answers.map((answer) => answer!.summary)).toContain(
      "It ran. That was earlier: here its result was reused.",
    );
  });
});
