/** The tables of totals, and the nodes behind each row. */

import { compilerReportOf, reportedMsOf } from "../../analysis/timing/compiler-reports.ts";
import { cppFilesStage } from "../../analysis/timing/cpp-files.ts";
import { evaluatedProjectsOf, type EvaluatedProject } from "../../analysis/timing/evaluations.ts";
import { checkTimesOf, exclusiveMsOf, type ProfiledPlace } from "../../analysis/timing/profile.ts";
import { scheduleOf } from "../../analysis/timing/schedule.ts";
import { selfMsOf } from "../../analysis/timing/self-time.ts";
import { slowestFirst, totalsOf, type Total } from "../../analysis/timing/totals.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { oneLine } from "../tree/lines.ts";
import type { EvaluationRow, Run, TableName, TimingRows, TotalRow } from "../types/timing.ts";
import { describeWork, rounded } from "./work.ts";

/** Rows are made only when asked for, since a profile has tens of thousands. */
export interface TableSource<Row> {
  totalMs: number;
  rowCount: number;
  row(index: number): Row;
  /** The slowest of a row's nodes. */
  runs(index: number, limit: number): Run[];
}

export function totalRow(log: BuildLog, { name, ms, nodes, longest, longestMs }: Total): TotalRow {
  return {
    id: idOfNode(log, longest),
    name,
    ms: rounded(ms),
    count: nodes.length,
    longestMs: rounded(longestMs),
  };
}

function runOf(log: BuildLog, node: NodeId, ms: number): Run {
  const span = scheduleOf(log).spanAround(node);
  return { id: idOfNode(log, node), ms: rounded(ms), work: span ? describeWork(log, span) : null };
}

function sumOf(rows: { ms: number }[]): number {
  return rounded(rows.reduce((sum, row) => sum + row.ms, 0));
}

function sourceOf<Item extends Total, Extra>(
  log: BuildLog,
  totals: Item[],
  msOf: (log: BuildLog, node: NodeId, total: Item) => number,
  extrasOf: (total: Item) => Extra,
): TableSource<TotalRow & Extra> {
  return {
    totalMs: sumOf(totals),
    rowCount: totals.length,
    row: (index) => ({ ...totalRow(log, totals[index]), ...extrasOf(totals[index]) }),
    runs: (index, limit) =>
      slowestFirst(totals[index].nodes.map((node) => ({ node, ms: msOf(log, node, totals[index]) })))
        .slice(0, limit)
        .map(({ node, ms }) => runOf(log, node, ms)),
  };
}

const nothingMore = () => ({});

function evaluationRow(log: BuildLog, project: EvaluatedProject): EvaluationRow {
  const { path, ms, evaluations, builds, differences, buildDifferences } = project;
  const [longest] = slowestFirst(project.variants);
  const times = { ms: rounded(ms), count: evaluations, longestMs: rounded(longest.ms) };
  return { id: idOfNode(log, longest.node), name: path, ...times, builds, differences, buildDifferences };
}

function evaluationRuns(log: BuildLog, { variants, differences }: EvaluatedProject, limit: number): Run[] {
  return variants.slice(0, limit).map(({ node, ms, globals }) => {
    const properties = differences.flatMap((name): [string, string][] => {
      const value = log.lists.find(globals, name);
      return value === undefined ? [] : [[name, oneLine(value)]];
    });
    return { ...runOf(log, node, ms), properties };
  });
}

function evaluationSource(log: BuildLog): TableSource<EvaluationRow> {
  const projects = evaluatedProjectsOf(log);
  return {
    totalMs: sumOf(projects),
    rowCount: projects.length,
    row: (index) => evaluationRow(log, projects[index]),
    runs: (index, limit) => evaluationRuns(log, projects[index], limit),
  };
}

function assemblySource(log: BuildLog, kind: "analyzers" | "generators") {
  const report = compilerReportOf(log, kind);
  return { ...sourceOf(log, report.assemblies, reportedMsOf, nothingMore), totalMs: rounded(report.ms) };
}

function memberSource(log: BuildLog, kind: "analyzers" | "generators") {
  const report = compilerReportOf(log, kind);
  const all = report.assemblies.flatMap(({ name, members }) =>
    members.map((each) => ({ ...each, assembly: name })),
  );
  const source = sourceOf(log, slowestFirst(all), reportedMsOf, ({ assembly }) => ({ assembly }));
  return { ...source, totalMs: rounded(report.ms) };
}

function cppFileSource(log: BuildLog) {
  const { totals, msByNode } = cppFilesStage.resultFor(log);
  return sourceOf(log, totals, (_log, node) => msByNode.get(node)!, nothingMore);
}

export function profileSource(log: BuildLog, places: ProfiledPlace[]) {
  return sourceOf(log, places, exclusiveMsOf, ({ kind, file, line, inclusiveMs }) => ({
    kind,
    file,
    line,
    inclusiveMs: rounded(inclusiveMs),
  }));
}

const averageMs = (_log: BuildLog, _node: NodeId, total: Total) => total.ms / total.nodes.length;

export const tableSources: {
  [Name in Exclude<TableName, "profile">]: (log: BuildLog) => TableSource<TimingRows[Name]>;
} = {
  projects: (log) => sourceOf(log, totalsOf(log, "projects"), selfMsOf, nothingMore),
  targets: (log) => sourceOf(log, totalsOf(log, "targets"), selfMsOf, nothingMore),
  tasks: (log) => sourceOf(log, totalsOf(log, "tasks"), selfMsOf, nothingMore),
  evaluations: evaluationSource,
  analyzerAssemblies: (log) => assemblySource(log, "analyzers"),
  analyzers: (log) => memberSource(log, "analyzers"),
  generatorAssemblies: (log) => assemblySource(log, "generators"),
  generators: (log) => memberSource(log, "generators"),
  cppFiles: cppFileSource,
  checks: (log) => sourceOf(log, checkTimesOf(log), averageMs, nothingMore),
};
