/** The columns of the tables of totals, and what each table says when it is empty. */

import type { ReactNode } from "react";
import type { AnalyzerRow, TableName, TimingRows, TotalRow } from "../../viewer/types/timing.ts";
import { fileName, folderName, formatCount } from "../text/format.ts";
import { LogText } from "../widgets/LogText.tsx";
import type { Column } from "../widgets/SortableTable.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";
import { formatShortTime, TimeBar } from "./WorkName.tsx";

export function textColumn<Row>(title: string, textOf: (row: Row) => string, width?: string): Column<Row> {
  const cell = (row: Row) => (
    <span title={textOf(row)}>
      <LogText text={textOf(row)} />
    </span>
  );
  return { id: title, title, width, sortKey: textOf, cell };
}

export function numberColumn<Row>(
  title: string,
  valueOf: (row: Row) => number,
  format = formatCount,
): Column<Row> {
  return {
    id: title,
    title,
    width: "104px",
    numeric: true,
    sortKey: valueOf,
    cell: (row) => format(valueOf(row)),
  };
}

export function timeColumn<Row extends { ms: number }>(title: string, longestMs: number): Column<Row> {
  const cell = (row: Row) => <TimeBar ms={row.ms} longestMs={longestMs} />;
  return { id: "ms", title, width: "170px", numeric: true, sortKey: (row) => row.ms, cell };
}

export const nameColumn = (title: string) => textColumn(title, (row: TotalRow) => row.name);

/** Puts the telling end of a long name first, and the rest quietly after it. */
function splitColumn(title: string, split: (name: string) => [end: string, rest: string]): Column<TotalRow> {
  const cell = ({ name }: TotalRow) => (
    <span title={name}>
      <LogText text={split(name)[0]} />{" "}
      <span className="quiet">
        <LogText text={split(name)[1]} />
      </span>
    </span>
  );
  return { id: title, title, sortKey: (row) => split(row.name)[0], cell };
}

const pathColumn = (title: string) => splitColumn(title, (path) => [fileName(path), folderName(path)]);

export const projectColumn = pathColumn("Project");

function splitTypeName(name: string): [string, string] {
  const dot = name.split(" ", 1)[0].lastIndexOf(".");
  return [name.slice(dot + 1), name.slice(0, Math.max(0, dot))];
}

const count = (title: string) => numberColumn(title, (row: TotalRow) => row.count);
const longest = numberColumn("Longest", (row: TotalRow) => row.longestMs, formatShortTime);
const assembly = textColumn("Assembly", (row: AnalyzerRow) => row.assembly, "28%");

interface TableKind<Row> {
  label: string;
  /** The time column follows them. */
  columns: Column<Row>[];
  timeTitle: string;
  /** What the total is. */
  note: string;
  whenEmpty: ReactNode;
}

const buildWith = (what: string, option: string) => (
  <>
    The log has no {what}. To record them, build with <code>{option}</code>.
  </>
);

const selfTime = {
  timeTitle: "Self time",
  note: "of self time, which leaves out waiting for other projects and targets",
  whenEmpty: "None ran in this build.",
};

const compilerTime = (what: string) => ({
  timeTitle: "Time",
  note: "by the compiler's own totals. They run on several threads, so this can exceed the compiler's duration",
  whenEmpty: buildWith(`times of ${what}`, "-p:ReportAnalyzer=true"),
});

export const tableKinds: { [Name in TableName]: TableKind<TimingRows[Name]> } = {
  projects: { ...selfTime, label: "Projects", columns: [projectColumn, count("Requests"), longest] },
  targets: { ...selfTime, label: "Targets", columns: [nameColumn("Target"), count("Runs"), longest] },
  tasks: { ...selfTime, label: "Tasks", columns: [nameColumn("Task"), count("Runs"), longest] },
  evaluations: {
    label: "Evaluations",
    columns: [
      projectColumn,
      count("Evaluations"),
      { ...numberColumn("Builds", (row) => row.builds), width: "72px" },
      textColumn("Differing in", (row) =>
        (row.builds > 1 ? row.buildDifferences : row.differences).join(", "),
      ),
    ],
    timeTitle: "Time",
    note: "of evaluation. MSBuild evaluates and builds a project once for each set of global properties",
    whenEmpty: "The log has no evaluations. MSBuild 15.3 and later record them.",
  },
  analyzerAssemblies: {
    ...compilerTime("analyzers"),
    label: "Analyzer assemblies",
    columns: [nameColumn("Assembly"), count("Runs")],
  },
  analyzers: {
    ...compilerTime("analyzers"),
    label: "Analyzers",
    columns: [splitColumn("Analyzer", splitTypeName), assembly, count("Runs")],
  },
  generatorAssemblies: {
    ...compilerTime("source generators"),
    label: "Generator assemblies",
    columns: [nameColumn("Assembly"), count("Runs")],
  },
  generators: {
    ...compilerTime("source generators"),
    label: "Generators",
    columns: [splitColumn("Generator", splitTypeName), assembly, count("Runs")],
  },
  cppFiles: {
    label: "C++ files",
    columns: [pathColumn("File"), count("Runs"), longest],
    timeTitle: "Time",
    note: "of compiling. Several files can be compiled at once, so this can exceed the build's duration",
    whenEmpty: (
      <>
        The log has no times of C++ files. To record them, add <code>/Bt+</code> to the compiler's options, or
        build with <code>-p:UseMultiToolTask=true</code>.
      </>
    ),
  },
  profile: {
    label: "Evaluation profile",
    columns: [
      nameColumn("Element"),
      {
        id: "place",
        title: "Place",
        width: "24%",
        sortKey: (row) => `${fileName(row.file)} ${row.line}`,
        cell: ({ file, line }) => file && <SourceLink place={{ file, line, column: 0 }} />,
      },
      count("Evaluations"),
      numberColumn("Inclusive", (row) => row.inclusiveMs, formatShortTime),
    ],
    timeTitle: "Self time",
    note: "of profiled evaluation",
    whenEmpty: buildWith("evaluation profiles", "-profileEvaluation:profile.md"),
  },
  checks: {
    label: "BuildCheck",
    columns: [nameColumn("Check")],
    timeTitle: "Time",
    note: "in checks, on all nodes",
    whenEmpty: buildWith("times of build checks", "-check"),
  },
};
