/** Facts about a project or an evaluation, from wherever the log's version keeps them. */

import { NO_ID } from "../format/compounds.ts";
import { isToolsetFile } from "../format/paths.ts";
import { NO_LIST, NULL_STRING, type ListId, type StringId } from "../format/tables.ts";
import type { BuildLog } from "./build-log.ts";
import { environmentValue } from "./environment.ts";
import { NO_NODE, ROOT, type NodeId } from "./node-table.ts";
import { Folder, Role } from "./roles.ts";

const LEADING_FOLDERS = 3;

/** The projects that no other project asked for. */
export function rootProjectsOf({ nodes }: BuildLog): NodeId[] {
  return nodes.children(ROOT).filter((node) => nodes.role(node) === Role.project);
}

/** A project's evaluation. Given an evaluation, itself. */
export function evaluationOf(log: BuildLog, node: NodeId): NodeId {
  if (log.nodes.role(node) === Role.evaluation) return node;
  const { spans } = log;
  const span = log.nodes.content(node);
  const named = spans.evaluationId.get(span);
  // A request that the cache answers may name only the project instance.
  const id = named === NO_ID ? log.evaluationIdsByInstance.get(spans.instanceId.get(span)) : named;
  return log.evaluationsById.get(id ?? NO_ID) ?? NO_NODE;
}

/** The Properties folder that holds the evaluated properties: the project's own in old logs, else its evaluation's. */
export function propertiesFolderOf(log: BuildLog, node: NodeId): NodeId {
  const own = leadingFolder(log, node, Folder.properties);
  if (own && log.nodes.content(own)) return own;
  const evaluation = evaluationOf(log, node);
  return (evaluation && leadingFolder(log, evaluation, Folder.properties)) || own;
}

export function itemsFolderOf(log: BuildLog, node: NodeId): NodeId {
  const evaluation = evaluationOf(log, node);
  return (
    leadingFolder(log, node, Folder.items) || (evaluation && leadingFolder(log, evaluation, Folder.items))
  );
}

/** The evaluated items, a node for each type. */
export function itemGroupsOf(log: BuildLog, node: NodeId): NodeId[] {
  const folder = itemsFolderOf(log, node);
  return folder ? log.nodes.children(folder) : [];
}

/** No node if there are no items of the type, which may be in any case. */
export function itemGroupNamed(log: BuildLog, node: NodeId, type: string): NodeId {
  const wanted = type.toLowerCase();
  return itemGroupsOf(log, node).find((group) => log.name(group).toLowerCase() === wanted) ?? NO_NODE;
}

/** Properties, Items and Entry targets come first, which spares a walk over all the targets when they are absent. */
function leadingFolder({ nodes }: BuildLog, node: NodeId, folder: Folder): NodeId {
  let child = nodes.firstChild(node);
  for (let left = LEADING_FOLDERS; child && left > 0; left--) {
    if (nodes.folder(child) === folder) return child;
    child = nodes.next(child);
  }
  return NO_NODE;
}

export function propertiesOf(log: BuildLog, node: NodeId): ListId {
  const folder = propertiesFolderOf(log, node);
  return folder ? (log.nodes.content(folder) as ListId) : NO_LIST;
}

export function globalPropertiesOf(log: BuildLog, node: NodeId): ListId {
  const own = globalsIn(log, node);
  if (own) return own;
  const evaluation = evaluationOf(log, node);
  return evaluation ? globalsIn(log, evaluation) : NO_LIST;
}

export function hasGlobalProperty(log: BuildLog, node: NodeId, name: string): boolean {
  return log.lists.find(globalPropertiesOf(log, node), name) !== undefined;
}

export function isInGraphBuild(log: BuildLog, project: NodeId): boolean {
  return hasGlobalProperty(log, project, "IsGraphBuild");
}

function globalsIn(log: BuildLog, owner: NodeId): ListId {
  const properties = leadingFolder(log, owner, Folder.properties);
  const globals = properties && log.childFolder(properties, Folder.global);
  return globals ? (log.nodes.content(globals) as ListId) : NO_LIST;
}

/** A property's value after evaluation. */
export function propertyOf(log: BuildLog, node: NodeId, name: string): string | undefined {
  const properties = propertiesOf(log, node);
  const listed = log.lists.find(properties, name) ?? log.lists.find(globalPropertiesOf(log, node), name);
  return listed ?? (log.lists.size(properties) > 0 ? environmentValue(log, name) : undefined);
}

const createFrameworkCache = () => new Map<ListId, string>();

/** Thousands of projects share a few lists, so the answers are kept by list. */
function frameworkIn(log: BuildLog, list: ListId): string {
  const cache = log.memo(createFrameworkCache);
  let framework = cache.get(list);
  if (framework === undefined) {
    const value = (name: string) => log.lists.find(list, name)?.trim();
    framework =
      value("TargetFramework") || value("TargetFrameworks") || value("TargetFrameworkVersion") || "";
    cache.set(list, framework);
  }
  return framework;
}

/** Empty if there is none. An outer build has several, joined by semicolons. */
export function frameworkOf(log: BuildLog, node: NodeId): string {
  // A solution has a TargetFrameworkVersion too, which means nothing.
  if (isSolution(log.name(node))) return "";
  return frameworkIn(log, propertiesOf(log, node)) || frameworkIn(log, globalPropertiesOf(log, node));
}

export function isSolution(path: string): boolean {
  return /\.(sln[xf]?|metaproj)$/i.test(path.slice(-9));
}

/** A package's folder is named after its version, and has its MSBuild files in one of these. */
const HELPER_IN_PACKAGE = /[\\/]\d+\.\d+\.\d+[\w.-]*[\\/](build\w*|tools|Sdk)[\\/][^\\/]+\.(proj|targets)$/i;

/**
 * Whether a tool builds the file for its own ends. A restore that is given its sources does so with the SDK's NuGet.targets,
 * and Nerdbank.GitVersioning with a project in its package.
 */
export function isToolsetProject(path: string): boolean {
  return (path.endsWith(".targets") && isToolsetFile(path)) || HELPER_IN_PACKAGE.test(path);
}

/** WPF builds a temporary twin of a project, which by design has the same files. */
export function isTemporaryProject(path: string): boolean {
  return /_wpftmp\.\w+$|\.tmp_proj$/i.test(path);
}

const RESTORE_MARKS = ["MSBuildIsRestoring", "MSBuildRestoreSessionId", "ExcludeRestorePackageImports"];
const createRestoreCache = () => new Map<ListId, boolean>();

/** Whether a project or evaluation belongs to the restore pass. */
export function isRestore(log: BuildLog, node: NodeId): boolean {
  const globals = globalPropertiesOf(log, node);
  const marked = log.memo(createRestoreCache);
  if (!marked.has(globals)) {
    const hasMark = (name: string) => log.lists.find(globals, name) !== undefined;
    marked.set(globals, RESTORE_MARKS.some(hasMark));
  }
  return marked.get(globals)! || requestedTargets(log, node) === "Restore";
}

/** As one text, joined by semicolons. Empty for the default targets. */
export function requestedTargets(log: BuildLog, project: NodeId): string {
  return log.strings.text(requestedTargetsId(log, project));
}

/** From the entry targets' rows, which lie beside the project's own, while its record may be on disk. */
export function requestedTargetsId(log: BuildLog, project: NodeId): StringId {
  const folder = leadingFolder(log, project, Folder.entryTargets);
  return folder ? log.nodes.name(log.nodes.firstChild(folder)) : NULL_STRING;
}
