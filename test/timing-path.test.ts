import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { LogEvent } from "../src/format/layouts.ts";
import { fileName } from "../src/format/paths.ts";
import { LogWriter } from "../src/format/writer.ts";
import type { CriticalPath } from "../src/viewer/types/timing.ts";
import type { Viewer } from "../src/viewer/viewer.ts";
import { concat, fixture, openLog, readLog } from "./support/logs.ts";

const TICKS_PER_MS = 10_000;
const HOUR_MS = 3_600_000;

const pathOf = async (log: Uint8Array) => (await openLog(log)).timing.criticalPath();

/** The projects whose sleep is on the path, in brackets if it only held a node. */
function sleepers({ steps }: CriticalPath): string[] {
  return steps
    .filter((step) => step.task === "Exec")
    .map(({ project, waitedFor }) => {
      const name = fileName(project).replace(".proj", "");
      return waitedFor === "node" ? `(${name})` : name;
    });
}

function written(events: LogEvent[]): Uint8Array {
  const writer = new LogWriter(26);
  for (const event of events) writer.write(event);
  writer.end();
  return concat(writer.take());
}

function shifted(event: LogEvent, ms: number): LogEvent {
  const { timestamp } = event;
  if (!timestamp) return event;
  return { ...event, timestamp: { ...timestamp, ticks: timestamp.ticks + BigInt(ms * TICKS_PER_MS) } };
}

async function expectSound({ timing }: Viewer): Promise<void> {
  const { steps, gaps, totalMs, dependencyMs, nodeWaitMs, gapMs } = await timing.criticalPath();
  const parts = [...steps, ...gaps].sort((a, b) => a.startMs - b.startMs || a.ms - b.ms);
  const ends = [0, ...parts.map((part) => part.startMs + part.ms)];
  expect(
    parts.filter((part, index) => !(part.ms >= 0 && Math.abs(part.startMs - ends[index]) < 0.002)),
  ).toEqual([]);
  expect(ends.at(-1)).toBeCloseTo(totalMs, 2);
  expect(dependencyMs + nodeWaitMs + gapMs).toBeCloseTo(totalMs, 1);

  const { lanes, parallelism } = await timing.outline();
  const [workMs] = await timing.selfTimes(["build"]);
  expect(workMs).toBeLessThanOrEqual(lanes.length * totalMs + 0.01);
  expect((await timing.table("projects")).totalMs).toBeLessThanOrEqual(workMs + 0.01);
  expect(parallelism.every((busy) => busy >= 0 && busy <= lanes.length + 0.001)).toBe(true);
}

describe("the critical path", () => {
  test.each([
    ["critical-path", ["Core", "Data", "Web", "All"]],
    ["timing/diamond", ["Base", "Right", "Top"]],
    ["timing/graph", ["Base", "Right", "Top"]],
    ["timing/one-node", ["(Base)", "(Left)", "(Right)", "Aside", "Top"]],
    ["timing/queue", ["(A)", "C", "Top"]],
    ["timing/yield", ["Tool", "Top"]],
    ["timing/ask-first", ["Base", "App", "Top"]],
    ["timing/call-target", ["Top", "Lib", "Top", "Top"]],
  ])("of %s is %j", async (name, expected) => {
    expect(sleepers(await pathOf(fixture(name)))).toEqual(expected);
  });

  test("goes through the targets that CallTarget runs", async () => {
    const { steps } = await pathOf(fixture("timing/call-target"));
    const sleeps = steps.filter((step) => step.task === "Exec");
    expect(sleeps.map((step) => step.target)).toEqual(["Prepare", "Build", "Pack", "Build"]);
  });

  test("follows a cached request to another node", async () => {
    const { steps } = await pathOf(fixture("timing/diamond"));
    const [base, right] = steps.filter((step) => step.task === "Exec");
    expect(base.node).not.toBe(right.node);
  });

  test("finds the run behind a cached request that does not name it, as in old logs", async () => {
    const { events } = await readLog(fixture("timing/diamond"));
    const path = await pathOf(written(events.filter((event) => event.kind !== "TargetSkipped")));
    expect(sleepers(path)).toEqual(["Base", "Right", "Top"]);
  });

  test("takes projects that are not built in parallel for a chain", async () => {
    const { events } = await readLog(fixture("timing/one-node"));
    const serial = events.filter(
      (event) => event.kind !== "TaskParameter" || event.itemType !== "BuildInParallel",
    );
    expect(sleepers(await pathOf(written(serial)))).toEqual(["Base", "Left", "Right", "Aside", "Top"]);
  });

  test("includes evaluation, the restore and each compilation that the end needed", async () => {
    const viewer = await openLog(fixture("demo-clean"));
    const { steps, totalMs } = await viewer.timing.criticalPath();
    const needed = steps.filter((step) => step.waitedFor === "dependency");
    const tasks = needed.filter(({ task }) => task === "RestoreTask" || task === "Csc");
    expect(tasks.map((step) => [fileName(step.project), step.restore])).toEqual([
      ["Demo.slnx", true],
      ["Clock.csproj", false],
      ["Billing.csproj", false],
      ["App.csproj", false],
    ]);
    expect(needed.filter((step) => step.kind === "evaluation").map((step) => step.restore)).toContain(false);
    expect(totalMs).toBeCloseTo(viewer.overview().durationMs!, 2);
  });

  test("of an evaluation without a build is that evaluation", async () => {
    const { steps } = await pathOf(fixture("evaluation-only"));
    expect(steps).toMatchObject([{ kind: "evaluation", target: null, task: null, startMs: 0 }]);
  });

  test("is summed up in phases", async () => {
    const { phases, longestSteps, nodeCount } = await (
      await openLog(fixture("critical-path"))
    ).timing.summary();
    // All is first evaluated and started, and at the end it sleeps.
    expect(phases.flatMap((phase) => phase.title || [])).toEqual(["All", "Core", "Data", "Web", "All"]);
    expect(fileName(longestSteps[0].project)).toBe("Data.proj");
    expect(nodeCount).toBe(3);
  });
});

describe("a clock that is set back", () => {
  test.each([600, 2000, 3000])("by an hour, %i ms into the build, changes nothing", async (afterMs) => {
    const { events } = await readLog(fixture("critical-path"));
    const start = events.find((event) => event.kind === "BuildStarted")!.timestamp!.ticks;
    const isLater = (event: LogEvent) =>
      (event.timestamp?.ticks ?? 0n) > start + BigInt(afterMs * TICKS_PER_MS);
    const viewer = await openLog(
      written(events.map((event) => (isLater(event) ? shifted(event, -HOUR_MS) : event))),
    );
    const path = await viewer.timing.criticalPath();
    expect(sleepers(path)).toEqual(["Core", "Data", "Web", "All"]);
    expect(path.totalMs).toBeCloseTo(4808.36, 1);
    expect((await viewer.timing.summary()).clockJumps).toBe(1);
  });
});

describe("steps and gaps fill the build, and no time is counted twice", () => {
  const corpus = process.env.BINLENS_CORPUS;
  const folders = ["fixtures", "fixtures/timing", ...(corpus ? [join(corpus, "public")] : [])];
  const logs = folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (/^(?!lang-).*\.binlog$/.test(name) ? join(folder, name) : [])),
  );

  test.each(logs)("in %s", async (log) => {
    await expectSound(await openLog(new Uint8Array(readFileSync(log))));
  });

  test("when events are lost and times are wrong", async () => {
    const names = ["timing/diamond", "timing/graph", "timing/call-target"];
    const builds = await Promise.all(names.map(async (name) => (await readLog(fixture(name))).events));
    const harm = fc.oneof(
      fc.constantFrom("lost", "timeless"),
      fc.integer({ min: -HOUR_MS, max: HOUR_MS }),
      fc.integer({ min: -900, max: 900 }),
    );
    const harms = fc.array(fc.tuple(fc.nat(200), harm), { maxLength: 30, size: "max" });
    const property = fc.asyncProperty(fc.constantFrom(0, 1, 2), harms, async (build, list) => {
      const byIndex = new Map(list);
      const events = builds[build].flatMap((event, index) => {
        const each = byIndex.get(index) ?? 0;
        if (each === "lost") return [];
        return each === "timeless" ? { ...event, timestamp: undefined } : shifted(event, each);
      });
      await expectSound(await openLog(written(events)));
    });
    await fc.assert(property, { seed: 9, numRuns: 100 });
  });
});

test("a project that held the one node is a dependency if the next one refers to it", async () => {
  // App asks for Geo and Draw at once, and Draw needs Geo.
  const { steps, nodeWaitMs } = await pathOf(fixture("cpp/header"));
  expect(steps.filter(({ task }) => task === "LIB")).toMatchObject([{ waitedFor: "dependency" }]);
  expect(nodeWaitMs).toBe(0);
});
