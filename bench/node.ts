/** Runs a fresh Node process for each sample. Times are from start to exit, so they include Node's own start. */

import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { REPORT_PEAK_FLAG } from "./peak-memory.ts";

export interface ProcessCost {
  ms: number;
  peakMB: number;
}

const BARE_INFLATE = `
  const zlib = require("node:zlib");
  const gunzip = zlib.createGunzip({ chunkSize: 1 << 21, finishFlush: zlib.constants.Z_SYNC_FLUSH });
  require("node:fs").createReadStream(process.argv[1], { highWaterMark: 1 << 20 }).pipe(gunzip).resume();`;

const COMMAND = new URL("../dist/node/binlens.js", import.meta.url);

function runNode(args: string[]): ProcessCost {
  const start = performance.now();
  const child = spawnSync(process.execPath, [REPORT_PEAK_FLAG, ...args], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
  });
  const ms = performance.now() - start;
  if (child.status !== 0) throw new Error(`Node ended with ${child.status ?? child.signal}: ${child.stderr}`);
  return { ms, peakMB: Number(child.output[3]) / 1024 };
}

export function runCommand(...args: string[]): ProcessCost {
  return runNode([fileURLToPath(COMMAND), ...args]);
}

export function countEvents(log: string): number {
  const args = [fileURLToPath(COMMAND), "summary", log, "--json"];
  const json = execFileSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  return (JSON.parse(json) as { counts: { events: number } }).counts.events;
}

export function inflateInNode(log: string): ProcessCost {
  return runNode(["--eval", BARE_INFLATE, log]);
}
