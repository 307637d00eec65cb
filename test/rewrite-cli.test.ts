import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readRecords } from "../src/library/index.ts";
import { mapStrings } from "../src/rewrite/map-strings.ts";
import { binlens } from "./support/cli.ts";
import { concat, expectedOf, fixture, inflatedFixture, openLog, readLog, summaryOf } from "./support/logs.ts";
import { int, RawLog } from "./support/raw-log.ts";
import { collect } from "./support/rewriting.ts";
import { scratchFolder } from "./support/scratch.ts";

/** A folder with a fixture as in.binlog, and the command run in it. */
function folderWith(name: string) {
  const cwd = scratchFolder({ "in.binlog": fixture(name) });
  const run = (line: string) => binlens(line.split(" "), { cwd });
  const read = (file: string) => new Uint8Array(readFileSync(join(cwd, file)));
  return { cwd, run, read, json: (line: string) => JSON.parse(run(`${line} --json`).stdout) };
}

describe("rewrite", () => {
  test("files go to a sidecar and back to the same bytes, or nowhere", async () => {
    const { json, read } = folderWith("secrets");
    expect(json("rewrite in.binlog -o a.binlog --files sidecar")).toMatchObject({
      sidecar: "a.ProjectImports.zip",
    });
    expect((await summaryOf(read("a.binlog"))).counts.files).toBe(0);
    expect(json("rewrite a.binlog -o b.binlog --files embed --mode structured")).toMatchObject({
      sidecar: null,
    });
    expect(gunzipSync(read("b.binlog")).equals(inflatedFixture("secrets"))).toBe(true);
    expect(json("rewrite a.binlog -o c.binlog")).toMatchObject({ sidecar: "c.ProjectImports.zip" });
    expect(json("rewrite b.binlog -o d.binlog --files drop")).toMatchObject({ sidecar: null });
    expect((await summaryOf(read("d.binlog"))).counts.files).toBe(0);
  });

  test("a killed build's log becomes well formed", async () => {
    const { json, read } = folderWith("killed");
    const { counts } = expectedOf("killed");
    expect(json("rewrite in.binlog -o out.binlog")).toMatchObject({ repaired: true, events: counts.events });
    expect(await summaryOf(read("out.binlog"))).toMatchObject({ complete: true, notices: [], counts });
  });
});

describe("redact", () => {
  test("--check fails before and passes after, and no report shows a secret", () => {
    const { cwd, run, json } = folderWith("secrets");
    const check = run("redact in.binlog --check -o unused.binlog");
    const kept = run("redact in.binlog --dry-run --keep password --keep username --json");
    const real = run("redact in.binlog -o out.binlog");
    expect([check.status, kept.status, real.status]).toEqual([1, 0, 0]);
    expect(check.stdout + kept.stdout + real.stdout + real.stderr).not.toMatch(/madeup/i);
    expect(JSON.parse(kept.stdout).findings).toMatchObject([
      { kind: "privatekey" },
      { kind: "token", count: 3 },
    ]);
    expect(run("redact out.binlog --check").status).toBe(0);
    expect(json("redact out.binlog --dry-run --secret feed.example").findings).toMatchObject([
      { kind: "custom" },
    ]);
    expect(readdirSync(cwd).sort()).toEqual(["in.binlog", "out.binlog"]);
  });

  test("a sidecar is redacted beside the output", () => {
    const { run } = folderWith("secrets");
    run("rewrite in.binlog -o a.binlog --files sidecar");
    run("redact a.binlog -o b.binlog");
    expect(run("cat b.binlog /src/deploy/deploy.proj").stdout).toContain("<DeployPassword>REDACTED_");
  });
});

test.each([
  ["redact in.binlog", /-o/],
  ["redact in.binlog -o ./in.binlog", /never overwritten/],
  ["rewrite in.binlog -o link.binlog", /never overwritten/],
  ["rewrite in.binlog -o missing/out.binlog", /Cannot write missing/],
  ["redact in.binlog --check --keep everything", /--keep takes/],
  ["slice in.binlog --project Nope -o out.binlog", /no project "Nope". It has: deploy.proj/],
])("%s is refused, and leaves everything as it was", (line, reason) => {
  const { cwd, run, read } = folderWith("secrets");
  linkSync(join(cwd, "in.binlog"), join(cwd, "link.binlog"));
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
  expect(readdirSync(cwd).sort()).toEqual(["in.binlog", "link.binlog"]);
  expect(read("in.binlog")).toEqual(fixture("secrets"));
});

describe("slice", () => {
  test("holds the project, its evaluations and its sources, and no string of the rest", async () => {
    const { json, read } = folderWith("demo-clean");
    expect(json("slice in.binlog --project clock -o out.binlog").projects).toEqual([
      expect.stringMatching(/Clock.csproj$/),
    ]);
    const slice = read("out.binlog");
    const { events } = await readLog(slice);
    const startsOfClock = (all: typeof events) =>
      all.filter(
        (event) =>
          /^(Project|Task).*Started$/.test(event.kind) && event.projectFile?.endsWith("Clock.csproj"),
      ).length;
    expect(startsOfClock(events)).toBe(startsOfClock((await readLog(fixture("demo-clean"))).events));
    const projects = new Set(
      events.flatMap((event) => (/^(Project.*|Target)Started$/.test(event.kind) ? event.projectFile : [])),
    );
    expect(projects.size).toBe(1);

    const used = new Set<string>();
    for (const event of events) mapStrings(event, (text) => (used.add(text), text));
    const stored = (await collect(readRecords(slice))).filter(({ kind }) => kind === 24);
    expect(
      stored.map(({ bytes }) => Buffer.from(bytes).toString()).filter((text) => !used.has(text)),
    ).toEqual([]);

    const viewer = await openLog(slice);
    expect(await viewer.summary()).toMatchObject({ complete: true, notices: [] });
    const paths = (await viewer.files.list()).map(({ path }) => path).join("\n");
    expect(paths).toMatch(/Clock.csproj$/m);
    expect(paths).toMatch(/Directory.Build.props$/m);
    expect(paths).not.toMatch(/Billing|Docs|\/App\//);
    expect((await viewer.search.run("$task Csc"))!.total).toBe(2);
  });

  test("a solution keeps its evaluations", async () => {
    const { run, read } = folderWith("demo-clean");
    run("slice in.binlog --project Demo.slnx -o out.binlog");
    expect((await summaryOf(read("out.binlog"))).counts.evaluations).toBe(2);
  });

  test("a name that two projects have is refused", () => {
    const { run } = folderWith("oddities");
    expect(run("slice in.binlog --project x.proj -o out.binlog").stderr).toMatch(/several projects/);
  });
});

test("an archive too large for memory goes through a temporary file unchanged", () => {
  const zip = zipSync({ "\\big.bin": new Uint8Array(40 << 20).fill(7, 1 << 20) }, { level: 0 });
  const log = concat(
    new RawLog(28).message("a").finish().subarray(0, -1),
    [17, ...int(zip.length)],
    zip,
    [0],
  );
  const cwd = scratchFolder({ "in.binlog": log });
  expect(binlens(["rewrite", "in.binlog", "-o", "out.binlog"], { cwd }).status).toBe(0);
  expect(gunzipSync(readFileSync(join(cwd, "out.binlog"))).equals(log)).toBe(true);
});
