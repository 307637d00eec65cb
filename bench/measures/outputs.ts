/** The analyses of rebuilds, copies and size. Each runs first on a freshly opened log, so nothing is cached. */

import { readFile } from "node:fs/promises";
import { nodeHost } from "../../src/cli/host.ts";
import { bytesSource } from "../../src/format/byte-source.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { repeat, type Figure, type Measure } from "../measure.ts";

const analyses: Record<string, (viewer: Viewer) => unknown> = {
  "why it rebuilt": (viewer) => viewer.outputs.rebuilds(),
  "double writes": (viewer) => viewer.outputs.doubleWrites(),
  "`$copy .dll`": (viewer) => viewer.search.run("$copy .dll"),
  "`$copy` of a file that was not copied": (viewer) => viewer.search.run("$copy no-such-file"),
  "compiler commands": (viewer) => viewer.outputs.commands(),
  "log size": (viewer) => viewer.outputs.size(),
};

async function timeOnFreshLog(bytes: Uint8Array, analyse: (viewer: Viewer) => unknown): Promise<number> {
  const viewer = new Viewer(nodeHost);
  try {
    await viewer.open({ name: "bench.binlog", source: bytesSource(bytes) });
    const start = performance.now();
    await analyse(viewer);
    return performance.now() - start;
  } finally {
    await viewer.close();
  }
}

export const measureOutputs: Measure = async (log, { runs }) => {
  const bytes = await readFile(log);
  const figures: Figure[] = [];
  for (const [name, analyse] of Object.entries(analyses)) {
    const samples = await repeat(runs, () => timeOnFreshLog(bytes, analyse));
    figures.push({ name: `Node: ${name}`, unit: "ms", samples });
  }
  return figures;
};
