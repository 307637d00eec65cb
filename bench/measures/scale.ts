/** A large log beside a smaller one of the same kind: whether time grows in step, and memory while it is used. */

import { openInPage, withPage } from "../browser.ts";
import { repeat, type Figure, type Measure } from "../measure.ts";
import { countEvents, runCommand } from "../node.ts";
import { EXPLORING, walkFigures } from "../walk.ts";

const loadInPage = async (log: string) => (await withPage((tab) => openInPage(tab, log))).loadedMs;
const loadInNode = async (log: string) => runCommand("summary", log).ms;

/** The baseline is taken before and after, since the machine's speed can change within a minute. */
async function shareOfLinear(load: typeof loadInPage, log: string, baseline: string, factor: number) {
  const before = await load(baseline);
  const ms = await load(log);
  const baselineMs = (before + (await load(baseline))) / 2;
  return { ms, baselineMs, percent: (100 * ms) / (factor * baselineMs) };
}

async function linearFigures(log: string, baseline: string, runs: number): Promise<Figure[]> {
  const factor = countEvents(log) / countEvents(baseline);
  const figures: Figure[] = [];
  for (const [place, load] of Object.entries({ Chromium: loadInPage, Node: loadInNode })) {
    const all = await repeat(runs, () => shareOfLinear(load, log, baseline, factor));
    figures.push(
      { name: `${place}: the baseline loaded`, unit: "ms", samples: all.map((run) => run.baselineMs) },
      {
        name: `${place}: ${factor.toFixed(1)} times its events`,
        unit: "ms",
        samples: all.map((run) => run.ms),
      },
      { name: `${place}: share of linear time`, unit: "%", samples: all.map((run) => run.percent) },
    );
  }
  return figures;
}

export const measureScale: Measure = async (log, { baseline, runs }) => [
  ...(baseline ? await linearFigures(log, baseline, runs) : []),
  ...(await walkFigures(EXPLORING, log, runs)),
];
