/**
 * npm run fuzz -- [--seconds N] [--from SEED] [TARGET…]
 *
 * The cases run in a child with little memory, so that a hang or a runaway allocation is a find like any other.
 */

import { fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { seeded } from "./mutate.ts";
import { targets } from "./targets.ts";

const HANG_MS = 30_000;
const HEAP_MB = 768;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "60" }, from: { type: "string", default: "1000" } },
});

async function runCases(name: string): Promise<void> {
  const end = Date.now() + 1000 * Number(values.seconds);
  const counts = { answered: 0, refused: 0, failed: 0 };
  const places = new Set<string>();
  for (let seed = Number(values.from); Date.now() < end; seed++) {
    await new Promise((resolve) => process.send!({ seed }, resolve));
    try {
      counts[await targets[name](seeded(seed))]++;
    } catch (error) {
      const lines = String((error as Error).stack).split("\n");
      const place = lines.find((line) => line.startsWith("    at ")) ?? "";
      if (!places.has(place)) console.log(`${name} ${seed}: ${lines.slice(0, 5).join("\n")}`);
      places.add(place);
      counts.failed++;
      process.exitCode = 1;
    }
  }
  console.log(`${name}: ${counts.answered} answered, ${counts.refused} refused, ${counts.failed} failed`);
  process.disconnect();
}

function watch(name: string): Promise<boolean> {
  const child = fork(
    fileURLToPath(import.meta.url),
    [name, "--seconds", values.seconds, "--from", values.from],
    {
      execArgv: [...process.execArgv, `--max-old-space-size=${HEAP_MB}`],
    },
  );
  const watchdog = setTimeout(() => child.kill("SIGKILL"), HANG_MS);
  let seed = NaN;
  child.on("message", (message: { seed: number }) => {
    seed = message.seed;
    watchdog.refresh();
  });
  return new Promise((resolve) => {
    child.on("exit", (code, signal) => {
      clearTimeout(watchdog);
      if (signal) console.log(`${name} ${seed}: hung or crashed (${signal})`);
      resolve(code === 0);
    });
  });
}

if (process.send) await runCases(positionals[0]);
else {
  for (const name of positionals.length > 0 ? positionals : Object.keys(targets)) {
    if (!Object.hasOwn(targets, name)) throw new Error(`The targets are ${Object.keys(targets).join(", ")}.`);
    if (!(await watch(name))) process.exitCode = 1;
  }
}
