/** Comparing the log with itself, once both copies are open. */

import { openAsBlob } from "node:fs";
import { nodeHost } from "../../src/cli/host.ts";
import { blobSource } from "../../src/format/byte-source.ts";
import { compareLogs } from "../../src/viewer/compare/compare-logs.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { withPage } from "../browser.ts";
import { repeat, type Measure } from "../measure.ts";
import { runCommand } from "../node.ts";

const LIMIT_MS = 600_000;

async function compareInNode(log: string): Promise<number> {
  const viewers = [new Viewer(nodeHost), new Viewer(nodeHost)];
  try {
    for (const viewer of viewers) await viewer.open({ name: log, source: blobSource(await openAsBlob(log)) });
    const start = performance.now();
    const { changes } = await compareLogs(viewers[0], viewers[1]);
    if (changes.length > 0) throw new Error(`${log} differs from itself.`);
    return performance.now() - start;
  } finally {
    await Promise.all(viewers.map((viewer) => viewer.close()));
  }
}

function compareInPage(log: string): Promise<number> {
  return withPage(async (page) => {
    await page.locator("input[type=file]").first().setInputFiles([log, log]);
    await page.getByText("No differences", { exact: true }).waitFor({ timeout: LIMIT_MS });
    return page.evaluate(() => performance.getEntriesByName("binlens:compare").at(-1)!.duration);
  });
}

export const measureDiff: Measure = async (log, { runs }) => {
  const commands = await repeat(runs, () => runCommand("diff", log, log));
  return [
    {
      name: "Compare with itself, in Node",
      unit: "ms",
      samples: await repeat(runs, () => compareInNode(log)),
    },
    {
      name: "Compare with itself, in the page",
      unit: "ms",
      samples: await repeat(runs, () => compareInPage(log)),
    },
    { name: "`binlens diff`, with opening both", unit: "ms", samples: commands.map(({ ms }) => ms) },
    { name: "`binlens diff`, peak memory", unit: "MB", samples: commands.map(({ peakMB }) => peakMB) },
  ];
};
