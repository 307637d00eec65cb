/** Slips that make a build fail or crawl, and that neither its errors nor its times name. */

import { describe, expect, test } from "vitest";
import { buildEvents, buildOf, type Task } from "./outputs/build.ts";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog, readLog } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const timingFindings = async (log: Uint8Array) => (await openLog(log)).timing.findings();

describe("code that is compiled twice", () => {
  async function withErrors(fields: object) {
    const { events } = await readLog(fixture("outputs/doubled-sources"));
    return logOf(events.map((event) => (event.kind === "Error" ? { ...event, ...fields } : event)));
  }

  test("is named once for each compilation, with the folder or file that the errors leave out", async () => {
    expect(await remarksIn(fixture("outputs/doubled-sources"))).toEqual([
      expect.stringMatching(/^Emit\.csproj: .* in the folder Generated\. /),
      expect.stringMatching(/^Manual\.csproj: .* Properties\/AssemblyInfo\.cs has some too/),
      expect.stringMatching(/^Outer\.csproj: .* in Tests\/obj\/Debug\/net10\.0\. /),
    ]);
  });

  test.each(["C.cs", "Generated/Tool/Generator/Broken.g.cs"])(
    "is not the cause of another error in %s",
    async (file) => expect(await remarksIn(await withErrors({ code: "CS0246", file }))).toEqual([]),
  );

  test("is in the report", () => {
    expect(binlens(["report", fixturePath("outputs/doubled-sources")]).stdout).toMatch(
      /Manual\.csproj › CoreCompile › Csc`\. Likely cause: `The SDK generates/,
    );
  });
});

describe("a crowded folder", () => {
  /** The fixture, with another end to its evaluation. */
  async function withEvaluation(change: (finished, started) => object) {
    const { events } = await readLog(fixture("timing/crowded-folder"));
    const started = events.find(({ kind }) => kind === "ProjectEvaluationStarted");
    const isFinish = ({ kind }) => kind === "ProjectEvaluationFinished";
    return logOf(events.map((event) => (isFinish(event) ? { ...event, ...change(event, started) } : event)));
  }

  const withSpecs = (rewrite: (spec: string, index: number) => string) =>
    withEvaluation(({ itemGroups }) => ({
      itemGroups: itemGroups.map((group) => ({
        ...group,
        items: group.items.map((item, index) => ({ ...item, spec: rewrite(item.spec, index) })),
      })),
    }));

  test("is the deepest that has nearly all the files, and leads to their items", async () => {
    const viewer = await openLog(fixture("timing/crowded-folder"));
    const [finding, ...others] = await viewer.timing.findings();
    expect(others).toEqual([]);
    expect(finding.text).toMatch(/^App\.csproj takes in 12,000 files from client\/node_modules, .* 2\.4 s\./);
    expect(viewer.tree.details(finding.id!)!.line.text).toBe("None");
  });

  test("is found in Windows paths", async () => {
    const [{ text }] = await timingFindings(await withSpecs((spec) => spec.replaceAll("/", "\\")));
    expect(text).toMatch(/from client\\node_modules, .* add client\/node_modules\/\*\* /);
  });

  test("is no finding if the files are spread out, or lie outside the project", async () => {
    expect(await timingFindings(await withSpecs((spec, index) => `part${index % 3}/${spec}`))).toEqual([]);
    expect(await timingFindings(await withSpecs((spec) => `../${spec}`))).toEqual([]);
  });

  test("is no finding if the evaluation was quick", async () => {
    expect(await timingFindings(await withEvaluation((_, { timestamp }) => ({ timestamp })))).toEqual([]);
  });
});

describe("the compiler server", () => {
  const compile = (verdict: string, UseSharedCompilation = "True"): Task => ({
    name: "Csc",
    parameters: { UseSharedCompilation },
    messages: [`CompilerServer: ${verdict} - App (net10.0)`],
  });
  const served = compile("server - server processed compilation");
  const failed = compile("server failed - could not launch server");
  const byDesign = "tool - using command line tool by design 'csc'";
  const times = (count: number, task: Task) => Array.from({ length: count }, () => task);
  const titlesOf = async (log: Uint8Array) => (await timingFindings(log)).map(({ title }) => title);

  test("that could not be reached is a finding, with its reason", async () => {
    expect(await timingFindings(fixture("timing/server-failed"))).toMatchObject([
      { text: expect.stringMatching(/^2 of 2 compilations .* 5\.6 s in all: cannot connect to the server/) },
    ]);
  });

  test.each([
    ["missed once in many", [failed, ...times(19, served)], []],
    ["missed often", [...times(5, failed), ...times(15, served)], ["Compiler server failed"]],
    ["switched off", times(5, compile(byDesign, "False")), ["Compiler server off"]],
    ["switched off for a small build", times(2, compile(byDesign, "False")), []],
    ["passed over for another compiler", times(5, compile(byDesign)), []],
  ])("%s", async (_, tasks, titles) => {
    const targets = [{ name: "CoreCompile", tasks }];
    expect(await titlesOf(buildOf(["/p/App.csproj", targets]))).toEqual(titles);
    expect(await titlesOf(logOf(buildEvents([["/p/App.csproj", targets]], true)))).toEqual(titles);
  });
});

describe("a package source that is slow to say no", () => {
  const log = fixture("timing/slow-source");
  async function findingsWith(change: (message: string) => string) {
    const { events } = await readLog(log);
    const isAnswer = ({ message }) => /^\s*NotFound /.test(message ?? "");
    const changed = (event) => (isAnswer(event) ? { ...event, message: change(event.message) } : event);
    return timingFindings(logOf(events.map(changed)));
  }

  test("is a finding, in which requests that overlap count once", async () => {
    expect(await timingFindings(log)).toMatchObject([
      {
        text: expect.stringMatching(
          /^localhost:5102 took 4\.0 s of the restore's 4\.9 s to answer 3 requests/,
        ),
      },
    ]);
  });

  test("is named without its password", async () => {
    const [{ text }] = await findingsWith((message) => message.replace("//", "//dev:MADEUP@"));
    expect(text).toMatch(/^localhost:5102 took/);
  });

  test("is no finding if it answered quickly", async () => {
    expect(await findingsWith((message) => message.replace(/\d+ms$/, "900ms"))).toEqual([]);
  });
});

describe("a build on one node", () => {
  async function serialWith(change: (event, first) => object) {
    const { events } = await readLog(fixture("timing/serial"));
    return logOf(events.map((event) => ({ ...event, ...change(event, events[0]) })));
  }

  test("is told to use -m, and leads to its command line", async () => {
    const viewer = await openLog(fixture("timing/serial"));
    const findings = await viewer.timing.findings();
    expect(findings).toMatchObject([
      {
        text: expect.stringMatching(
          /^MSBuild was started without -m, .* up to 12\.\d s of the build's 18\.\d s/,
        ),
      },
    ]);
    expect(viewer.tree.details(findings[0].id!)!.line.text).toContain("Command line arguments");
  });

  test("names the switch that asks for it, of which the last counts", async () => {
    expect((await timingFindings(fixture("timing/one-node")))[0].text).toContain("started with -m:1,");
    const onOneCore = await serialWith(({ message }) => ({ message: message?.replace(" -v:q", " /m:1 -m") }));
    expect(await timingFindings(onOneCore)).toEqual([]);
  });

  test("is no finding if the projects were asked for in turn, or the wait is short", async () => {
    expect(await timingFindings(fixture("timing/in-turn"))).toEqual([]);
    expect(await timingFindings(await serialWith((_event, { timestamp }) => ({ timestamp })))).toEqual([]);
  });
});
