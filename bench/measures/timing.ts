/** The timing analyses in Node, and the longest main-thread task in Chromium while the user moves about. */

import type { Page } from "@playwright/test";
import { runOnLog } from "../../src/cli/open-log.ts";
import type { TimingApi } from "../../src/viewer/timing/timing-api.ts";
import { openInPage, withPage } from "../browser.ts";
import { repeat, type Figure, type Settings } from "../measure.ts";

type Sample = Record<string, number>;

/** In this order, on one open log. The first does the groundwork that the others share. */
const analyses: Record<string, (timing: TimingApi) => Promise<unknown>> = {
  "Self time": (timing) => timing.selfTimes(["build"]),
  "Critical path": (timing) => timing.criticalPath(),
  "Timeline lanes": (timing) => timing.outline(),
  "Project, target and task totals": (timing) =>
    Promise.all((["projects", "targets", "tasks"] as const).map((name) => timing.table(name))),
  Evaluations: (timing) => timing.table("evaluations"),
  "Analyzers and generators": (timing) =>
    Promise.all([timing.table("analyzers"), timing.table("generators")]),
  "Evaluation profile and BuildCheck": (timing) =>
    Promise.all([timing.table("profile"), timing.table("checks")]),
};

function timeAnalyses(log: string): Promise<Sample> {
  return runOnLog(log, {}, async ({ timing }) => {
    const sample: Sample = {};
    for (const [name, analyse] of Object.entries(analyses)) {
      const start = performance.now();
      await analyse(timing);
      sample[`Node: ${name}`] = performance.now() - start;
    }
    return sample;
  });
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  args?: { name?: string };
}

/** From the browser's own trace, since the Long Tasks API says nothing about tasks under 50 ms. */
async function longestTaskMs(page: Page, act: () => Promise<void>): Promise<number> {
  const browser = page.context().browser();
  if (!browser) throw new Error("The browser cannot be traced.");
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await act();
  await page.waitForTimeout(500);
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const mainThreads = new Set(events.filter((event) => event.args?.name === "CrRendererMain").map(threadOf));
  const tasks = events.filter((event) => event.name === "RunTask" && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error("The trace has no main-thread tasks.");
  return tasks.reduce((longest, task) => Math.max(longest, task.dur ?? 0), 0) / 1000;
}

async function turnWheel(page: Page, deltaY: number, turns: number): Promise<void> {
  for (let turn = 0; turn < turns; turn++) {
    await page.mouse.wheel(0, deltaY);
    await page.waitForTimeout(16);
  }
}

async function zoom(page: Page): Promise<void> {
  await turnWheel(page, -120, 40);
  await turnWheel(page, 120, 40);
}

async function expandAndScroll(page: Page): Promise<void> {
  for (let step = 0; step < 20; step++) {
    for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key, { delay: 16 });
  }
  await turnWheel(page, -600, 40);
  await turnWheel(page, 600, 40);
}

async function timeGestures(page: Page, log: string): Promise<Sample> {
  await openInPage(page, log);
  const views = page.getByRole("tablist", { name: "Views" });
  await views.getByRole("tab", { name: "Timeline" }).click();
  await page.getByRole("table", { name: "Critical path" }).waitFor();
  await page.getByRole("application", { name: /^Timeline/ }).hover();
  const zooming = await longestTaskMs(page, () => zoom(page));

  await views.getByRole("tab", { name: "Tree" }).click();
  const tree = page.getByRole("tree", { name: "Build" });
  await tree.hover();
  await tree.focus();
  return {
    "Chromium: longest task while zooming the timeline": zooming,
    "Chromium: longest task while expanding and scrolling the tree": await longestTaskMs(page, () =>
      expandAndScroll(page),
    ),
  };
}

export async function measureTiming(log: string, { runs }: Settings): Promise<Figure[]> {
  const samples = await repeat(runs, async () => ({
    ...(await timeAnalyses(log)),
    ...(await withPage((page) => timeGestures(page, log))),
  }));
  return Object.keys(samples[0]).map((name) => ({
    name,
    unit: "ms",
    samples: samples.map((each) => each[name]),
  }));
}
