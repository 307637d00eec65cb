import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import type { Change } from "../src/viewer/types/compare.ts";
import { buildEvents } from "./outputs/build.ts";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog } from "./support/logs.ts";
import { logOf } from "./support/tree.ts";

async function compare(before: string, after: string, exact = false) {
  const viewers = [await openLog(fixture(before)), await openLog(fixture(after))];
  return { ...(await compareLogs(viewers[0], viewers[1], { exact })), viewers };
}

function brief({ category, name, before, after, removed, added }: Change): string {
  const values =
    removed.length + added.length > 0 ? `-${removed.length} +${added.at(-1)}` : `${before} > ${after}`;
  return `${category} ${name}: ${values}`;
}

describe("demo-clean against demo-changed", () => {
  test("puts the error and the four changes before all their effects", async () => {
    const { changes, diagnostics } = await compare("demo-clean", "demo-changed");
    const first = changes.slice(
      0,
      changes.findIndex(({ rank }) => rank === "effect"),
    );
    expect(first.map(brief)).toEqual([
      "outcome Build: succeeded > failed",
      "diagnostic CS0103: null > error CS0103: The name 'missing' does not exist in the current context",
      "file Directory.Build.props: -1 +<DefineConstants>$(DefineConstants);BETA</DefineConstants>",
      'file Billing/Billing.csproj: -1 +<PackageReference Include="Newtonsoft.Json" Version="13.0.1" />',
      "package Newtonsoft.Json: 13.0.3 > 13.0.1",
      "property DefineConstants: -0 +BETA",
      "property Channel: dev > beta",
      "property Channel: dev-app > beta-app",
      "item Compile: null > Extra.cs",
    ]);
    expect(diagnostics).toMatchObject({ new: [{ code: "CS0103", project: "App/App.csproj" }], fixed: [] });
  });

  test("has one row for a switch that changed in every project, and none for the folder", async () => {
    const { changes } = await compare("demo-clean", "demo-changed");
    const defines = changes.filter(({ name }) => name === "Csc /define");
    expect(defines.map(({ added, occurrences }) => [added, occurrences.length])).toEqual([[["BETA"], 5]]);
    expect(JSON.stringify(changes.map(({ before, after }) => [before, after]))).not.toMatch(/\/src\/|agent/);
    // These are in the second log's evaluations only because its logger was behind.
    expect(changes.filter(({ category }) => category === "item").map(({ name }) => name)).toEqual([
      "Compile",
    ]);
  });

  test("leads from every occurrence to something in both logs", async () => {
    const { changes, viewers } = await compare("demo-clean", "demo-changed");
    for (const { links } of changes.flatMap(({ occurrences }) => occurrences)) {
      for (const [side, { id, file }] of [links.before, links.after].entries()) {
        expect(id ? viewers[side].tree.details(id) : await viewers[side].files.read(file!)).toBeTruthy();
      }
    }
    const { links } = changes.find(({ after }) => after === "beta-app")!;
    expect(JSON.stringify(viewers[0].tree.details(links.before.id!)!.line)).toContain("dev-app");
  });
});

test("two clean builds in different folders differ only in time, unless compared exactly", async () => {
  const { changes, time } = await compare("compare/twin-a", "compare/twin-b");
  expect(changes).toEqual([]);
  expect(time.tasks[0].name).toBe("Csc");
  const exact = await compare("compare/twin-a", "compare/twin-b", true);
  expect(exact.changes.map(brief)).toContain("global SolutionDir: /src/twin/ > /src/agent/3/s/");
});

test("a build with nothing to do differs in the targets that ran, and in the one property it was not given", async () => {
  const { changes } = await compare("demo-clean", "demo-noop");
  expect(changes.map(brief)).toContain("target CoreCompile: ran > up to date");
  expect(changes.filter(({ rank }) => rank === "cause").map(brief)).toEqual([
    "global ReportAnalyzer: true > null",
  ]);
});

test("what a failed build never reached is no cause of its failure", async () => {
  const { changes, notices } = await compare("compare/finished", "compare/stopped");
  expect(changes.filter(({ rank }) => rank === "cause").map(brief)).toEqual([
    "file App.proj: -1 +<PropertyGroup><Flavor>fancy</Flavor></PropertyGroup>",
    "property Flavor: plain > fancy",
    "environment REGION: north > null",
  ]);
  expect(changes.map(brief)).toContain("project Late.proj: in the build > null");
  expect(notices).toEqual([
    expect.stringMatching(/^The second log has projects that could not be evaluated/),
  ]);
});

test("what targets did before the logger wrote the evaluation down is no difference", async () => {
  expect((await compare("compare/prompt", "compare/late")).changes).toEqual([]);
  expect((await compare("compare/late", "compare/prompt")).changes).toEqual([]);
  const resized = await compare("compare/prompt", "compare/late-resized");
  expect(resized.changes.map(brief)).toEqual([
    "metadata Size: small > large",
    "parameter Size: small > large",
  ]);
  const exact = await compare("compare/prompt", "compare/late", true);
  expect(exact.changes.map(brief)).toEqual(
    expect.arrayContaining([
      "metadata Checked: null > true",
      "metadata Kind: unknown > .png",
      "metadata Ship: null > Never",
      "item FileWrites: null > obj/stamp.txt",
    ]),
  );
});

test("a file that is named after the start of a folder's hash is the same file", async () => {
  const files = async (exact) =>
    (await compare("compare/prompt", "compare/late", exact)).changes.filter(({ name }) => name === "File");
  expect(await files(false)).toEqual([]);
  expect(await files(true)).toMatchObject([{ before: expect.stringMatching(/^Outputs\.\w{10}\.txt$/) }]);
});

test("says what a log does not record, instead of calling it removed", async () => {
  const { changes, notices } = await compare("demo-clean", "demo-no-imports");
  expect(notices).toContain("The second log embeds no files, so files are not compared.");
  expect(changes.filter(({ category }) => category === "file" || category === "package")).toEqual([]);
  expect((await compare("killed", "cancelled")).notices[0]).toMatch(
    /^The first log ends before its build did/,
  );
});

const corpus = process.env.BINLENS_CORPUS;
const publicLogs = corpus
  ? readdirSync(join(corpus, "public")).map((name) => join(corpus, "public", name))
  : [];
const ownLogs = [
  "demo-changed",
  "oddities",
  "killed",
  "cycle",
  "evaluation-only",
  "malformed-project",
  "lang-ja",
];

test.each([...ownLogs.map(fixturePath), ...publicLogs.filter((path) => path.endsWith(".binlog"))])(
  "%s against itself shows nothing",
  async (path) => {
    const viewers = [await openLog(readFileSync(path)), await openLog(readFileSync(path))];
    const { changes, diagnostics, time } = await compareLogs(viewers[0], viewers[1]);
    expect(
      [changes, diagnostics.new, diagnostics.fixed, time.projects, time.targets, time.tasks].flat(),
    ).toEqual([]);
  },
);

describe("binlens diff", () => {
  const demos = [fixturePath("demo-clean"), fixturePath("demo-changed")];

  test("prints the changes as JSON, with time apart", () => {
    const { status, stdout } = binlens(["diff", ...demos, "--json"]);
    const { changes, time } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(changes).toContainEqual(
      expect.objectContaining({
        category: "package",
        project: "Billing/Billing.csproj",
        name: "Newtonsoft.Json",
        before: "13.0.3",
        after: "13.0.1",
      }),
    );
    expect(time.tasks[0].name).toBe("RestoreTask");
  });

  test("prints the causes on the first screen", () => {
    const screen = binlens(["diff", ...demos])
      .stdout.split("\n")
      .slice(0, 24)
      .join("\n");
    for (const text of ["CS0103", "Channel: dev -> beta", "+ BETA", "13.0.3 -> 13.0.1", "+ Extra.cs"]) {
      expect(screen).toContain(text);
    }
  });

  test("gives the same answer and notices for a second log from a file and from a pipe", () => {
    const fromFile = binlens(["diff", fixturePath("cancelled"), fixturePath("killed")]);
    const fromPipe = binlens(["diff", fixturePath("cancelled"), "-"], { input: fixture("killed") });
    expect(fromFile.stderr).toContain("cut off");
    expect(fromFile).toEqual(fromPipe);
  });

  test("names the first log in one line when neither can be read", () => {
    const { status, stderr } = binlens(["diff", "README.md", "package.json"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^binlens: error: README\.md: .*\n$/)]);
  });

  test("says so when it finds effects but no cause", () => {
    const { stdout } = binlens(["diff", fixturePath("demo-noop"), fixturePath("demo-touched")]);
    expect(stdout).toMatch(/^Likely causes\n {2}None found\..*\n\nEffects$/m);
  });

  test("says so when nothing differs, and names the log that it cannot read", () => {
    expect(binlens(["diff", fixturePath("cycle"), fixturePath("cycle")]).stdout).toBe("No differences.\n");
    const { status, stderr } = binlens(["diff", fixturePath("cycle"), "package.json"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("package.json")]);
  });
});

test("a C++ tool that was up to date in one build has no changed arguments", async () => {
  const { changes } = await compare("cpp/noop", "cpp/header");
  expect(
    changes
      .filter(({ category }) => category === "command")
      .map(brief)
      .sort(),
  ).toEqual([
    "command CL: did not run > ran",
    "command LIB: did not run > ran",
    "command Link: did not run > ran",
    "command MultiToolTask: did not run > ran",
  ]);
});

test("a tool that ran once more did run in both builds, and the further command is shown", async () => {
  const target = { name: "ClCompile", tasks: [{ name: "CL", commandLine: "CL.exe /c a.cpp" }] };
  const once = buildEvents([["C:\\p\\a.vcxproj", [target]]]);
  const twice = once.flatMap((event) =>
    event.kind === "TaskCommandLine" ? [event, { ...event, commandLine: "CL.exe /c b.cpp" }] : event,
  );
  const { changes } = await compareLogs(await openLog(logOf(once)), await openLog(logOf(twice)));
  expect(changes).toMatchObject([{ category: "command", removed: [], added: ["CL.exe", "/c", "b.cpp"] }]);
});
