/** Comparing the log with other builds, or else with itself and a copy that differs everywhere, once both are open. */

import { mkdtempSync, openAsBlob, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { nodeHost } from "../../src/cli/host.ts";
import { blobSource } from "../../src/format/byte-source.ts";
import { compareLogs } from "../../src/viewer/compare/compare-logs.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { withPage } from "../browser.ts";
import { repeat, type Figure, type Measure } from "../measure.ts";
import { runCommand } from "../node.ts";

const LIMIT_MS = 600_000;

/** Guards against timing a comparison that did not do its work. */
type Check = (changeCount: number) => boolean;

async function compareInNode(logs: string[], isExpected?: Check): Promise<number> {
  const viewers = logs.map(() => new Viewer(nodeHost));
  try {
    for (const [index, name] of logs.entries())
      await viewers[index].open({ name, source: blobSource(await openAsBlob(name)) });
    const start = performance.now();
    const { changes } = await compareLogs(viewers[0], viewers[1]);
    if (isExpected && !isExpected(changes.length))
      throw new Error(`${logs.join(" and ")} have ${changes.length} differences.`);
    return performance.now() - start;
  } finally {
    await Promise.all(viewers.map((viewer) => viewer.close()));
  }
}

function compareInPage(logs: string[]): Promise<{ firstRowsMs: number; ms: number }> {
  return withPage(async (page) => {
    await page.locator("input[type=file]").first().setInputFiles(logs);
    const measured = () => performance.getEntriesByName("binlens:compare").at(-1)?.duration;
    const duration = await page.waitForFunction(measured, null, { polling: 200, timeout: LIMIT_MS });
    const ms = (await duration.jsonValue())!;
    const preview = () => performance.getEntriesByName("binlens:compare-preview").at(-1)?.duration;
    return { firstRowsMs: (await page.evaluate(preview)) ?? ms, ms };
  });
}

async function figuresOf(name: string, logs: string[], runs: number, isExpected?: Check): Promise<Figure[]> {
  const commands = await repeat(runs, () => runCommand("diff", ...logs));
  const pages = await repeat(runs, () => compareInPage(logs));
  return [
    {
      name: `${name}, in Node`,
      unit: "ms",
      samples: await repeat(runs, () => compareInNode(logs, isExpected)),
    },
    { name: `${name}, in the page`, unit: "ms", samples: pages.map(({ ms }) => ms) },
    {
      name: `${name}, first rows in the page`,
      unit: "ms",
      samples: pages.map(({ firstRowsMs }) => firstRowsMs),
    },
    { name: `${name}: \`diff\`, start to exit`, unit: "ms", samples: commands.map(({ ms }) => ms) },
    { name: `${name}: \`diff\`, peak memory`, unit: "MB", samples: commands.map(({ peakMB }) => peakMB) },
  ];
}

async function figuresOfCopies(log: string, runs: number): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "binlens-bench-"));
  try {
    // This changes about as much as a build of another configuration does.
    const copy = join(folder, "copy.binlog");
    runCommand("redact", log, "--secret", "Debug", "-o", copy);
    return [
      ...(await figuresOf("With itself", [log, log], runs, (count) => count === 0)),
      ...(await figuresOf("With `Debug` replaced", [log, copy], runs, (count) => count > 0)),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const measureDiff: Measure = async (log, { runs, against }) => {
  if (!against) return figuresOfCopies(log, runs);
  const figures: Figure[] = [];
  for (const other of against)
    figures.push(...(await figuresOf(`With ${basename(other)}`, [log, other], runs)));
  return figures;
};
