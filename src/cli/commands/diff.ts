import type { Command } from "commander";
import type { DiffOptions } from "../diff-logs.ts";

export function register(program: Command): void {
  program
    .command("diff")
    .description("show what differs between two builds, likely causes first")
    .argument("<before>", 'a binary log, a zip that holds one, or "-" for standard input')
    .argument("<after>", "the log to compare with it")
    .option("--all", "list every effect and every part of a change, not only the first few")
    .option("--exact", "also report folders, separators, ids, timestamps and order")
    .option(
      "--entry <name>",
      "the log to read from a zip that holds several; give it twice for two names",
      collect,
    )
    .option("--json", "print JSON")
    .action(async (before: string, after: string, options: DiffOptions) => {
      const { diffLogs } = await import("../diff-logs.ts");
      await diffLogs(before, after, options);
    });
}

function collect(name: string, earlier: string[] = []): string[] {
  return [...earlier, name];
}
