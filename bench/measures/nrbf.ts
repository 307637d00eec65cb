import { fileURLToPath } from "node:url";
import { repeat, type Figure, type Measure } from "../measure.ts";
import { runCommand } from "../node.ts";

const HUGE_PAYLOADS = ["null-run-huge", "shared-references", "deep-chain"];

/** Prints the small payloads that describe something huge. They are the same whatever the log. */
export const measureNrbf: Measure = async (_log, { runs }) => {
  const figures: Figure[] = [];
  for (const payload of HUGE_PAYLOADS) {
    const path = fileURLToPath(new URL(`../../fixtures/nrbf/${payload}.nrbf`, import.meta.url));
    for (const flags of [[], ["--json"]]) {
      const costs = await repeat(runs, () => runCommand("nrbf", path, ...flags));
      const name = ["nrbf", payload, ...flags].join(" ");
      figures.push({ name, unit: "ms", samples: costs.map((cost) => cost.ms) });
      figures.push({ name: `${name}, peak memory`, unit: "MB", samples: costs.map((cost) => cost.peakMB) });
    }
  }
  return figures;
};
