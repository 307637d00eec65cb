import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { binlens, COMMAND, jsonLines } from "./support/cli.ts";
import { expectedOf, fixture, fixturePath } from "./support/logs.ts";
import { RawLog } from "./support/raw-log.ts";
import { scratchFile, scratchFolder } from "./support/scratch.ts";
import { logOf } from "./support/tree.ts";

const posixOnly = test.skipIf(process.platform === "win32");

function expectRefusal(args: string[], reason: RegExp) {
  const { status, stdout, stderr } = binlens(args);
  expect(stderr).toMatch(/^binlens: error: [^\n]+\n$/);
  expect(stderr).toMatch(reason);
  expect(stdout).toBe("");
  expect(status).toBe(2);
}

describe("usage", () => {
  posixOnly("the file that package.json names runs by itself and knows its version", () => {
    const { bin, version } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(spawnSync(bin.binlens, ["--version"], { encoding: "utf8" }).stdout).toBe(`${version}\n`);
  });

  test("--help lists the commands", () => {
    const { status, stdout } = binlens(["--help"]);
    for (const name of ["summary", "events", "files", "cat"]) expect(stdout).toContain(`\n  ${name} `);
    expect(status).toBe(0);
  });

  test.each([
    [["summary"], /missing required argument 'log'/],
    [["summary", "a.binlog", "--jsno"], /unknown option.*--json/],
    [["summary", "absent.binlog"], /absent\.binlog: no such file/],
    [["events", "absent.binlog"], /absent\.binlog: no such file/],
    [["files", "fixtures"], /is a folder/],
    [["summary", "package.json"], /package\.json/],
    [["events", "package.json"], /package\.json/],
    [["cat", fixturePath("embedded-files"), "/absent.txt"], /no file \/absent\.txt/],
    [["cat", fixturePath("demo-no-imports"), "/a.txt"], /embeds no files/],
  ])("%j is refused in one line", (args, reason) => expectRefusal(args, reason));
});

describe("summary", () => {
  test("describes a failed build, and exits with 0", () => {
    const { status, stdout, stderr } = binlens(["summary", fixturePath("demo-changed")]);
    expect(stdout.split("\n").slice(0, 6)).toEqual([
      "Build failed: 1 error, 1 warning",
      "50 projects, 14 evaluations, 828 targets, 560 tasks, 17,336 events, 145 embedded files",
      "Format 26, complete",
      "",
      "/src/agent/7/demo/App/Extra.cs(1,31): error CS0103: The name 'missing' does not exist in the current context",
      "  in /src/agent/7/demo/App/App.csproj › CoreCompile › Csc",
    ]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  test("--json gives the same answers as MSBuild", () => {
    const { formatVersion, complete, succeeded, counts, errors, warnings } = expectedOf("demo-changed");
    const summary = JSON.parse(binlens(["summary", fixturePath("demo-changed"), "--json"]).stdout);
    expect(summary).toMatchObject({
      formatVersion,
      complete,
      succeeded,
      counts,
      errors,
      warnings,
      notices: [],
    });
  });

  test("names the task where no error does", () => {
    const textOf = (name: string) => binlens(["summary", fixturePath(name)]).stdout;
    expect(textOf("failed-without-error")).toMatch(/^Failed without logging an error: .* › Quiet$/m);
    expect(textOf("killed")).toMatch(/^Still running where the log ends: App.csproj › /m);
  });

  test("a cut log is a notice on stderr, not a failure", () => {
    const { status, stdout, stderr } = binlens(["summary", fixturePath("killed"), "--json"]);
    const summary = JSON.parse(stdout);
    expect(summary).toMatchObject({ complete: false, succeeded: null });
    expect(stderr).toBe(`binlens: notice: ${summary.notices[0]}\n`);
    expect(status).toBe(0);
  });

  test("control characters in a log never reach the terminal", () => {
    const message = "\x1b[2Jred\x1b]0;title\x07 \x9b1m \rover\0";
    const log = new RawLog(28);
    log.event(9, { message }, log.ostrs(null, "E1", "a.cs", null), 1, 0, 0, 0);
    const path = scratchFile("a.binlog", log.finish());

    const text = binlens(["summary", path]).stdout;
    expect(text).toContain(String.raw`a.cs(1): error E1: \x1b[2Jred\x1b]0;title\x07 \x9b1m \x0dover\x00`);
    const json = binlens(["summary", path, "--json"]).stdout;
    expect(json.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    expect(JSON.parse(json).errors[0].message).toBe(message);
  });
});

describe("events", () => {
  test.each(["oddities", "conflict-v28", "lang-ja"])("prints MSBuild's kinds and messages for %s", (name) => {
    const events = jsonLines(binlens(["events", fixturePath(name)]).stdout);
    const hash = createHash("sha256");
    const kinds: Record<string, number> = {};
    for (const { kind, message } of events) {
      hash.update(message + "\n");
      kinds[kind] = (kinds[kind] ?? 0) + 1;
    }
    expect(kinds).toEqual(expectedOf(name).kinds);
    expect(hash.digest("hex")).toBe(expectedOf(name).messagesSha256);
  });

  test("an event that is written in pieces is still one line of JSON", () => {
    // After the first character, every cut of this text at an even length divides a surrogate pair.
    const message = `\x9b${"😀".repeat(100_000)}"\n`;
    const items = Array.from({ length: 300 }, (_, i) => ({
      spec: `${i}.cs`,
      metadata: [["Link", `a\\${i}`]],
    }));
    const itemGroups = [{ itemType: "Compile", items }];
    const log = logOf([
      { kind: "Message", message },
      { kind: "ProjectEvaluationFinished", projectFile: "a.proj", itemGroups },
    ]);
    const { stdout } = binlens(["events", scratchFile("large.binlog", log)]);
    expect(jsonLines(stdout)).toMatchObject([{ message }, { projectFile: "a.proj", itemGroups }]);
    expect(stdout).not.toContain("\x9b");
  });

  test("reports a cut on stderr", () => {
    const { status, stderr } = binlens(["events", fixturePath("killed")]);
    expect(stderr).toMatch(/^binlens: notice: /);
    expect(status).toBe(0);
  });

  test("ends quietly when the reader closes the pipe", async () => {
    const child = spawn(process.execPath, [COMMAND, "events", fixturePath("demo-clean")]);
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.once("data", () => child.stdout.destroy());
    const [status] = await once(child, "close");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });
});

describe("files and cat", () => {
  const log = fixturePath("embedded-files");

  test("files lists paths and sizes", () => {
    expect(binlens(["files", log]).stdout).toContain("   6  /src/embedded/名前 with space.txt\n");
    const files = JSON.parse(binlens(["files", log, "--json"]).stdout);
    expect(files).toHaveLength(11);
    expect(files).toContainEqual({ path: "/src/embedded/binary.bin", size: 256 });
  });

  test("cat prints the exact bytes", () => {
    const everyByte = Array.from({ length: 256 }, (_, byte) => byte);
    expect([...binlens(["cat", log, "/src/embedded/binary.bin"]).bytes]).toEqual(everyByte);
    expect(binlens(["cat", log, "/src/embedded/empty.txt"])).toMatchObject({ status: 0, stdout: "" });
  });

  test.each(["a.b.ProjectImports.zip", "a.b.buildsources.zip"])("%s supplies the sources", (sidecar) => {
    const zip = readFileSync("fixtures/demo-sidecar.ProjectImports.zip");
    const path = join(scratchFolder({ "a.b.binlog": fixture("demo-sidecar"), [sidecar]: zip }), "a.b.binlog");
    expect(binlens(["cat", path, "/src/demo/Docs/Docs.csproj"]).stdout).toContain("<Project");
    expect(JSON.parse(binlens(["summary", path, "--json"]).stdout).counts.files).toBe(0);
  });

  test("a broken sidecar is a notice", () => {
    const zip = readFileSync("fixtures/demo-sidecar.ProjectImports.zip").subarray(0, 20);
    const folder = scratchFolder({ "a.binlog": fixture("demo-sidecar"), "a.ProjectImports.zip": zip });
    const { status, stdout, stderr } = binlens(["summary", join(folder, "a.binlog")]);
    expect(stderr).toMatch(/^binlens: notice: .*a\.ProjectImports\.zip/);
    expect(stdout).toContain("Build succeeded");
    expect(status).toBe(0);
  });
});

describe("input", () => {
  const zipOfTwo = () => zipSync({ "x/one.binlog": fixture("secrets"), "two.binlog": fixture("cycle") });
  const countsIn = (stdout: string) => JSON.parse(stdout).counts;

  test.each(["summary", "events"])("%s lists the logs of a zip that holds several", (command) => {
    const zip = scratchFile("logs.zip", zipOfTwo());
    expectRefusal([command, zip], /^(?=.*--entry)(?=.*x\/one\.binlog)(?=.*two\.binlog)/);
    expectRefusal([command, zip, "--entry", "three.binlog"], /three\.binlog/);
  });

  test("--entry chooses one of them", () => {
    const args = [scratchFile("logs.zip", zipOfTwo()), "--entry", "two.binlog"];
    const { counts } = expectedOf("cycle");
    expect(countsIn(binlens(["summary", ...args, "--json"]).stdout)).toEqual(counts);
    expect(jsonLines(binlens(["events", ...args]).stdout)).toHaveLength(counts.events);
  });

  test.each([
    ["a log", () => fixture("cycle")],
    ["a zip", () => zipSync({ "a.binlog": fixture("cycle") })],
  ])("- reads %s from standard input", (_, make) => {
    const { stdout } = binlens(["summary", "-", "--json"], { input: make() });
    expect(countsIn(stdout)).toEqual(expectedOf("cycle").counts);
  });

  posixOnly("a path that is a pipe can be read, embedded files included", () => {
    const script = 'cat "$1" | "$0" cat /dev/stdin /src/embedded/utf8.txt';
    const { stdout } = spawnSync("sh", ["-c", script, COMMAND, fixturePath("embedded-files")]);
    expect(String(stdout)).toBe("Größe café\r\nline two\r\n");
  });
});
