/** The readable output of the timing commands. */

import { countOf } from "../format/count.ts";
import { fileName } from "../format/paths.ts";
import type {
  CriticalPath,
  EvaluationRow,
  GapReason,
  PathGap,
  PathStep,
  TableName,
  TimingRows,
  TimingTable,
} from "../viewer/types/timing.ts";

export type Slowest = { [Name in TableName]: TimingTable<TimingRows[Name]> };

/** Shorter parts of the critical path are summed up in one line. */
const SMALLEST_SHARE = 0.005;
const LONGEST_ELEMENT = 80;
const LISTED_PROPERTIES = 3;

const gapTexts: Record<GapReason, string> = {
  startup: "starting the build",
  "node-startup": "starting a node",
  scheduling: "scheduling",
  shutdown: "ending the build",
};

function seconds(ms: number): string {
  return `${(ms / 1000).toFixed(3)} s`;
}

const column = (text: string) => ` ${text}`.padStart(11);

function describePart(part: PathStep | PathGap): string {
  if ("reason" in part) return `(${gapTexts[part.reason]})`;
  const project = fileName(part.project) + (part.framework && ` (${part.framework})`);
  const names = [project, part.kind === "evaluation" && "evaluation", part.target, part.task].filter(Boolean);
  const remarks = [part.restore && " [restore]", part.waitedFor === "node" && ` [held node ${part.node}]`];
  return names.join(" > ") + remarks.filter(Boolean).join("");
}

export function* describeCriticalPath(path: CriticalPath): Generator<string> {
  yield `The build took ${seconds(path.totalMs)}:`;
  yield `${column(seconds(path.dependencyMs))}  on the chain of dependencies`;
  yield `${column(seconds(path.nodeWaitMs))}  waiting for a node that other work held`;
  yield `${column(seconds(path.gapMs))}  in gaps, where the log shows no work`;
  yield "";
  yield `${column("Start")}${column("Time")}  Step`;
  const parts = [...path.steps, ...path.gaps].sort((a, b) => a.startMs - b.startMs);
  const isLong = ({ ms }: { ms: number }) => ms >= path.totalMs * SMALLEST_SHARE;
  for (const part of parts.filter(isLong))
    yield `${column(seconds(part.startMs))}${column(seconds(part.ms))}  ${describePart(part)}`;
  const rest = parts.filter((part) => !isLong(part));
  const restMs = rest.reduce((sum, part) => sum + part.ms, 0);
  if (rest.length > 0)
    yield `${column("")}${column(seconds(restMs))}  in ${countOf(rest.length, "shorter part")}, which --json lists`;
}

function describeEvaluations({ name, builds, differences, buildDifferences }: EvaluationRow): string {
  const names = builds > 1 ? buildDifferences : differences;
  const listed =
    names.slice(0, LISTED_PROPERTIES).join(", ") + (names.length > LISTED_PROPERTIES ? ", ..." : "");
  const remarks = [builds > 1 && `built ${builds} times`, listed && `differing in ${listed}`].filter(Boolean);
  return remarks.length > 0 ? `${name} (${remarks.join(", ")})` : name;
}

const nameOf = (row: { name: string }) => row.name;

const sections: { [Name in TableName]: [title: string, describe: (row: TimingRows[Name]) => string] } = {
  projects: ["Projects by self time", nameOf],
  targets: ["Targets by self time", nameOf],
  tasks: ["Tasks by self time", nameOf],
  evaluations: ["Evaluations", describeEvaluations],
  analyzerAssemblies: ["Analyzer assemblies", nameOf],
  analyzers: ["Analyzers", nameOf],
  generatorAssemblies: ["Source generator assemblies", nameOf],
  generators: ["Source generators", nameOf],
  cppFiles: ["C++ files", nameOf],
  profile: [
    "Evaluation profile",
    ({ name, file, line }) => {
      const place = file && `${fileName(file)}${line > 0 ? `:${line}` : ""} `;
      return place + name.replace(/\s+/g, " ").slice(0, LONGEST_ELEMENT);
    },
  ],
  checks: ["BuildCheck", nameOf],
};

export const tableNames = Object.keys(sections) as TableName[];

function describeTable<Name extends TableName>(name: Name, table: TimingTable<TimingRows[Name]>): string[] {
  if (table.rowCount === 0) return [];
  const [title, describe] = sections[name];
  const rows = table.rows.map(
    (row) => `${column(seconds(row.ms))}${`${row.count}x`.padStart(8)}  ${describe(row)}`,
  );
  return ["", `${title} (${rows.length} of ${table.rowCount}; ${seconds(table.totalMs)} in all)`, ...rows];
}

export function describeSlowest(slowest: Slowest): string[] {
  const lines = tableNames.flatMap((name) => describeTable(name, slowest[name])).slice(1);
  return lines.length > 0 ? lines : ["The log has no projects or evaluations."];
}
