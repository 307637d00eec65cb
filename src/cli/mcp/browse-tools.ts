/** The tools that show what a log holds. */

import { z } from "zod";
import type { NodeLine, Suspect } from "../../viewer/types/index.ts";
import { withSources } from "../error-sources.ts";
import { UsageError } from "../errors.ts";
import { buildFindings } from "../findings.ts";
import { leadingErrors } from "../leading-errors.ts";
import { offset, pageAt, pageOf, paging, textPage } from "./paging.ts";
import { logTool } from "./tool.ts";

const SHOWN_ERRORS = 10;

const id = z.string().describe('A node\'s id, from any other answer about this log. The root is "build".');

function noSuchNode(nodeId: string): never {
  throw new UsageError(`The log has no node "${nodeId}". Ids come from other answers about the same log.`);
}

/** Without what is empty, or only matters on a screen. */
function briefLine({ dim: _dim, badges, errors, warnings, failed, ...line }: NodeLine) {
  const marks = Object.entries({ badges: badges.join(", "), errors, warnings, failed });
  return { ...line, ...Object.fromEntries(marks.filter(([, value]) => value)) };
}

function withPlainPath<T extends Pick<Suspect, "path">>(placed: T) {
  return { ...placed, path: placed.path.map((crumb) => crumb.text) };
}

const overview = logTool(
  "overview",
  "Start here. Gives the build's outcome and duration, its first errors with the failing task's last output, " +
    "warnings by code, what failed silently or never finished, and findings such as double writes and " +
    'assembly conflicts. To list every error or warning, search for "$error" or "$warning".',
  {},
  async (viewer) => {
    const { errors, warningGroups, silentFailures, unfinished, ...build } = viewer.overview();
    const findings = await buildFindings(viewer);
    const shown = await withSources(viewer, leadingErrors(errors, SHOWN_ERRORS));
    const about = {
      ...build,
      errors: shown.map(withPlainPath),
      silentFailures: silentFailures.map(withPlainPath),
      unfinished: unfinished.map(withPlainPath),
      warnings: warningGroups.map(({ code, count, warnings: [first] }) => ({
        code,
        count,
        first: { id: first.id, message: first.message, file: first.file, line: first.line },
      })),
      findings: findings.map((finding) => ({ title: finding.title, text: finding.text, id: finding.id })),
    };
    return { about };
  },
);

const QUERY_HELP = `Terms separated by spaces must all hold, in any case.
word, "two words", /regex/; "Word" alone in quotes must equal a whole field.
Kinds: $error $warning $project $target $task $message $property $item $metadata $import $noimport.
Fields: name=X value=X code=CS0168 skipped=false duration>500ms; $time sorts by duration.
Scope: under(QUERY) project(QUERY) notunder(QUERY) not(QUERY), A OR B.
Analyses: "$copy File.dll" (where it was copied from and to), "$nuget project(App) Name" (why a package is there).
Examples: "$task Csc project(App)", "$item under($additem Compile)", "$target $time".`;

const search = logTool(
  "search",
  "Searches every node of the build: messages, errors, projects, targets, tasks, properties, items and imports. " +
    "Gives the exact total, and hits with their id and the path of nodes above them.",
  { query: z.string().trim().min(1).describe(QUERY_HELP), ...paging },
  async (viewer, input, notices) => {
    const summary = await viewer.search.run(input.query);
    if (!summary) throw new Error("Another search took this one's place.");
    for (const { isError, from, message } of summary.problems) {
      if (isError) throw new UsageError(`The query has a mistake at character ${from + 1}. ${message}`);
      notices.push(message);
    }
    notices.push(...summary.notes);
    const count = Math.min(input.limit, summary.total - input.offset);
    return {
      page: pageAt(count > 0 ? viewer.search.hits(input.offset, count) : [], input.offset, summary.total),
    };
  },
);

const node = logTool(
  "node",
  "Gives one node in full: its uncut text or value, the nodes above it, its facts, and the source line behind it. " +
    "Use it for a text that another answer cut short, such as a compiler's command line. Long text comes in pages.",
  {
    id,
    offset: offset.describe("The character of the text to start at: the nextOffset of the page before."),
  },
  async (viewer, input) => {
    const { line, path, facts, fullText } = viewer.tree.details(input.id) ?? noSuchNode(input.id);
    const about = {
      node: briefLine(line),
      path,
      facts,
      source: await viewer.sources.locate(input.id),
      childCount: viewer.tree.children(input.id, 0, 0)?.total,
    };
    return { about, page: textPage(fullText, input.offset) };
  },
);

const children = logTool(
  "children",
  "Lists the nodes directly below a node, in the log's order: a project's targets, a target's tasks, a task's " +
    "parameters and messages, an item's metadata. Each has the number of errors and warnings below it.",
  { id: id.default("build"), ...paging },
  async (viewer, input) => {
    const { total, lines } =
      viewer.tree.children(input.id, input.offset, input.limit) ?? noSuchNode(input.id);
    return { page: pageAt(lines.map(briefLine), input.offset, total) };
  },
);

const files = logTool(
  "files",
  "Lists the files embedded in the log, with their sizes in bytes: the projects, .props and .targets as they " +
    "were during the build. Source code such as .cs files is usually not embedded.",
  { contains: z.string().default("").describe("Only paths that hold this text, in any case."), ...paging },
  async (viewer, input, notices) => {
    const all = await viewer.files.list();
    if (all.length === 0) notices.push("The log embeds no files, and no .ProjectImports.zip lies beside it.");
    const loosely = (path: string) => path.replaceAll("\\", "/").toLowerCase();
    const found = all.filter(({ path }) => loosely(path).includes(loosely(input.contains)));
    return { page: pageOf(found, input) };
  },
);

function startOfLine(text: string, line: number): number {
  const breaks = /\r\n?|\n/g;
  for (let at = 1; at < line; at++) {
    if (!breaks.test(text)) throw new UsageError(`The file ends at line ${at}.`);
  }
  return breaks.lastIndex;
}

const file = logTool(
  "file",
  "Reads a text file that is embedded in the log, as it was during the build. It never reads the disk. " +
    "A long file comes in pages; firstLine is the number of the line in which the page starts.",
  {
    path: z
      .string()
      .describe("The full path on the build machine, as the files tool or another answer gives it."),
    line: z.int().min(1).default(1).describe("The line to start at."),
    offset: z.int().min(0).optional().describe("In place of line: the nextOffset of the page before."),
  },
  async (viewer, input) => {
    const content = await viewer.files.read(input.path);
    if (!content)
      throw new UsageError(`The log holds no file ${input.path}. The files tool lists what it has.`);
    if (content.kind === "binary") throw new UsageError(`${content.path} is not text.`);
    const start = input.offset ?? startOfLine(content.text, input.line);
    const firstLine = content.text.slice(0, start).split(/\r\n?|\n/).length;
    return { about: { path: content.path, firstLine }, page: textPage(content.text, start) };
  },
);

export const browseTools = [overview, search, node, children, files, file];
