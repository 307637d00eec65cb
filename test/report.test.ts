import { describe, expect, test } from "vitest";
import { buildOf, copy } from "./outputs/build.ts";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath } from "./support/logs.ts";
import { scratchFile } from "./support/scratch.ts";
import { at, context, logOf } from "./support/tree.ts";

const report = (...args: string[]) => binlens(["report", ...args]);
const saved = (log: Uint8Array) => scratchFile("build.binlog", log);

/** A Windows build whose one task logs these events. */
function buildWith(events: object[], globalProperties: string[][] = []): string {
  const projectFile = "C:\\src\\App\\App.csproj";
  const task = context(0, 0, 0);
  const all = [
    { kind: "BuildStarted" },
    { kind: "ProjectStarted", context: context(0), projectFile, globalProperties },
    { kind: "TargetStarted", context: context(0, 0), targetName: "Build" },
    { kind: "TaskStarted", context: task, taskName: "Exec" },
    ...events.map((event) => ({ context: task, projectFile, ...event })),
    { kind: "TaskFinished", context: task, taskName: "Exec", succeeded: true },
    { kind: "TargetFinished", context: context(0, 0), targetName: "Build", succeeded: true },
    { kind: "ProjectFinished", context: context(0), projectFile, succeeded: true },
    { kind: "BuildFinished", succeeded: true },
  ];
  return saved(logOf(all.map((event, index) => ({ ...event, timestamp: at(index) }))));
}

const said = (message: string) => ({ kind: "Message", message });
const error = (message: string, fields = {}) => ({ kind: "Error", code: "MSB3073", message, ...fields });
const warning = (message: string, fields = {}) => ({ kind: "Warning", code: "W1", message, ...fields });

/** What a renderer would read as Markdown: all but fenced blocks and code spans, by CommonMark's rules. */
function outsideCode(markdown: string): string {
  return markdown
    .replace(/^ *```text\n[^]*?^ *```+ *$/gm, "")
    .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "");
}

describe("the report", () => {
  test.each([
    ["/usr/share/dotnet/sdk/10.0.100/NuGet.targets", "1 project", "A.cs"],
    ["/cache/nerdbank.gitversioning/3.10.94/build/PrivateP2PCaching.proj", "1 project", "A.cs"],
    ["/src/1.2.3/build/Tool.csproj", "2 projects", "App/A.cs"],
    ["/tmp/Generated.proj", "2 projects", "/src/App/A.cs"],
  ])("keeps its paths usable when the build also has %s", (other, count, file) => {
    const events = ["/src/App/App.csproj", other].flatMap((projectFile, id) => [
      { kind: "ProjectStarted", context: context(id), projectFile },
      { ...warning("Unused", { file: "/src/App/A.cs", line: 1 }), context: context(id), projectFile },
      { kind: "ProjectFinished", context: context(id), projectFile, succeeded: true },
    ]);
    const log = logOf([{ kind: "BuildStarted" }, ...events, { kind: "BuildFinished", succeeded: true }]);
    const { stdout } = report(saved(log));
    expect(stdout).toContain(` · ${count} · `);
    expect(stdout).toContain(` at \`${file}(1`);
  });

  test("names the project that a graph build was asked for, and not each that it started", () => {
    expect(report(fixturePath("timing/graph")).stdout).toContain("\n`Top.proj` · 5 projects · ");
  });

  test("does not let an error that every project repeats crowd out another", () => {
    const missing = (index: number) => error("No such package", { code: "NU1101", file: `P${index}.csproj` });
    const repeats = Array.from({ length: 400 }, (_, index) => [said(`Restoring P${index}`), missing(index)]);
    const { errors } = JSON.parse(report(buildWith([...repeats.flat(), error("Exited")]), "--json").stdout);
    expect(errors).toMatchObject({
      total: 401,
      items: [
        { message: "No such package", output: [] },
        { message: "Exited", output: expect.arrayContaining(["Restoring P399"]) },
      ],
    });
  });

  test("gives a conflict of versions once, although NuGet names each project and its references in it", () => {
    const conflict = (project: string, id: string) =>
      error(
        `Version conflict detected for ${id}. Install/reference ${id} 2.0.0 directly to project ${project} to resolve this issue. \n ${project} -> ${project}.Lib -> ${id} (>= 2.0.0)`,
        { code: "NU1107", file: `C:\\src\\${project}.csproj` },
      );
    const all = [
      ...Array.from({ length: 50 }, (_, index) => conflict(`Shop.P${index}`, "Json")),
      conflict("Api", "Api.Sdk"),
      conflict("Web", "Web.Sdk"),
    ];
    const { errors } = JSON.parse(report(buildWith(all), "--json").stdout);
    expect(errors.items.map(({ message }) => message.split(" ")[4])).toEqual([
      "Json.",
      "Api.Sdk.",
      "Web.Sdk.",
    ]);
  });

  test("lists once an error that a few projects repeat, and names them", () => {
    const { stdout } = report(fixturePath("one-fault"));
    const entries = stdout.split("\n").filter((line) => line.startsWith("- **`MSB3073"));
    expect(entries).toEqual([
      expect.stringMatching(/"stamp A".*\. The same in `B.proj`, `C.proj`, `D.proj` and 1 more$/),
      expect.stringMatching(/"stamp F".*in `F.proj › Build › Exec`$/),
    ]);
    expect(stdout).not.toContain("- … and");
    const { errors } = JSON.parse(report(fixturePath("one-fault"), "--json").stdout);
    expect(errors.items.map(({ repeatOf }) => repeatOf)).toEqual([null, 0, 0, 0, 0, null]);
  });

  test("gives a repeat's cause where it is another one", () => {
    const { stdout } = report(fixturePath("dependencies/refused-packages"));
    expect(stdout.split("\n").filter((line) => line.startsWith("  - In "))).toEqual([
      expect.stringContaining("`Needs.csproj`: Likely cause: `Acme.Private comes in through Needs.csproj →"),
    ]);
  });

  test("keeps failed tests apart from those that were cancelled", () => {
    const log = fixturePath("failed-tests-cancelled");
    const { stdout } = report(log);
    expect(stdout).toContain("### Failed without logging an error\n\n- `Fails.csproj › ");
    expect(stdout).toContain("### Running when it was cancelled\n\n- `Hangs.csproj › ");
    const { suspects } = JSON.parse(report(log, "--json").stdout);
    expect(suspects.map(({ state }) => state)).toEqual(["failed", "interrupted"]);
  });

  test("counts an error that one project repeats", () => {
    const twice = [error("Exited"), error("Exited")];
    expect(report(buildWith(twice)).stdout).toContain("Build › Exec`. Logged 2 times\n");
  });

  test("says what failed, and what changed since the baseline", () => {
    const { stdout, status } = report(fixturePath("demo-changed"), "--baseline", fixturePath("demo-clean"));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^## ❌ Build failed after 4.6 s\n/);
    expect(stdout).toContain("1 new error, 0 new warnings");
    expect(stdout).toContain("does not exist in the current context` at `App/Extra.cs(1,31)`");
    expect(stdout).toContain("package `Newtonsoft.Json`: `13.0.3` → `13.0.1`");
    expect(stdout).toContain("property `Channel`");
    expect(stdout).not.toContain("Why it rebuilt");
  });

  test("says what a silent failure means, and how many files a folded cause stands for", () => {
    expect(report(fixturePath("node-crash")).stdout).toMatch(/Exec`: The build ended without it/);
    expect(report(fixturePath("cpp/define")).stdout).toMatch(/vcxproj` and 2 other files rebuilt 6 targets/);
  });

  test("does not say that -question rebuilt anything, nor that a crashed node left no error", () => {
    expect(report(fixturePath("outputs/question-target")).stdout).toMatch(
      /### What is out of date\n\n- `news.md` left 1 target out of date/,
    );
    expect(report(fixturePath("node-crash")).stdout).toContain("### Never finished");
    expect(report(fixturePath("failed-without-error")).stdout).toContain(
      "### Failed without logging an error",
    );
  });

  test("gives a stack trace as one error, and counts its lines", () => {
    const { stdout } = report(fixturePath("compiler-crash"));
    expect(stdout).toMatch(/^- `Stack overflow\.`.*\n\n {2}```text\n {2}│ Repeated/m);
    expect(stdout).toContain("… and 5 more");
  });

  test("does not hide one warning without a code behind another target's", () => {
    const { stdout } = report(fixturePath("tool-failures"));
    expect(stdout).toContain("- `notes.md is empty` at `tools.proj(3,5)`, and 1 more from the same target\n");
    expect(stdout).toContain("- `There is no licence file` at `tools.proj(7,5)`\n");
  });

  test("is JSON too, and reads standard input", () => {
    const { stdout } = binlens(["report", "-", "--json"], { input: fixture("demo-touched") });
    expect(JSON.parse(stdout)).toMatchObject({
      outcome: "succeeded",
      warnings: { total: 1, items: [{ code: "CS0168", file: "Billing/Invoice.cs", count: 1 }] },
      rebuilds: { total: 1, items: [{ file: "Clock/Now.cs" }] },
      baseline: null,
    });
  });

  test("says that the errors which have no room are repeats", () => {
    const log = buildWith([...Array.from({ length: 60 }, () => error("Exited")), error("Other")]);
    const { stdout } = report(log);
    expect(stdout).toMatch(/^- .*`Exited`.*\. Logged at least 60 times\n- .*`Other`/m);
    expect(stdout).not.toContain("- … and");
    const { errors } = JSON.parse(report(log, "--json").stdout);
    expect(errors.items.map(({ unlistedRepeats }) => unlistedRepeats)).toEqual([59, 0]);
  });

  test("lets no text of the log become markup or a command", () => {
    const texts = [
      "EVIL `a` ``b`` **bold** [link](https://example.com) <img src=x> @someone #1 | cell",
      "EVIL\n\n# EVIL\r::error::EVIL\n```\nEVIL\u2028EVIL",
      "::warning::EVIL ##vso[task.complete]EVIL ###[error]EVIL #\u200b#vso[x] \x1b[31m\u202eEVIL\\",
      "`EVIL`",
    ];
    const log = buildWith(
      texts.flatMap((text) => [said(text), error(text, { file: text }), warning(text, { code: text })]),
    );
    const markdown = report(log).stdout;
    const json = report(log, "--json").stdout;
    expect(markdown).toContain("[link](https://example.com) <img src=x> @someone");
    expect(outsideCode(markdown)).not.toMatch(/EVIL|`/);
    expect(markdown.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}\u2028]/u);
    for (const output of [markdown, json]) expect(output).not.toMatch(/^\s*::|##\w*\[/m);
    expect(JSON.parse(json).errors.items[1].message).toBe(texts[1]);
  });

  test("fits a comment whatever the log holds, and counts what it leaves out", () => {
    const long = "語`".repeat(3000);
    const many = (make: (index: number) => object[]) => Array.from({ length: 150 }, (_, i) => make(i)).flat();
    const log = buildWith(
      many((i) => [
        said(long),
        error(long, { code: `E${i}`, file: long }),
        warning(long, { code: `W${i}`, file: long }),
      ]),
    );
    const { stdout } = report(log, "--baseline", buildWith([]));
    expect(Buffer.byteLength(stdout)).toBeLessThanOrEqual(60_000);
    expect(outsideCode(stdout)).not.toMatch(/語|`/);
    for (const title of ["Errors", "New warnings", "Warnings"]) {
      const items = stdout.split(`### ${title}\n`)[1].split("\n### ")[0].match(/^- .*/gm)!;
      expect(items.at(-1)).toBe(`- … and ${150 - (items.length - 1)} more`);
    }
  });

  test("masks secrets: bare, cut short, or known only to the baseline", () => {
    const password = `MADEUP${"x7Qz".repeat(150)}`;
    const log = buildWith(
      [said(`login ${password}`), error(`Refused: ${password}`), warning("Was MADEUPold9Key4, now new")],
      [["DeployPassword", password]],
    );
    const baseline = buildWith([], [["DeployPassword", "MADEUPold9Key4"]]);
    for (const format of [[], ["--json"]]) {
      const { stdout } = report(log, "--baseline", baseline, ...format);
      expect(stdout).toContain("Refused: REDACTED_password_1");
      expect(stdout).toContain("login REDACTED_password_1");
      expect(stdout).not.toMatch(/MADEUP|x7Qz/);
    }
  });

  test("masks a secret that a likely cause quotes and cuts", () => {
    const { stdout } = report(fixturePath("quoted-secret"));
    expect(stdout).toContain("FeedToken is REDACTED_password_1…. That is set by an environment variable.");
    expect(stdout).not.toContain("MADEUP");
  });

  test("masks the whole of a secret that holds an ellipsis", () => {
    const password = "MADEUP1…MADEUP2";
    const { stdout } = report(buildWith([error(`Refused: ${password}.`)], [["DeployPassword", password]]));
    expect(stdout).toContain("Refused: REDACTED_password_1.");
  });

  test("masks a secret that holds an ellipsis and is cut short", () => {
    const password = `MADEUP…${Array.from({ length: 100 }, (_, index) => `MADEUP${index}`).join("")}`;
    const log = buildWith([said(`login ${password}`), error("Refused")], [["DeployPassword", password]]);
    const { stdout } = report(log);
    expect(stdout).toContain("login REDACTED_password_1");
    expect(stdout).not.toMatch(/MADE|UP\d/);
  });

  test.each([
    ["holds an ellipsis", ["MADEUP1…MADEUP2MADEUP3"], "MADEUP1…MADEUP2…"],
    ["ends as another starts", ["Qx7zMADEUP1", "MADEUP2Qx7zMADEUP3"], "MADEUP2Qx7z…"],
    ["is whole, and ends as another starts", ["Qx7zMADEUP1", "MADEUP2Qx7z"], "MADEUP2Qx7z…"],
  ])("masks a secret before an ellipsis in the middle of a sentence, if it %s", (_, passwords, quote) => {
    const properties = passwords.map((password, index) => [`Deploy${index}Password`, password]);
    const { stdout } = report(buildWith([error(`Refused ${quote}, so it failed.`)], properties));
    expect(stdout).toMatch(/`Refused REDACTED_password_\d…, so it failed\.`/);
  });

  test("masks a secret that a tool printed in colour", () => {
    const { stdout } = report(
      buildWith([said("\x1b[2mpush --password MADEUP\x1b[0m7x9q"), error("Refused")]),
    );
    expect(stdout).toMatch(/│ push --password REDACTED_password_\d\n/);
  });
});

describe("--fail-on", () => {
  test.each([
    ["errors", "demo-changed", "1 error"],
    ["errors", "failed-without-error", "failed without logging an error"],
    ["errors", "killed", "breaks off"],
    ["double-writes", "outputs/links", "2 double writes"],
    ["secrets", "secrets", "possible secrets"],
  ])("%s fails %s, and still prints the report", (check, name, reason) => {
    const { status, stdout, stderr } = report(fixturePath(name), "--fail-on", check);
    expect(status).toBe(1);
    expect(stdout).toMatch(new RegExp(`❌ ${check}: .*${reason}`));
    expect(stderr).toContain(reason);
    expect(stdout).not.toMatch(/madeup/i);
  });

  test("a sound build passes every check", () => {
    const log = fixturePath("demo-clean");
    const checks = ["--fail-on", "errors,new-warnings", "--fail-on", "double-writes,secrets"];
    const { status, stdout } = report(log, "--baseline", log, ...checks);
    expect(status).toBe(0);
    expect(stdout.match(/^- ✅/gm)).toHaveLength(4);
  });

  test("a warning is new unless it only moved", () => {
    const baseline = buildWith([warning("old", { file: "a.cs", line: 1 })]);
    const moved = warning("old", { file: "a.cs", line: 9 });
    const check = (...events: object[]) =>
      report(buildWith(events), "--baseline", baseline, "--fail-on", "new-warnings");
    expect(check(moved).status).toBe(0);
    const { status, stdout } = check(moved, warning("fresh", { file: "C:\\src\\App\\b.cs", line: 2 }));
    expect(status).toBe(1);
    expect(stdout).toContain("### New warnings\n\n- **`W1`** `fresh` at `b.cs(2)`\n\n");
  });

  test("two copies of one file are no fault", () => {
    const tasks = [copy("a", "b"), copy("a", "c"), copy("b", "c")];
    const log = saved(buildOf(["/p/a.proj", [{ name: "Build", tasks }]]));
    expect(JSON.parse(binlens(["double-writes", log, "--json"]).stdout)).toMatchObject([
      { sameOrigin: true },
    ]);
    expect(report(log, "--fail-on", "double-writes").status).toBe(0);
  });

  test.each([
    [["--fail-on", "new-warnings"], "needs --baseline"],
    [["--fail-on", "errors,typos"], "The checks are errors"],
    [["--baseline", "missing.binlog"], "Cannot open missing.binlog"],
  ])("%j is bad usage", (args, message) => {
    const { status, stdout, stderr } = report(fixturePath("secrets"), ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(message);
  });
});

test("an F# error reads as a sentence in the report and the summary, and is exact in JSON", () => {
  const message = "Expected type\x1d    'int list'    \x1dbut here has type\x1d    'string'";
  const log = scratchFile("f.binlog", logOf([{ kind: "Error", code: "FS0001", message }]));
  for (const command of ["report", "summary"])
    expect(binlens([command, log]).stdout).toContain("Expected type 'int list' but here has type 'string'");
  expect(JSON.parse(binlens(["summary", log, "--json"]).stdout).errors[0].message).toBe(message);
});
