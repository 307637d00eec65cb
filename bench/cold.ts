/** Times analyses, each on a freshly opened log, so that none profits from another. */

import { nodeHost } from "../src/cli/host.ts";
import { withInput } from "../src/cli/input.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { repeat, type Figure, type Measure } from "./measure.ts";

type Analysis = (viewer: Viewer) => unknown;

function time(log: string, analyse: Analysis): Promise<number> {
  return withInput(log, async ({ name, source }) => {
    const viewer = new Viewer(nodeHost);
    try {
      await viewer.open({ name, source });
      const start = performance.now();
      await analyse(viewer);
      return performance.now() - start;
    } finally {
      await viewer.close();
    }
  });
}

export function measureCold(analyses: Record<string, Analysis>): Measure {
  return async (log, { runs }) => {
    const figures: Figure[] = [];
    for (const [name, analyse] of Object.entries(analyses)) {
      figures.push({ name, unit: "ms", samples: await repeat(runs, () => time(log, analyse)) });
    }
    return figures;
  };
}
