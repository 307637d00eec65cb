import type { Command } from "commander";
import { logCommand, type LogOptions } from "../log-command.ts";

export function register(program: Command): void {
  logCommand(program, "events", "print every event as a line of JSON")
    .option("--json", "accepted for symmetry: the output is always JSON lines")
    .action(async (log: string, options: LogOptions) => {
      const { printEvents } = await import("../print-events.ts");
      await printEvents(log, options);
    });
}
