/** Redacting a log, with the command and in the page: finding, writing and scanning the result again. */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repeat, type Figure, type Measure } from "../measure.ts";
import { runCommand } from "../node.ts";
import { REDACTING, walkFigures } from "../walk.ts";

async function commandFigures(log: string, runs: number): Promise<Figure[]> {
  const folder = mkdtempSync(join(tmpdir(), "binlens-bench-"));
  try {
    const costs = await repeat(runs, () => runCommand("redact", log, "-o", join(folder, "redacted.binlog")));
    return [
      { name: "Node: `redact`, start to exit", unit: "ms", samples: costs.map((cost) => cost.ms) },
      { name: "Node: `redact`, peak memory", unit: "MB", samples: costs.map((cost) => cost.peakMB) },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const measureRedact: Measure = async (log, { runs }) => [
  ...(await commandFigures(log, runs)),
  ...(await walkFigures(REDACTING, log, runs)),
];
