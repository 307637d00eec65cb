import { InvalidArgumentError, type Command } from "commander";
import type { HtmlOptions } from "../html.ts";
import { logCommand } from "../log-command.ts";
import type { OpenOptions } from "../serve/open.ts";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

export function register(program: Command): void {
  program
    .command("open")
    .description('show logs in the browser; the word "open" may be left out')
    .argument("<log...>", 'binary logs, zips that hold one, or "-" for standard input')
    .option("--port <number>", "the port to serve on (default: a free one)", parsePort)
    .option("--no-browser", "only print the address")
    .action(async (logs: string[], options: OpenOptions) => {
      const { openInBrowser } = await import("../serve/open.ts");
      await openInBrowser(logs, options);
    });

  logCommand(program, "html", "write the viewer and a log of up to 100 MB as one page")
    .requiredOption("-o, --output <file>", "the page to write")
    .action(async (log: string, options: HtmlOptions) => {
      const { writeHtml } = await import("../html.ts");
      await writeHtml(log, options);
    });
}
