/** The parts of a digest that concern the whole build. */

import { pushTo } from "../../../format/collections.ts";
import { folderOf, isAbsolute, resolvePath } from "../../../format/paths.ts";
import { Field } from "../../../format/plans.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import { environmentOf } from "../../../model/environment.ts";
import { diagnosticOf, textPropertyOf } from "../../../model/facts.ts";
import { idOfNode } from "../../../model/ids.ts";
import { ROOT, type NodeId } from "../../../model/node-table.ts";
import { frameworkOf, isRestore, requestedTargets, rootProjectsOf } from "../../../model/projects.ts";
import { Folder, Role } from "../../../model/roles.ts";
import { isRestoreCode } from "../../dependencies/restore-codes.ts";
import { invocationOf, NODE_COUNT } from "../../switches.ts";
import { totalsOf } from "../../timing/totals.ts";
import { relativeToRoot } from "../normalise.ts";
import type { Digest, Setting, Variable } from "../side.ts";
import { TOOL_PROPERTIES } from "../tools.ts";
import type { ComparedDiagnostic, TimeKind } from "../types.ts";
import { buildProperty } from "./survey.ts";
import type { Texts } from "./texts.ts";

/** The first format that records global properties. */
const GLOBALS_VERSION = 7;
/** HOME here and USERPROFILE there only name the folders that are normalised anyway. */
const NAMED_FOLDER =
  /^<(?:home|temp|appdata|windows|dotnet|sdk)>(?:\/|\/Microsoft\/MSBuild|\/\.local\/share|\/AppData\/Local)?$/;

function outcomeOf(log: BuildLog): string {
  if (log.succeeded === null) return log.hasBuildStarted ? "unfinished" : "no build";
  if (log.succeeded) return "succeeded";
  return log.wasCancelled ? "cancelled" : "failed";
}

function requestOf({ log, normaliser }: Texts): string {
  const keyOf = (project: NodeId) =>
    `${normaliser.path(log.name(project))} ${requestedTargets(log, project) || "Build"}`.toLowerCase();
  const entries = rootProjectsOf(log);
  const built = entries.filter((project) => !isRestore(log, project));
  return [...new Set((built.length > 0 ? built : entries).map(keyOf))].sort().join("\n");
}

function languageOf(log: BuildLog): string {
  const stated = log.nodes.children(ROOT).filter((node) => log.nodes.role(node) === Role.textProperty);
  const culture = stated
    .map((node) => textPropertyOf(log, node))
    .find(({ name }) => name === "CurrentUICulture");
  // The invariant culture has no name, and speaks English.
  return culture?.value || "en";
}

function toolsOf(log: BuildLog): Setting[] {
  return [...TOOL_PROPERTIES].flatMap(([name, property]) => {
    const setting = buildProperty(log, property);
    return setting ? { ...setting, name } : [];
  });
}

function switchesOf(log: BuildLog): Setting[] | undefined {
  const invocation = invocationOf(log);
  if (!invocation) return undefined;
  const id = idOfNode(log, invocation.node);
  const values = new Map<string, string[]>();
  for (const each of invocation.switches)
    values.set(each.name, (values.get(each.name) ?? []).concat(each.values));
  // Scheduling is no difference.
  values.delete(NODE_COUNT);
  // Some versions of `dotnet build` spell the default out.
  if (values.get("target")?.join().toLowerCase() === "build") values.delete("target");
  return Array.from(values, ([name, list]) => ({ name: `-${name}`, value: list.join(";") || "true", id }));
}

/** By variable, the evaluations, projects, targets and tasks that read it. */
function readersOf(log: BuildLog): Map<string, NodeId[]> {
  const readers = new Map<string, NodeId[]>();
  for (const role of [Role.evaluation, Role.project, Role.target, Role.task]) {
    for (const owner of log.all(role)) {
      if (!(log.nodes.rolesBelow(owner) & (1 << Role.environmentRead))) continue;
      for (const read of log.inFolder(owner, Folder.environmentReads)) pushTo(readers, log.name(read), owner);
    }
  }
  return readers;
}

function describeReaders({ log, normaliser }: Texts, readers: NodeId[] = []): Variable["readBy"] {
  const targets = new Set<string>();
  const projects = new Set<string>();
  for (const reader of readers) {
    const target = log.enclosing(reader, Role.target);
    (target ? targets : projects).add(log.name(target || reader));
  }
  return { targets: [...targets], projects: [...projects].map((path) => normaliser.path(path)) };
}

function variablesOf(texts: Texts): Variable[] {
  const { log } = texts;
  const readers = readersOf(log);
  const listedLater = new Set(log.inFolder(ROOT, Folder.environment).map((node) => log.name(node)));
  return environmentOf(log)
    .filter(({ name, value }) => value !== "" && !texts.ignores(name))
    .map(({ name, value, id }) => ({
      name,
      value: texts.text(value),
      id,
      isListedOnRead: listedLater.has(name),
      readBy: describeReaders(texts, readers.get(name)),
    }))
    .filter(({ value }) => !NAMED_FOLDER.test(value));
}

function describeDiagnostic(texts: Texts, node: NodeId): ComparedDiagnostic {
  const { log, normaliser } = texts;
  const { code, file, line, column, message, projectFile } = diagnosticOf(log, node);
  const owner = log.projectOrEvaluation(node);
  // Compilers name a file from the project's folder unless they are asked for full paths. No line means a tool's name.
  const path = line > 0 && !isAbsolute(file) ? resolvePath(folderOf(projectFile), file) : file;
  return {
    severity: log.nodes.role(node) === Role.error ? "error" : "warning",
    id: idOfNode(log, node),
    code,
    file: relativeToRoot(normaliser.text(path)),
    line,
    column,
    message: normaliser.text(message),
    project: normaliser.path(normaliser.text(owner ? log.name(owner) : projectFile)) || null,
    framework: owner ? frameworkOf(log, owner) : "",
  };
}

/** Not for those of a restore, such as NU1603, which every build repeats from the assets file. */
function reportingTargetsOf(log: BuildLog): Map<string, string> {
  const targets = new Map<string, string>();
  for (const node of [...log.errors, ...log.warnings]) {
    const project = log.enclosing(node, Role.project);
    const target = log.enclosing(node, Role.target);
    if (!target || !project || isRestore(log, project)) continue;
    if (!isRestoreCode(log.record(node).text(Field.code))) targets.set(idOfNode(log, node), log.name(target));
  }
  return targets;
}

function timesOf({ log, normaliser }: Texts, kind: TimeKind): Digest["times"][TimeKind] {
  return totalsOf(log, kind).map(({ name, ms, longest }) => ({
    name: kind === "projects" ? normaliser.path(name) : name,
    ms,
    id: idOfNode(log, longest),
  }));
}

export function buildFactsOf(texts: Texts): Omit<Digest, "instances" | "files" | "hasOutdatedAssets"> {
  const { log } = texts;
  return {
    outcome: outcomeOf(log),
    isPartial: outcomeOf(log) === "unfinished",
    request: requestOf(texts),
    language: languageOf(log),
    hasImports: (log.nodes.rolesBelow(ROOT) & (1 << Role.import)) !== 0,
    hasGlobals: log.formatVersion >= GLOBALS_VERSION,
    tools: toolsOf(log),
    switches: switchesOf(log),
    environment: variablesOf(texts),
    // Always normalised: a warning is not new because its folder is.
    diagnostics: [...log.errors, ...log.warnings].map((node) => describeDiagnostic(texts, node)),
    reportingTargets: reportingTargetsOf(log),
    durationMs: log.durationMs(ROOT),
    times: {
      projects: timesOf(texts, "projects"),
      targets: timesOf(texts, "targets"),
      tasks: timesOf(texts, "tasks"),
    },
  };
}
