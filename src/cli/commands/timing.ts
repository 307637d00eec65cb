import { writeFile } from "node:fs/promises";
import { InvalidArgumentError, type Command } from "commander";
import type { Viewer } from "../../viewer/viewer.ts";
import { systemReason, UsageError } from "../errors.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printableJson, printNotice, printResult, writeRaw } from "../output.ts";
import { isSameFile } from "../same-file.ts";
import { describeCriticalPath, describeSlowest, tableNames, type Slowest } from "../timing-text.ts";

type SlowestOptions = LogOptions & { limit: number };
type TraceOptions = LogOptions & { output?: string };

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

async function printCriticalPath(viewer: Viewer, options: LogOptions): Promise<void> {
  if ((await viewer.timing.summary()).clockJumps > 0)
    printNotice("The clock was set back during the build. Later times are shifted to make up for it.");
  await printResult(await viewer.timing.criticalPath(), options, describeCriticalPath);
}

async function printSlowest(viewer: Viewer, options: SlowestOptions): Promise<void> {
  const tables = tableNames.map(async (name) => [name, await viewer.timing.table(name, options.limit)]);
  await printResult(Object.fromEntries(await Promise.all(tables)) as Slowest, options, describeSlowest);
}

async function writeTrace(viewer: Viewer, { output }: TraceOptions): Promise<void> {
  const trace = await viewer.timing.startTrace();
  function* pieces() {
    for (let piece; (piece = viewer.timing.tracePiece(trace)) !== null;) yield piece;
  }
  if (output === undefined || output === "-") {
    for (const piece of pieces()) await writeRaw(printableJson(piece));
    return;
  }
  await writeFile(output, pieces()).catch((error) => {
    throw new UsageError(`Cannot write ${output}: ${systemReason(error)}.`);
  });
}

async function refuseToOverwrite(log: string, output: string): Promise<void> {
  if (await isSameFile(log, output))
    throw new UsageError(`${output} is the log itself. Choose another name for the trace.`);
}

export function register(program: Command): void {
  logCommand(program, "critical-path", "show the chain of work that the build's end waited for")
    .option("--json", "print JSON")
    .action((log: string, options: LogOptions) =>
      withLog(log, options, (viewer) => printCriticalPath(viewer, options)),
    );

  logCommand(program, "slowest", "list the slowest projects, targets, tasks, evaluations and analyzers")
    .option("--limit <count>", "how many rows each table has", parseLimit, 10)
    .option("--json", "print JSON")
    .action((log: string, options: SlowestOptions) =>
      withLog(log, options, (viewer) => printSlowest(viewer, options)),
    );

  logCommand(program, "trace", "write a Chrome trace, which Perfetto opens")
    .option("-o, --output <file>", "write to this file instead of standard output")
    .option("--json", "print JSON, as this command always does")
    .action(async (log: string, options: TraceOptions) => {
      if (options.output) await refuseToOverwrite(log, options.output);
      await withLog(log, options, (viewer) => writeTrace(viewer, options));
    });
}
