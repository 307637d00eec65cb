/** What the Overview offers where the errors do not say enough. */

import { describe, expect, test } from "vitest";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog } from "./support/logs.ts";
import { at, context, logOf } from "./support/tree.ts";

const overviewOf = async (log: Uint8Array) => (await openLog(log)).overview();
const outline = (suspects) => suspects.map(({ path, remark }) => [path.at(-1).text, remark]);

const failingTask = (target: number, taskName: string, ...inside: object[]) => [
  { kind: "TargetStarted", targetName: `T${target}`, context: context(1, target) },
  { kind: "TaskStarted", taskName, context: context(1, target, target) },
  ...inside,
  { kind: "TaskFinished", succeeded: false, context: context(1, target, target) },
  { kind: "TargetFinished", succeeded: false, context: context(1, target) },
];

async function silentFailuresOf(events: object[]) {
  const log = logOf([
    { kind: "BuildStarted" },
    { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) },
    ...events,
    { kind: "ProjectFinished", succeeded: false, context: context(1) },
    { kind: "BuildFinished", succeeded: false },
  ]);
  return outline((await overviewOf(log)).silentFailures);
}

test("a failure without an error leads to its task", async () => {
  const { silentFailures } = await overviewOf(fixture("failed-without-error"));
  expect(outline(silentFailures)).toEqual([["Quiet", null]]);
});

test("a CallTarget that only passes a failure on is not its cause", async () => {
  expect(await silentFailuresOf(failingTask(1, "CallTarget", ...failingTask(2, "Pack")))).toEqual([
    ["Pack", null],
  ]);
  expect(await silentFailuresOf(failingTask(1, "CallTarget"))).toEqual([["CallTarget", null]]);
});

test("nor is an MSBuild task that was handed another's failure", async () => {
  const events = [...failingTask(1, "MSBuild"), ...failingTask(2, "Pack")];
  expect(await silentFailuresOf(events)).toEqual([["Pack", null]]);
});

test("failed tests are called so, with the way to get them into the log", async () => {
  expect(await silentFailuresOf(failingTask(1, "Microsoft.TestPlatform.Build.Tasks.VSTestTask"))).toEqual([
    [expect.stringContaining("VSTestTask"), expect.stringMatching(/^A test failed.*-tl:on/)],
  ]);
});

test.each(["failed-tests", "failed-tests-cancelled"])(
  "in %s, no other fault hides the tests",
  async (name) => {
    const { silentFailures } = await overviewOf(fixture(name));
    expect(silentFailures.map(({ path }) => path.map(({ text }) => text))).toEqual([
      ["Fails.csproj", "_VSTestConsole", "VSTestTask"],
    ]);
  },
);

test("MSBuild's word that a task returned false is not the task's output", async () => {
  const { silentFailures } = await overviewOf(fixture("failed-tests"));
  expect(silentFailures.map(({ output }) => output)).toEqual([[]]);
});

test("a task that failed before its build was killed is named", async () => {
  const started = [
    { kind: "BuildStarted" },
    { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) },
  ];
  const events = [...started, ...failingTask(1, "Test")].map((event, index) => ({
    ...event,
    timestamp: at(index),
  }));
  const { silentFailures } = await overviewOf(logOf(events));
  expect(outline(silentFailures)).toEqual([["Test", null]]);
});

test("tasks that were stopped because a node crashed did not fail by themselves", async () => {
  const { silentFailures, unfinished } = await overviewOf(fixture("node-crash-parallel"));
  expect([silentFailures, unfinished.map(({ path }) => path[0].text)]).toEqual([[], ["B.proj"]]);
});

test("a crashed node is told from a killed build", async () => {
  const unfinishedIn = async (name: string) => outline((await overviewOf(fixture(name))).unfinished);
  expect(await unfinishedIn("node-crash")).toEqual([
    ["Exec", expect.stringContaining("its process probably crashed")],
  ]);
  expect(await unfinishedIn("killed")).toEqual([
    ["GetPackageDirectory", expect.stringContaining("a killed build")],
  ]);
});

test("a command's output has none of MSBuild's notes on its task host", async () => {
  const { errors } = await overviewOf(fixture("task-host"));
  expect(errors.map(({ output }) => output)).toEqual([["no schema"]]);
});

test("a crashed compiler's stack trace is one error, with the compiler's output and not its task's", async () => {
  const { errors, errorCount } = await overviewOf(fixture("compiler-crash"));
  expect([errorCount, errors.length]).toEqual([18, 1]);
  const [{ message, furtherLines, output }] = errors;
  expect([message, furtherLines.length, furtherLines[2].trim()]).toEqual([
    "Stack overflow.",
    12,
    "at G.F(Int32)",
  ]);
  expect(output.at(-1)).toBe("generator says hello");
  expect(output.join()).not.toMatch(/pipe|CompilerServer/);
});

test("errors without a code stay apart if their task ran no tool, or if they name other files", async () => {
  const inTask = { context: context(1, 1, 1) };
  const messagesOf = async (files: string[], ...before: object[]) => {
    const errors = files.map((file, index) => ({ kind: "Error", message: `e${index}`, file, ...inTask }));
    const events = failingTask(1, "Check", ...before, ...errors);
    const log = logOf([
      { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) },
      ...events.map((event) => ({ taskFile: "a.proj", ...event })),
    ]);
    return (await overviewOf(log)).errors.map(({ message }) => message);
  };
  const command = { kind: "TaskCommandLine", commandLine: "check", ...inTask };
  expect(await messagesOf(["a.proj", "a.proj"], command)).toEqual(["e0"]);
  expect(await messagesOf(["a.proj", "a.proj"])).toEqual(["e0", "e1"]);
  expect(await messagesOf(["b.txt", "b.txt"], command)).toEqual(["e0", "e1"]);
});

test("a compiler's error without a line is not followed by its task's talk with the server", async () => {
  const { errors } = await overviewOf(fixture("missing-metadata"));
  expect(errors).toMatchObject([{ code: "CS0006", line: 0, output: [], needsOutput: false }]);
});

describe("a tool that fails", () => {
  async function errorsIn(name: string) {
    const { errors } = await overviewOf(fixture("tool-failures"));
    return errors.filter(({ target }) => target === name);
  }
  const outputsIn = async (name: string) => (await errorsIn(name)).map(({ output }) => output);

  test("gives the lines after one that MSBuild took for an error, without colours and each once", async () => {
    const [first, closing] = await outputsIn("Bundle");
    expect(first.slice(0, 3)).toEqual(["bundling", "[UNRESOLVED] Could not resolve ./cart.js", "1 | import"]);
    expect(first.at(-1)).toBe("11 | import");
    expect(closing).toEqual(["12 | import", "13 | import", "14 | import", "bundling stopped"]);
    expect(await outputsIn("Require")).toEqual([expect.arrayContaining(["- /src/tools/require.js"]), []]);
  });

  test("keeps the exception above a long stack trace", async () => {
    expect(await outputsIn("Crash")).toEqual([
      [
        "Unhandled exception. System.IO.IOException: The disk is full",
        "   at Tool.Step1()",
        "   at Tool.Step2()",
        "   at Tool.Step3()",
        "   … 27 more frames",
      ],
    ]);
  });

  test("gives each of a compiler's errors its own notes", async () => {
    expect((await outputsIn("Compile")).slice(0, 2)).toEqual([
      ["compiling a.c", "a.h(1): note: about the first"],
      ["a.h(3): note: about the second"],
    ]);
  });

  test.each([
    ["Missing", /did not find a command/],
    ["Hang", /ran out of time\. MSB5002: .* 300 milliseconds/],
    ["Killed", /SIGKILL.*memory/],
    ["Crash", /aborted/],
  ])("has its end explained in %s", async (name, remark) => {
    expect((await errorsIn(name))[0].remark).toMatch(remark);
  });

  test.each([
    [
      "MSB6006",
      '"csc.exe"이(가) 종료되었습니다(코드: -1073741571).',
      "The tool crashed on a stack overflow.",
    ],
    ["MSB3073", 'The command "tool 127" exited with code 1.', null],
    ["MSB3073", `The command "${"x".repeat(3980)} 127 ${"x".repeat(99)}" exited with code 1.`, null],
    ["X1", "There are too many files: 137", null],
  ])("has its exit code read from error %#", async (code, message, remark) => {
    const error = { kind: "Error", code, message, context: context(1, 1, 1) };
    const project = { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) };
    const overview = await overviewOf(logOf([project, ...failingTask(1, "Exec", error)]));
    expect(overview.errors).toMatchObject([{ remark }]);
  });

  test("has its output in the summary", () => {
    expect(binlens(["summary", fixturePath("tool-failures")]).stdout).toContain(
      "Bundle › Exec\n  │ bundling\n  │ [UNRESOLVED] Could not resolve ./cart.js\n",
    );
  });
});
