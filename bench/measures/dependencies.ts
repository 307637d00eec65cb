/** The analyses of dependencies. Each is timed on a freshly opened log, so that none profits from another. */

import { nodeHost } from "../../src/cli/host.ts";
import { withInput } from "../../src/cli/input.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { repeat, type Figure, type Measure } from "../measure.ts";

const analyses: Record<string, (viewer: Viewer) => Promise<unknown>> = {
  Packages: ({ dependencies }) => dependencies.packages(),
  "`$nuget project(.) Json`": ({ search }) => search.run("$nuget project(.) Json"),
  "Assembly resolution": ({ dependencies }) => dependencies.resolution(),
  "Project graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "projects" }),
  "Package graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "packages" }),
  "Target graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "targets" }),
};

function time(log: string, analyse: (viewer: Viewer) => Promise<unknown>): Promise<number> {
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

export const measureDependencies: Measure = async (log, { runs }) => {
  const figures: Figure[] = [];
  for (const [name, analyse] of Object.entries(analyses)) {
    figures.push({ name, unit: "ms", samples: await repeat(runs, () => time(log, analyse)) });
  }
  return figures;
};
