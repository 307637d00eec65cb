import { InvalidArgumentError, type Command } from "commander";
import type { SearchOptions } from "../search-logs.ts";

function parseLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function register(program: Command): void {
  program
    .command("search")
    .description("search one or more logs, or every .binlog in a folder")
    .usage("[options] <log>... <query>")
    .argument("<log>", 'a binary log, a folder of them, or "-" for standard input')
    .argument("<query...>", "any further logs, and last the query, in quotes")
    .option("--limit <count>", "print at most this many hits; the total stays exact", parseLimit)
    .option("--entry <name>", "the log to read, when the zip holds several")
    .option("--json", "print JSON")
    // A query can be a switch, such as -bl.
    .allowUnknownOption()
    .action(async (log: string, rest: string[], options: SearchOptions) => {
      const { searchLogs } = await import("../search-logs.ts");
      await searchLogs([log, ...rest.slice(0, -1)], rest[rest.length - 1], options);
    });
}
