/** Targets with no Inputs and Outputs, which make a build slow even when it has nothing to do. */

import { expect, test } from "vitest";
import { binlens } from "../support/cli.ts";
import { fixture, fixturePath, openLog, readLog } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";
import { buildEvents, buildOf, stale, type Target } from "./build.ts";
import { rebuildsOf } from "./causes.ts";

const uncheckedIn = ({ alwaysRun }) => alwaysRun.filter(({ hasOutputs }) => !hasOutputs);
const namesIn = (report) => uncheckedIn(report).map(({ target }) => target);
const runsTool: Target = { name: "Tool", tasks: [{ name: "Exec", commandLine: "tool" }] };

test("a target that runs a tool is listed, unless a checked target calls it", async () => {
  const viewer = await openLog(fixture("outputs/unchecked"));
  const report = await viewer.outputs.rebuilds();
  expect(namesIn(report)).toEqual(["Bundle", "PostBuildEvent", "Generate"]);
  const [bundle] = report.alwaysRun;
  expect(bundle).toMatchObject({ project: "/src/unchecked/App/App.csproj", runs: 1 });
  expect(bundle.ms).toBeGreaterThan(1000);
  expect((await viewer.outputs.whyRebuilt(bundle.id)).alwaysRuns).toContain("no Inputs and Outputs");
});

test("the report has those that are slow", () => {
  const report = (...args: string[]) => binlens(["report", fixturePath("outputs/unchecked"), ...args]).stdout;
  expect(report()).toMatch(/condition skips them\n\n- 1\.\d s: `App\.csproj.* › Bundle`\n/);
  expect(JSON.parse(report("--json")).alwaysRun).toMatchObject({ total: 1, items: [{ runs: 1 }] });
});

test("the time of a called one counts for the rebuilt target that calls it, and that of another project does not", async () => {
  const viewer = await openLog(fixture("outputs/unchecked"));
  const msOf = async (query: string) => {
    await viewer.search.run(query);
    return viewer.search.hits(0, 1)[0].durationMs!;
  };
  const waits =
    (await msOf("$task CallTarget $time under(Ship)")) + (await msOf("$task MSBuild $time under(Ship)"));
  const expected = (await msOf("$target Ship $time")) - waits + (await msOf("$target Called $time"));
  const { causes } = await viewer.outputs.rebuilds();
  const cause = causes.find(({ file }) => file.endsWith("bundle.txt"))!;
  expect([cause.ms, cause.rebuilt[0].ms]).toEqual([expect.closeTo(expected), expect.closeTo(expected)]);
});

test("such a target is suspected of a newer file that it names or that is in obj, and not of an edit", async () => {
  const { causes } = await rebuildsOf(fixture("outputs/unchecked"));
  expect(causes).toMatchObject([
    { file: "/src/unchecked/App/Generated.cs", reason: expect.stringContaining("may be from Generate,") },
    { file: "/src/unchecked/App/obj/bundle.txt", reason: expect.stringContaining("may be from Bundle,") },
    { file: "/src/unchecked/App/notes.txt", reason: expect.stringContaining("The file changed") },
  ]);
  expect(causes.map(({ kind, writer }) => [kind, writer])).toEqual(Array(3).fill(["newer-input", null]));
});

test.each([
  ["runs after the file was read", [["/p/a.proj", [stale("Use", "obj/in", "out"), runsTool]]]],
  [
    "is of a project in another folder",
    [
      ["/q/b.proj", [runsTool]],
      ["/p/a.proj", [stale("Use", "obj/in", "out")]],
    ],
  ],
])("a target that %s is no suspect", async (_why, projects) => {
  const report = await rebuildsOf(buildOf(...projects));
  expect(namesIn(report)).toEqual(["Tool"]);
  expect(report.causes[0].reason).toContain("a tool in this build, or an earlier build");
});

test.each([
  ["wwwroot/dist/app.js", "may be from Tool,"],
  ["site.min.css", "may be from Tool,"],
  ["wwwroot/app.js", "The file changed"],
])("of a newer %s that no command names, the reason has %j", async (file, text) => {
  const log = buildOf(["/p/a.proj", [runsTool, stale("Use", file, "out")]]);
  expect((await rebuildsOf(log)).causes[0].reason).toContain(text);
});

test("an assembly that a command changes each time is told from one that an earlier build made", async () => {
  const { causes } = await rebuildsOf(fixture("outputs/assemblies"));
  expect(causes.map(({ kind, file, reason }) => `${kind} ${file}: ${reason}`).sort()).toEqual([
    expect.stringMatching(/^newer-input .*\/ref\/Alone\.dll: An earlier build compiled Alone\.csproj/),
    expect.stringMatching(/^rewritten-input .*\/bin\/.*\/Signed\.dll: Sign runs a command on the file/),
  ]);
});

test("without the command, the target that only lists the compiler's outputs is not blamed", async () => {
  const { events } = await readLog(fixture("outputs/assemblies"));
  const { causes } = await rebuildsOf(
    logOf(
      events.filter(({ commandLine }) => !commandLine?.includes("sign.sh")),
      26,
    ),
  );
  const cause = causes.find(({ file }) => file.endsWith("Signed.dll"));
  expect(cause).toMatchObject({ kind: "newer-input", writer: null });
});

test("a command on Windows names a file in any case", async () => {
  const tool = { name: "Tool", tasks: [{ name: "Exec", commandLine: String.raw`gen.cmd "Sub\made.CS"` }] };
  const log = buildOf([String.raw`C:\p\a.proj`, [tool, stale("Use", String.raw`sub\Made.cs`, "out")]]);
  expect((await rebuildsOf(log)).causes[0].reason).toContain("may be from Tool,");
});

test("a package's slow target is listed though it runs no tool, and the SDK's are not", async () => {
  expect(namesIn(await rebuildsOf(fixture("outputs/blazor-library")))).toEqual(["_ResolveWasmOutputs"]);
});

test("Visual Studio's restore is not listed", async () => {
  const events = buildEvents([["/p/a.proj", [runsTool, stale("Use", "in", "out")]]]);
  const targetFile = String.raw`C:\VS\Common7\IDE\CommonExtensions\Microsoft\NuGet\NuGet.targets`;
  expect(namesIn(await rebuildsOf(logOf(events)))).toEqual(["Tool"]);
  expect(namesIn(await rebuildsOf(logOf(events.map((event) => ({ ...event, targetFile })))))).toEqual([]);
});

test("a clean build lists none, and neither does a log without any check", async () => {
  expect(namesIn(await rebuildsOf(fixture("compare/twin-a")))).toEqual([]);
  expect(await rebuildsOf(buildOf(["/p/a.proj", [runsTool]]))).toMatchObject({
    build: "unknown",
    alwaysRun: [],
  });
});
