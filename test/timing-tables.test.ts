import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import type { TableName, TrackName } from "../src/viewer/types/timing.ts";
import type { Viewer } from "../src/viewer/viewer.ts";
import { binlens } from "./support/cli.ts";
import { expectedOf, fixture, fixturePath, openLog, readLog } from "./support/logs.ts";
import { scratchFile, scratchFolder } from "./support/scratch.ts";

const timingOf = async (name: string) => (await openLog(fixture(name))).timing;

/** To the nearest half second, which is as exact as a sleep is. */
async function secondsIn(name: string, table: TableName): Promise<Record<string, number>> {
  const { rows } = await (await timingOf(name)).table(table);
  return Object.fromEntries(rows.map((row) => [fileName(row.name), Math.round(row.ms / 500) / 2]));
}

describe("self time", () => {
  test("leaves out waiting for other projects", async () => {
    const expected = { "Aside.proj": 7, "Base.proj": 6, "Right.proj": 6, "Left.proj": 1, "Top.proj": 1 };
    expect(await secondsIn("timing/one-node", "projects")).toEqual(expected);
    expect(await secondsIn("timing/one-node", "tasks")).toEqual({ Exec: 21 });
  });

  test("leaves out the targets that CallTarget runs", async () => {
    expect(await secondsIn("timing/call-target", "targets")).toEqual({
      Build: 3,
      Pack: 3,
      Prepare: 1.5,
      Compile: 0,
    });
    expect(await secondsIn("timing/call-target", "projects")).toEqual({ "Top.proj": 5.5, "Lib.proj": 2 });
  });

  test("leaves out what ran on a yielded node", async () => {
    expect(await secondsIn("timing/yield", "projects")).toMatchObject({ "Tool.proj": 6, "Other.proj": 2 });
  });

  test("does not count cached requests as runs, and leads to those that ran", async () => {
    const timing = await timingOf("critical-path");
    const { rows } = await timing.table("projects");
    expect(rows.map((row) => row.count)).toEqual([1, 1, 1, 1, 1, 1]);
    const runs = await timing.runs("tasks", 0, 2);
    expect(runs.map((run) => fileName(run.work!.project))).toEqual(["Lint.proj", "Data.proj"]);
  });
});

test("repeated evaluations and builds name the global properties that differ", async () => {
  const timing = await timingOf("demo-clean");
  const { rows } = await timing.table("evaluations");
  const index = rows.findIndex((row) => row.name.endsWith("Clock.csproj"));
  expect(rows[index]).toMatchObject({ count: 6, builds: 3, buildDifferences: ["TargetFramework"] });
  expect(rows[index].differences).toContain("MSBuildIsRestoring");
  const runs = await timing.runs("evaluations", index, 10);
  const frameworks = runs.map((run) => Object.fromEntries(run.properties!).TargetFramework);
  expect(new Set(frameworks)).toEqual(new Set([undefined, "netstandard2.0", "net10.0"]));
});

describe("analyzer and generator times", () => {
  const languages = readdirSync("fixtures").flatMap((name) => /^(lang-.*)\.binlog$/.exec(name)?.[1] ?? []);

  test.each(languages)("agree with the compiler's totals in %s", async (name) => {
    // In every language, a report's total is the last line with seconds before the table's heading.
    const { messages } = await readLog(fixture(name));
    const totals = messages.flatMap((message, index) => {
      if (!/\s%\s{3}/.test(message)) return [];
      const line = messages.slice(0, index).findLast((each) => /\d[.,]\d{3}/.test(each))!;
      return Number(/\d+[.,]\d{3}/.exec(line)![0].replace(/[.,]/, ""));
    });
    const timing = await timingOf(name);
    const tables = [await timing.table("analyzerAssemblies"), await timing.table("generatorAssemblies")];
    expect(tables.map((table) => table.totalMs)).toEqual(totals);
    expect(tables.map((table) => table.rowCount)).toEqual([5, 5]);
    const [analyzersMs, generatorsMs] = tables.map(({ rows }) => rows.reduce((sum, row) => sum + row.ms, 0));
    expect(Math.abs(analyzersMs - totals[0])).toBeLessThan(1);
    // The generators' total also has the compiler's own share, which is in no row.
    expect(generatorsMs).toBeGreaterThan(totals[1] / 2);
    expect(generatorsMs).toBeLessThan(totals[1] + 1);
  });

  test("are read from Visual Basic too", async () => {
    const { totalMs, rows } = await (await timingOf("timing/visual-basic")).table("analyzers", 1);
    expect(totalMs).toBe(545);
    expect(rows).toMatchObject([{ ms: 399, assembly: "Microsoft.CodeAnalysis.VisualBasic.NetAnalyzers" }]);
  });

  test("are summed over the compilations, and lead to each", async () => {
    const timing = await timingOf("demo-clean");
    const [slowest] = (await timing.table("analyzerAssemblies")).rows;
    const runs = await timing.runs("analyzerAssemblies", 0, 10);
    expect(runs.length).toBeGreaterThan(1);
    expect(runs.every((run) => run.work?.task === "Csc")).toBe(true);
    expect(runs.reduce((sum, run) => sum + run.ms, 0)).toBeCloseTo(slowest.ms, 2);
  });
});

test("the evaluation profile adds up to the evaluations, and checks are not counted twice", async () => {
  const timing = await timingOf("demo-tracked");
  const [profile, evaluations] = [await timing.table("profile", 3), await timing.table("evaluations")];
  expect(profile.totalMs / evaluations.totalMs).toBeCloseTo(1, 1);
  expect(profile.rows[2]).toMatchObject({ kind: "element", line: 14, count: 11 });
  const { rows } = await timing.table("checks");
  expect(rows.find((row) => row.name === "MSBuild.PropertiesUsageAnalyzer")?.ms).toBe(10.951);
});

describe("the timeline", () => {
  async function blocksIn(name: string, track: TrackName, widthPx: number, query = "") {
    const { timing, search } = await openLog(fixture(name));
    await search.run(query);
    const { totalMs } = await timing.outline();
    const { lanes } = await timing.window({ from: 0, to: totalMs, widthPx, firstLane: 0, laneCount: 9 });
    return lanes.flatMap((lane) => lane[track]);
  }

  test("gives as many blocks as the pixels can show", async () => {
    expect((await blocksIn("demo-clean", "target", 30)).length).toBeLessThan(30);
    expect((await blocksIn("demo-clean", "target", 1e7)).length).toBeGreaterThanOrEqual(
      expectedOf("demo-clean").counts.targets,
    );
  });

  test("keeps a failed task and a search hit at any zoom", async () => {
    expect(await blocksIn("demo-changed", "failed", 2)).toHaveLength(1);
    expect(await blocksIn("demo-clean", "failed", 2)).toHaveLength(0);
    expect(await blocksIn("demo-clean", "hits", 2, "$warning CS0168")).toHaveLength(1);
  });

  test("tells what is at a place, with a project's parent and children", async () => {
    const timing = await timingOf("critical-path");
    const data = await timing.detailsAt(0, ["project"], { from: 2500, to: 2501 });
    expect(data).toMatchObject({
      title: "Data.proj",
      parent: { title: "Web.proj" },
      children: [{ title: "Core.proj" }],
    });
    expect(await timing.detailsAt(1, ["project"], { from: 2500, to: 2501 })).toBeNull();
  });

  test("sums up only what lies in a range", async () => {
    const summary = await (await timingOf("critical-path")).summarizeRange({ from: 2000, to: 3000 });
    expect(summary).toMatchObject({
      workMs: 2000,
      nodeCount: 3,
      tasks: [{ name: "Exec", count: 2, ms: 2000 }],
    });
    expect(summary.busyShare).toBeCloseTo(2 / 3);
  });
});

describe("the commands", () => {
  const log = fixturePath("critical-path");

  test("critical-path prints the steps", () => {
    const { steps } = JSON.parse(binlens(["critical-path", log, "--json"]).stdout);
    expect(steps).toContainEqual(
      expect.objectContaining({
        id: expect.any(String),
        project: expect.stringMatching(/^\/.*\/Data\.proj$/),
        target: "Build",
        task: "Exec",
        ms: expect.closeTo(2011.6, 0),
      }),
    );
    expect(binlens(["critical-path", log]).stdout).toContain("2.012 s  Data.proj > Build > Exec");
  });

  test("slowest takes a limit", () => {
    const { projects } = JSON.parse(binlens(["slowest", log, "--limit", "1", "--json"]).stdout);
    expect(projects).toMatchObject({ rowCount: 6, rows: [{ name: expect.stringContaining("Lint.proj") }] });
    expect(binlens(["slowest", log]).stdout).toMatch(/Tasks by self time.*\n.*6x {2}Exec/);
    expect(binlens(["slowest", log, "--limit", "none"])).toMatchObject({ status: 2, stdout: "" });
  });

  test.each(["demo-clean", "killed", "timing/call-target"])(
    "trace has every task of %s, and nests",
    async (name) => {
      const output = join(scratchFolder(), "trace.json");
      expect(binlens(["trace", fixturePath(name), "-o", output]).status).toBe(0);
      const events: { ph: string; cat: string; tid: number; ts: number; dur: number }[] = JSON.parse(
        readFileSync(output, "utf8"),
      ).traceEvents;
      const { counts } = (await openLog(fixture(name))).status();
      expect(events.filter((event) => event.cat === "task")).toHaveLength(counts.tasks);

      const open = new Map<number, number[]>();
      const slices = events.filter((event) => event.ph === "X").sort((a, b) => a.ts - b.ts || b.dur - a.dur);
      const stickingOut = slices.filter(({ tid, ts, dur }) => {
        const ends = (open.get(tid) ?? []).filter((end) => end > ts);
        open.set(tid, [...ends, ts + dur]);
        return ends.some((end) => end < ts + dur);
      });
      expect(stickingOut).toEqual([]);
    },
  );

  test("trace does not write over the log", () => {
    const copy = scratchFile("a.binlog", fixture("critical-path"));
    expect(binlens(["trace", copy, "-o", copy])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the log itself"),
    });
    expect(new Uint8Array(readFileSync(copy))).toEqual(fixture("critical-path"));
  });
});

test.each<[string, (timing: Viewer["timing"]) => Promise<unknown>]>([
  ["the timeline", (timing) => timing.outline()],
  ["the analyzers' table", (timing) => timing.table("analyzers", 5)],
  ["the profile", (timing) => timing.table("profile", 5)],
])("%s can be stopped half way, and is right when asked for again", async (_, ask) => {
  const viewer = await openLog(fixture("demo-tracked"));
  const stopped = ask(viewer.timing);
  for (let step = 0; step < 5; step++) await Promise.resolve();
  viewer.stopWork();
  await expect(stopped).rejects.toMatchObject({ name: "WorkStopped" });
  expect(await ask(viewer.timing)).toEqual(await ask(await timingOf("demo-tracked")));
});
