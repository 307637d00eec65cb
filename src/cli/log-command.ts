/** What every command that reads a log shares. It loads the engine only when a log is opened. */

import type { Command } from "commander";
import type { Viewer } from "../viewer/viewer.ts";

export interface LogOptions {
  entry?: string;
  json?: boolean;
}

/** Adds `binlens NAME <log> [--entry NAME]`. */
export function logCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<log>", 'a binary log, a zip that holds one, or "-" for standard input')
    .option("--entry <name>", "the log to read, when the zip holds several");
}

/** Loads the log and its sidecar, prints its notices, runs `action`, and closes everything. */
export async function withLog<T>(
  path: string,
  options: LogOptions,
  action: (viewer: Viewer) => Promise<T>,
): Promise<T> {
  const { runOnLog } = await import("./open-log.ts");
  return runOnLog(path, options, action);
}
