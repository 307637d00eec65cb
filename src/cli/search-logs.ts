/** `binlens search`. Hits are printed as they are fetched, since there can be millions. */

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { countOf } from "../format/count.ts";
import type { Problem } from "../search/query/ast.ts";
import { parseQuery } from "../search/query/parse.ts";
import { formatQueryTime } from "../search/query/values.ts";
import type { Hit, SearchSummary } from "../viewer/types/index.ts";
import type { Viewer } from "../viewer/viewer.ts";
import { describeError, EXIT_BAD_INPUT, UsageError } from "./errors.ts";
import { withLog, type LogOptions } from "./log-command.ts";
import { printError, printJsonLines, printLines, printNotice, writeRaw } from "./output.ts";

export interface SearchOptions extends LogOptions {
  limit?: number;
}

const PAGE_HITS = 2000;
const MAX_LINE_LENGTH = 1000;

export async function searchLogs(paths: string[], query: string, options: SearchOptions): Promise<void> {
  if (query.trim() === "") throw new UsageError("The query is empty.");
  refuseMistakes(parseQuery(query).problems);
  const logs = paths.flatMap(logsAt);
  const namesLogs = paths.length > 1 || logs[0] !== paths[0];
  const printer = options.json ? new JsonPrinter() : new TextPrinter();
  let total = 0;
  for (const log of logs) {
    try {
      total += await withLog(log, options, (viewer) =>
        searchLog(viewer, query, printer, namesLogs ? log : undefined, options),
      );
    } catch (error) {
      if (!namesLogs) throw error;
      // One bad file among many does not cost the others their hits.
      printError(describeError(error));
      process.exitCode = EXIT_BAD_INPUT;
    }
  }
  await printer.end(total);
}

function refuseMistakes(problems: Problem[]): void {
  const mistake = problems.find((problem) => problem.isError);
  if (mistake)
    throw new UsageError(`The query has a mistake at character ${mistake.from + 1}. ${mistake.message}`);
}

function logsAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (/^-./.test(path)) throw new UsageError(`Unknown option ${path}.`);
    return [path];
  }
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.binlog$/i.test(name),
  );
  if (names.length === 0) throw new UsageError(`The folder ${path} holds no .binlog file.`);
  return names.toSorted().map((name) => join(path, name));
}

async function searchLog(
  viewer: Viewer,
  query: string,
  printer: Printer,
  log: string | undefined,
  options: SearchOptions,
) {
  const summary = (await viewer.search.run(query))!;
  refuseMistakes(summary.problems);
  for (const note of [...summary.problems.map((problem) => problem.message), ...summary.notes])
    printNotice(note);
  const wanted = Math.min(summary.total, (options.limit ?? Infinity) - printer.printed);
  for (let start = 0; start < wanted; start += PAGE_HITS) {
    const hits = viewer.search.hits(start, Math.min(PAGE_HITS, wanted - start));
    await printer.print(hits, summary, log);
    printer.printed += hits.length;
  }
  return summary.total;
}

interface Printer {
  printed: number;
  print(hits: Hit[], summary: SearchSummary, log: string | undefined): Promise<void>;
  end(total: number): Promise<void>;
}

class JsonPrinter implements Printer {
  printed = 0;

  async print(hits: Hit[], _summary: SearchSummary, log: string | undefined): Promise<void> {
    for (const [index, hit] of hits.entries()) {
      await writeRaw(this.printed + index === 0 ? '{"hits": [\n ' : ",");
      await printJsonLines([{ ...hit, log }]);
    }
  }

  end(total: number): Promise<void> {
    return writeRaw(`${this.printed === 0 ? '{"hits": [' : ""}], "total": ${total}}\n`);
  }
}

class TextPrinter implements Printer {
  printed = 0;
  private heading = "";

  print(hits: Hit[], summary: SearchSummary, log: string | undefined): Promise<void> {
    const lines: string[] = [];
    for (const hit of hits) {
      const heading = [...(log ? [log] : []), ...(summary.isReport ? [] : hit.path)].join(" › ");
      if (heading !== this.heading) lines.push(heading || "Build");
      this.heading = heading;
      lines.push(
        "  ".repeat(summary.isReport ? hit.path.length : 1) + timesOf(hit, summary) + shorten(hit.text),
      );
    }
    return printLines(lines);
  }

  end(total: number): Promise<void> {
    return printLines([countOf(total, "hit") + (this.printed < total ? `, ${this.printed} shown` : "")]);
  }
}

function timesOf({ durationMs, startMs, endMs }: Hit, { measures }: SearchSummary): string {
  const duration =
    measures.includes("duration") && durationMs !== undefined ? [`${Math.round(durationMs)} ms`] : [];
  const times = [startMs, endMs].flatMap((ms) => (ms === undefined ? [] : formatQueryTime(ms).slice(0, -4)));
  return [...duration, ...times].map((time) => `${time}  `).join("");
}

function shorten(text: string): string {
  const line = text.slice(0, MAX_LINE_LENGTH).replace(/\s*\n\s*/g, " ");
  return text.length > MAX_LINE_LENGTH ? `${line}…` : line;
}
