import { pushTo } from "../format/collections.ts";
import { fileName } from "../format/paths.ts";
import type { StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import {
  isInGraphBuild,
  isRestore,
  isSolution,
  isToolsetProject,
  propertyOf,
  rootProjectsOf,
} from "../model/projects.ts";
import { Flag, Folder, Role } from "../model/roles.ts";
import { placeDiagnostic } from "./diagnostics.ts";
import { reportErrors } from "./error-reports.ts";
import { silentFailuresOf, unfinishedOf } from "./suspects.ts";
import type { Outcome, Overview, WarningGroup } from "./types/index.ts";

const MAX_WARNING_GROUPS = 200;
const MAX_WARNINGS_IN_GROUP = 50;

export function overviewOf(log: BuildLog, isComplete: boolean): Overview {
  const rootProjects = rootProjectsOf(log);
  const entries = rootProjects.length > 0 ? rootProjects : log.all(Role.evaluation).slice(0, 1);
  const main = entries.findLast((project) => !isRestore(log, project)) ?? entries.at(-1);
  return {
    outcome: outcomeOf(log, isComplete),
    durationMs: Number.isNaN(log.startMs(ROOT)) ? null : log.durationMs(ROOT),
    entryProjects: [...new Set(entryPaths(log, entries).map(fileName))],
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

/** A graph build starts every project from the top. Only its first request tells which it was asked for. */
function entryPaths(log: BuildLog, entries: NodeId[]): string[] {
  const isGraph = entries.some((project) => isInGraphBuild(log, project));
  const requests = isGraph
    ? firstMessages(log).map((node) => log.eventAs(node, "BuildSubmissionStarted"))
    : [];
  const asked = requests.find(Boolean)?.entryProjects.filter((path) => path !== null);
  return asked ?? entries.map((project) => log.name(project));
}

function firstMessages(log: BuildLog): NodeId[] {
  return log.nodes.children(log.childFolder(ROOT, Folder.messages) || ROOT).slice(0, 50);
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

/** The sentence is in the build's language, but its shape is the same in all. That of a loaded assembly can have it too. */
function versionInMessages(log: BuildLog): string | undefined {
  const isPlain = (node: NodeId) =>
    log.nodes.role(node) === Role.message && log.nodes.has(node, Flag.plainMessage);
  for (const node of firstMessages(log).filter(isPlain)) {
    const version = /^[^="]*MSBuild[^="]*= ?["„“«]?\s?(\d+\.\d+(?:\.\d+)?)/i.exec(log.message(node))?.[1];
    if (version) return version;
  }
  return undefined;
}

function sizeOfBuild(log: BuildLog): { projectCount: number; nodeCount: number } {
  const paths = new Set([...log.projectPaths].map((path) => log.strings.text(path).toLowerCase()));
  const projects = [...paths].filter((path) => !isSolution(path) && !isToolsetProject(path));
  return { projectCount: projects.length, nodeCount: log.hosts.size };
}

function groupWarnings(log: BuildLog): WarningGroup[] {
  const groups = [...log.warningsByCode]
    .flatMap(([code, warnings]) =>
      (code ? [warnings] : byTarget(log, warnings)).map((group) => [code, group] as const),
    )
    .toSorted(([, a], [, b]) => b.length - a.length)
    .slice(0, MAX_WARNING_GROUPS);
  return groups.map(([code, warnings]) => ({
    code,
    count: warnings.length,
    warnings: warnings.slice(0, MAX_WARNINGS_IN_GROUP).map((warning) => placeDiagnostic(log, warning)),
  }));
}

/** Warnings without a code have nothing in common, unless one target logged them. */
function byTarget(log: BuildLog, warnings: NodeId[]): NodeId[][] {
  const groups = new Map<StringId, NodeId[]>();
  for (const warning of warnings)
    pushTo(groups, log.nodes.name(log.enclosing(warning, Role.target)), warning);
  return [...groups.values()];
}
