/** Answers `$copy`: which files were copied, where one came from, or why it was not copied. */

import type { Copies, Copy } from "../../analysis/copies/copies.ts";
import { fileKey } from "../../analysis/copies/files.ts";
import { folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import type { ReportRequest } from "../../search/query/ast.ts";
import { holdsAll, loosely } from "../loose-match.ts";
import type { Session } from "../session.ts";
import type { Report, ReportRow } from "../types/index.ts";
import { copiesOf, projectTest } from "./analyses.ts";
import { copyRow, whyCopied, whyNotCopied } from "./copy-reasons.ts";

const MOST_VERDICTS = 500;
const MOST_EXPLAINED_SOURCES = 5;

export async function copyReport(session: Session, request: ReportRequest): Promise<Report> {
  const words = request.words.map(loosely);
  const hasWords = holdsAll(words);
  const isInProject = projectTest(session.log, request.projects);
  const copies = await copiesOf(session);
  const inScope = copies.all.filter((copy) => isInProject(copy.node));
  const paths = pathsOf(inScope, hasWords);

  if (paths.length === 0 && words.length === 0) {
    const where = request.projects.length > 0 ? " in that project" : "";
    return { rows: [], notes: [`The log records no copies${where}.`] };
  }
  if (paths.length === 0) {
    const verdicts = await whyNotCopied(session, hasWords, isInProject, MOST_VERDICTS);
    return notCopiedReport(verdicts.map((row) => ({ depth: 0, ...row })));
  }

  // An unquoted path with spaces arrives as several words.
  const wanted = words.join(" ").replace(/\/$/, "");
  const exact = paths.filter(({ path }) => loosely(path) === wanted);
  const file = exact.find(({ path }) => path === request.words.join(" ")) ?? exact[0];
  if (file || paths.length === 1) return fileReport(session, copies, inScope, (file ?? paths[0]).path);
  const inFolder = sidesOf(inScope, (path) => loosely(folderOf(path)) === `${wanted}/`);
  if (wanted && inFolder.incoming.length + inFolder.outgoing.length > 0)
    return { rows: sideRows(session.log, inFolder), notes: [] };
  return { rows: paths.map(pathRow), notes: [] };
}

interface CopiedPath {
  path: string;
  roles: Set<"source" | "destination">;
}

function pathsOf(copies: Copy[], test: (path: string) => boolean): CopiedPath[] {
  const paths = new Map<string, CopiedPath>();
  for (const copy of copies) {
    for (const role of ["source", "destination"] as const) {
      const path = copy[role];
      if (!test(path)) continue;
      const known = paths.get(fileKey(path)) ?? { path, roles: new Set() };
      known.roles.add(role);
      paths.set(fileKey(path), known);
    }
  }
  return sortByText([...paths.values()], ({ path }) => path);
}

function pathRow({ path, roles }: CopiedPath): ReportRow {
  return { depth: 0, kind: "item", text: path, badges: [...roles].sort(), query: `$copy "${path}"` };
}

interface Sides {
  incoming: Copy[];
  outgoing: Copy[];
}

function sidesOf(copies: Copy[], test: (path: string) => boolean): Sides {
  return {
    incoming: copies.filter((copy) => test(copy.destination)),
    outgoing: copies.filter((copy) => test(copy.source)),
  };
}

function section(title: string, rows: ReportRow[]): ReportRow[] {
  return rows.length > 0 ? [{ depth: 0, kind: "folder", text: title }, ...rows] : [];
}

function sideRows(log: BuildLog, { incoming, outgoing }: Sides): ReportRow[] {
  const rows = (copies: Copy[], direction: "from" | "to") =>
    copies.map((copy) => ({ depth: 1, ...copyRow(log, copy, direction) }));
  return [...section("Incoming", rows(incoming, "from")), ...section("Outgoing", rows(outgoing, "to"))];
}

async function fileReport(session: Session, copies: Copies, inScope: Copy[], file: string): Promise<Report> {
  const sides = sidesOf(inScope, (path) => fileKey(path) === fileKey(file));
  const explained = sides.incoming.length > 0 ? sides.incoming : sides.outgoing.slice(0, 1);
  const bySource = new Map(explained.map((copy) => [fileKey(copy.source), copy]));
  const why: ReportRow[][] = [];
  for (const copy of [...bySource.values()].slice(-MOST_EXPLAINED_SOURCES))
    why.push(await whyCopied(session, copies, copy));
  const notes = [file];
  if ((await session.files.list()).length === 0)
    notes.push(
      "The log embeds no files, so a package cannot be named. Record it without ProjectImports=None.",
    );
  return { rows: [...sideRows(session.log, sides), ...section("Why", why.flat())], notes };
}

function notCopiedReport(verdicts: ReportRow[]): Report {
  if (verdicts.length === 0)
    return { rows: [], notes: ["No such file was copied, and no reference or item of that name was found."] };
  const notes = ["No such file was copied. These references and items match."];
  if (verdicts.length > MOST_VERDICTS)
    notes.push(`Only the first ${MOST_VERDICTS} are shown. Add project(…) to narrow them down.`);
  return { rows: verdicts.slice(0, MOST_VERDICTS), notes };
}
