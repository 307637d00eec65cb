/** The times of analyzers and source generators, from the tables that Csc and Vbc print with ReportAnalyzer. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder } from "../../model/roles.ts";
import { isRoslynTask } from "../compilers.ts";
import type { Steps } from "../steps.ts";
import { Stage } from "./stage.ts";
import { addRun, slowestFirst, totalsOf, type Total } from "./totals.ts";

export interface CompilerReport {
  /** The sum of the compiler's own totals. */
  ms: number;
  compilations: number;
  assemblies: (Total & { members: Total[] })[];
}

interface ReportRow {
  name: string;
  isAssembly: boolean;
  ms: number;
  /** The compiler prints "<0.001" for anything shorter, and then only the percentage says more. */
  isUpperBound: boolean;
  share: number;
}

const SECONDS = /(\d+)[.,٫](\d+)/;
const ROW = /^\s*(<?)(\d+[.,٫]\d+)\s+(<?)(\d+)(\s+)(\S.*)$/;
const ASSEMBLY_INDENT = 3;

function parseMs(text: string): number {
  const parts = SECONDS.exec(text);
  return parts ? Number(`${parts[1]}.${parts[2]}e3`) : 0;
}

function parseRows(text: string): ReportRow[] {
  return text.split(/\r?\n/).flatMap((line) => {
    const parts = ROW.exec(line);
    if (!parts) return [];
    const [, below, seconds, belowOnePercent, percent, indent, name] = parts;
    const isAssembly = indent.length <= ASSEMBLY_INDENT || name.includes(", Version=");
    return {
      name: isAssembly ? name.split(", Version=")[0] : name.trimEnd(),
      isAssembly,
      ms: parseMs(seconds),
      isUpperBound: below !== "",
      share: belowOnePercent ? 0 : Number(percent) / 100,
    };
  });
}

/** Most lines are the same in every compilation, so each distinct one is parsed once. */
const createRowCache = () => new Map<number, ReportRow[]>();

function rowsOf(log: BuildLog, message: NodeId): ReportRow[] {
  if (log.nodes.has(message, Flag.hasArguments)) return parseRows(log.message(message));
  const cache = log.memo(createRowCache);
  let rows = cache.get(log.nodes.name(message));
  if (!rows) cache.set(log.nodes.name(message), (rows = parseRows(log.message(message))));
  return rows;
}

/** The report's lines with their times. The first line of a report is its total. */
function* timedRowsIn(log: BuildLog, folder: NodeId) {
  const messages = log.nodes.children(folder);
  const totalMs = parseMs(log.message(messages[0]));
  let assembly = "";
  for (const node of messages) {
    for (const row of rowsOf(log, node)) {
      if (row.isAssembly) assembly = row.name;
      yield { node, assembly, row, ms: row.isUpperBound ? Math.min(row.ms, row.share * totalMs) : row.ms };
    }
  }
}

function* sumReports(log: BuildLog, kind: Folder): Steps<CompilerReport> {
  const compilers = totalsOf(log, "tasks").filter((total) => isRoslynTask(total.name));
  const folders = compilers.flatMap(({ nodes }) =>
    nodes.flatMap((task) => log.childFolder(task, kind) || []),
  );
  const assemblies = new Map<string, Total>();
  const members = new Map<string, Map<string, Total>>();
  let total = 0;
  for (const folder of folders) {
    yield;
    total += parseMs(log.message(log.nodes.firstChild(folder)));
    for (const { node, assembly, row, ms } of timedRowsIn(log, folder)) {
      if (!members.has(assembly)) members.set(assembly, new Map());
      // The rule ids in brackets are those that are enabled, which differs between projects.
      const key = row.name.split(" (", 1)[0];
      addRun(row.isAssembly ? assemblies : members.get(assembly)!, key, row.name, node, ms);
    }
  }
  return {
    ms: total,
    compilations: folders.length,
    assemblies: slowestFirst(assemblies.values()).map((assembly) => ({
      ...assembly,
      members: slowestFirst(members.get(assembly.name)?.values() ?? []),
    })),
  };
}

export const reportStages = {
  analyzers: new Stage((log) => sumReports(log, Folder.analyzerReport)),
  generators: new Stage((log) => sumReports(log, Folder.generatorReport)),
};

export function compilerReportOf(log: BuildLog, kind: keyof typeof reportStages): CompilerReport {
  return reportStages[kind].resultFor(log);
}

/** The time on one line of a report. */
export function reportedMsOf(log: BuildLog, message: NodeId): number {
  for (const { node, ms } of timedRowsIn(log, log.nodes.parent(message))) if (node === message) return ms;
  return 0;
}
