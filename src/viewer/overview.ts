import { explainDoubledSources } from "../analysis/doubled-sources.ts";
import { lastOutputOf } from "../analysis/failures.ts";
import { fileName, folderOf } from "../format/paths.ts";
import { shorten } from "../format/shorten.ts";
import type { BuildLog } from "../model/build-log.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import { isRestore, isSolution, propertyOf } from "../model/projects.ts";
import { Folder, Role } from "../model/roles.ts";
import { describeDiagnostic } from "./diagnostics.ts";
import { silentFailuresOf, unfinishedOf } from "./suspects.ts";
import { ownersOf } from "./tree/lines.ts";
import type {
  Diagnostic,
  ErrorReport,
  Outcome,
  Overview,
  PlacedDiagnostic,
  WarningGroup,
} from "./types/index.ts";

const MAX_ERRORS = 100;
const MAX_SCANNED_ERRORS = 10_000;
const MAX_WARNING_GROUPS = 200;
const MAX_WARNINGS_IN_GROUP = 50;
const MAX_MESSAGE_LENGTH = 4000;

export function overviewOf(log: BuildLog, isComplete: boolean): Overview {
  const rootProjects = log.nodes.children(ROOT).filter((node) => log.nodes.role(node) === Role.project);
  const entries = rootProjects.length > 0 ? rootProjects : log.all(Role.evaluation).slice(0, 1);
  const main = entries.findLast((project) => !isRestore(log, project)) ?? entries.at(-1);
  return {
    outcome: outcomeOf(log, isComplete),
    durationMs: Number.isNaN(log.startMs(ROOT)) ? null : log.durationMs(ROOT),
    entryProjects: [...new Set(entries.map((project) => fileName(log.name(project))))],
    configuration: main ? configurationOf(log, main) : null,
    msbuildVersion: versionInMessages(log) || (main && propertyOf(log, main, "MSBuildVersion")) || null,
    ...sizeOfBuild(log),
    errorCount: log.errors.length,
    warningCount: log.warnings.length,
    errors: reportErrors(log),
    warningGroups: groupWarnings(log),
    silentFailures: silentFailuresOf(log),
    unfinished: unfinishedOf(log),
  };
}

function outcomeOf(log: BuildLog, isComplete: boolean): Outcome {
  if (log.succeeded) return "succeeded";
  if (log.succeeded === false) return log.wasCancelled ? "cancelled" : "failed";
  if (log.isLoading) return "loading";
  return isComplete && !log.hasBuildStarted && log.counts.projects === 0 ? "no-build" : "unfinished";
}

/** Some versions log no properties for a solution, which hands its configuration to its projects. */
function configurationOf(log: BuildLog, main: NodeId): string | null {
  const standIns = isSolution(log.name(main)) ? log.all(Role.evaluation).slice(-1) : [];
  return [main, ...standIns].map((node) => propertyOf(log, node, "Configuration")).find(Boolean) ?? null;
}

/** The sentence is in the build's language, but its shape is the same in all. */
function versionInMessages(log: BuildLog): string | undefined {
  const messages = log.nodes.children(log.childFolder(ROOT, Folder.messages) || ROOT).slice(0, 50);
  for (const node of messages.filter((each) => log.nodes.role(each) === Role.message)) {
    const version = /^[^="]*MSBuild[^="]*= ?["„“«]?\s?(\d+\.\d+(?:\.\d+)?)/i.exec(log.message(node))?.[1];
    if (version) return version;
  }
  return undefined;
}

function sizeOfBuild(log: BuildLog): { projectCount: number; nodeCount: number } {
  const paths = new Set([...log.projectPaths].map((path) => log.strings.text(path).toLowerCase()));
  return { projectCount: [...paths].filter((path) => !isSolution(path)).length, nodeCount: log.hosts.size };
}

function placeDiagnostic(log: BuildLog, node: NodeId): PlacedDiagnostic {
  const diagnostic = describeDiagnostic(log, node);
  return {
    ...diagnostic,
    message: shorten(diagnostic.message, MAX_MESSAGE_LENGTH),
    path: ownersOf(log, node),
  };
}

/** A compiler's error names its line, NuGet's say it all, and their output is chatter. Not so "Exited with code 1". */
function needsOutput({ code, line }: PlacedDiagnostic): boolean {
  return !/^NU\d{4}$/.test(code) && (line === 0 || code === "" || code.startsWith("MSB"));
}

/** What an error says, apart from the project that it says it of. Without a line, the file is that project. */
function gistOf({ code, message, file, line, column, project }: Diagnostic): string {
  const folder = folderOf(project ?? "");
  return JSON.stringify([code, message.replaceAll(folder, ""), line > 0 && [file, line, column]]);
}

/** The first errors, and later ones that say something new: one fault can be an error in hundreds of projects. */
function errorsToReport(log: BuildLog): NodeId[] {
  const gists = new Set<string>();
  const chosen: NodeId[] = [];
  for (const node of log.errors.slice(0, MAX_SCANNED_ERRORS)) {
    const gist = gistOf(describeDiagnostic(log, node));
    if (chosen.length < MAX_ERRORS || !gists.has(gist)) chosen.push(node);
    if (gists.add(gist).size >= MAX_ERRORS) break;
  }
  return chosen;
}

function reportErrors(log: BuildLog): ErrorReport[] {
  const firstIds = new Map<string, string>();
  const explained = new Set<NodeId>();
  return errorsToReport(log).map((node) => {
    const error = placeDiagnostic(log, node);
    const task = log.enclosing(node, Role.task);
    const output = task ? lastOutputOf(log, task, node) : [];
    const key = JSON.stringify([gistOf(error), needsOutput(error) && output]);
    const repeatOf = firstIds.get(key) ?? null;
    if (!repeatOf) firstIds.set(key, error.id);
    const remark = (task && !explained.has(task) && explainDoubledSources(log, task, error)) || null;
    if (remark) explained.add(task);
    return { ...error, output, needsOutput: needsOutput(error), repeatOf, remark };
  });
}

function groupWarnings(log: BuildLog): WarningGroup[] {
  const groups = [...log.warningsByCode]
    .toSorted(([, a], [, b]) => b.length - a.length)
    .slice(0, MAX_WARNING_GROUPS);
  return groups.map(([code, warnings]) => ({
    code,
    count: warnings.length,
    warnings: warnings.slice(0, MAX_WARNINGS_IN_GROUP).map((warning) => placeDiagnostic(log, warning)),
  }));
}
