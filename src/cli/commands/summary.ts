import type { Command } from "commander";
import { folderOf } from "../../format/paths.ts";
import { countOf } from "../../format/count.ts";
import type { Diagnostic, Overview, Summary, Suspect } from "../../viewer/types/index.ts";
import { listedLabel, withSources, type ErrorWithSource } from "../error-sources.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printJson, printLines } from "../output.ts";
import { propertyReferences } from "../property-references.ts";
import { interruptedTitle, SILENT_FAILURE_TITLE } from "../suspect-titles.ts";

function outcomeOf({ succeeded, complete }: Summary, { outcome }: Overview): string {
  if (outcome === "cancelled") return "Build cancelled";
  if (succeeded !== null) return succeeded ? "Build succeeded" : "Build failed";
  return complete ? "No build outcome recorded" : "Build outcome unknown";
}

function placeOf({ file, line, column }: Diagnostic): string {
  if (!file) return "";
  if (line === 0) return `${file}: `;
  return column === 0 ? `${file}(${line}): ` : `${file}(${line},${column}): `;
}

/** MSBuild's own form, which editors and terminals turn into links. */
function* describeDiagnostic(severity: string, diagnostic: Diagnostic): Iterable<string> {
  const label = diagnostic.code ? `${severity} ${diagnostic.code}` : severity;
  yield "";
  yield `${placeOf(diagnostic)}${label}: ${diagnostic.message.replace(/\r?\n/g, "\n    ")}`;
  const owners = [diagnostic.project, diagnostic.target, diagnostic.task].filter(Boolean);
  if (owners.length > 0) yield `  in ${owners.join(" › ")}`;
}

function* describeCause(error: ErrorWithSource): Iterable<string> {
  const { remark, listedAt, emptyProperties, output, needsOutput, repeatOf } = error;
  if (remark) yield `  Likely cause: ${remark}`;
  if (listedAt) yield `  ${listedLabel(error.code)} ${listedAt.file}(${listedAt.line})`;
  if (emptyProperties.length > 0) yield `  Empty there: ${propertyReferences(emptyProperties)}`;
  if (needsOutput && !repeatOf) for (const line of output) yield `  │ ${line}`;
}

function* describeSuspects(verdict: string, suspects: Suspect[]): Iterable<string> {
  if (suspects.length > 0) yield "";
  for (const { path } of suspects) yield `${verdict}: ${path.map(({ text }) => text).join(" › ")}`;
  yield* new Set(suspects.flatMap(({ remark }) => remark ?? []));
}

function* describeSummary(summary: Summary, overview: Overview, errors: ErrorWithSource[]): Iterable<string> {
  const { silentFailures, unfinished } = overview;
  const { counts } = summary;
  yield `${outcomeOf(summary, overview)}: ${countOf(counts.errors, "error")}, ${countOf(counts.warnings, "warning")}`;
  yield [
    countOf(counts.projects, "project"),
    countOf(counts.evaluations, "evaluation"),
    countOf(counts.targets, "target"),
    countOf(counts.tasks, "task"),
    countOf(counts.events, "event"),
    countOf(counts.files, "embedded file"),
  ].join(", ");
  yield `Format ${summary.formatVersion}, ${summary.complete ? "complete" : "incomplete"}`;
  yield* describeSuspects(SILENT_FAILURE_TITLE, silentFailures);
  const ending = summary.succeeded === null ? "unfinished" : overview.outcome;
  yield* describeSuspects(interruptedTitle(ending), unfinished);
  const reports = new Map(errors.map((report) => [report.id, report]));
  for (const error of summary.errors) {
    const report = reports.get(error.id);
    // Its first crumb also names the framework, where the project has several.
    const project = error.project && report ? folderOf(error.project) + report.path[0].text : error.project;
    yield* describeDiagnostic("error", { ...error, project });
    if (report) yield* describeCause(report);
  }
  for (const warning of summary.warnings) yield* describeDiagnostic("warning", warning);
}

export function register(program: Command): void {
  logCommand(program, "summary", "print the outcome, counts, errors and warnings")
    .option("--json", "print JSON")
    .action((log: string, options: LogOptions) =>
      withLog(log, options, async (viewer) => {
        const summary = await viewer.summary();
        if (options.json) return printJson(summary);
        const overview = viewer.overview();
        return printLines(describeSummary(summary, overview, await withSources(viewer, overview.errors)));
      }),
    );
}
