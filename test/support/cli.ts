import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { resolve } from "node:path";

/** The built command: run `npm run build:node` before these tests. */
export const COMMAND = resolve("dist/node/binlens.js");

export function binlens(args: string[], options: SpawnSyncOptions = {}) {
  const child = spawnSync(process.execPath, [COMMAND, ...args], { maxBuffer: 2 ** 28, ...options });
  if (child.error) throw child.error;
  return {
    status: child.status,
    bytes: Buffer.from(child.stdout),
    stdout: String(child.stdout),
    stderr: String(child.stderr),
  };
}

export function jsonLines(text: string) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
