/** Runs a fresh Node process for each sample. Times are from start to exit, so they include Node's own start. */

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export interface ProcessCost {
  ms: number;
  peakMB: number;
}

const REPORT_PEAK = `
  import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const BARE_INFLATE = `
  const zlib = require("node:zlib");
  const gunzip = zlib.createGunzip({ chunkSize: 1 << 21, finishFlush: zlib.constants.Z_SYNC_FLUSH });
  require("node:fs").createReadStream(process.argv[1], { highWaterMark: 1 << 20 }).pipe(gunzip).resume();`;

const COMMAND = new URL("../dist/node/binlens.js", import.meta.url);

function runNode(args: string[]): ProcessCost {
  const preload = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const start = performance.now();
  const child = spawnSync(process.execPath, ["--import", preload, ...args], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const ms = performance.now() - start;
  if (child.status !== 0) throw new Error(`Node ended with ${child.status ?? child.signal}: ${child.stderr}`);
  return { ms, peakMB: Number(child.output[3]) / 1024 };
}

export function runCommand(...args: string[]): ProcessCost {
  return runNode([fileURLToPath(COMMAND), ...args]);
}

export function inflateInNode(log: string): ProcessCost {
  return runNode(["--eval", BARE_INFLATE, log]);
}
