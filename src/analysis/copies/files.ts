/** What the analyses of written files share: full paths, and a task's parameters. */

import { folderOf, isAbsolute, resolvePath } from "../../format/paths.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { textPropertyOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder, Role } from "../../model/roles.ts";

/** Work that yields now and then, so that its caller can let other calls through. */
export type Steps<Result> = Generator<void, Result>;

const UNTIDY_UNIX_PATH = /\\|\/\/|\/\.\.?(\/|$)|\/$/;

/** The folder that a project's relative paths start from. */
export function baseFolderOf(log: BuildLog, node: NodeId): string {
  const project = log.enclosing(node, Role.project);
  return project ? folderOf(log.name(project)) : "";
}

export function fullPath(folder: string, path: string): string {
  // Most paths need no more than joining, and there are tens of thousands.
  const joined = isAbsolute(path) ? path : folder + path;
  return joined.startsWith("/") && !UNTIDY_UNIX_PATH.test(joined) ? joined : resolvePath(folder, path);
}

/** Equal for two full paths of one file. Case matters only where the file system is likely to mind it. */
export function fileKey(path: string): string {
  const mindsCase = path.startsWith("/") && !path.startsWith("/Users/");
  return mindsCase ? path : path.toLowerCase();
}

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  if (!groups.get(key)?.push(value)) groups.set(key, [value]);
}

/** The items of a task's inputs whose names pass the test. Before format 21 a single value is a message. */
export function valuesOfParameters(log: BuildLog, task: NodeId, test: (name: string) => boolean): string[] {
  const folder = log.childFolder(task, Folder.parameters);
  return (folder ? log.nodes.children(folder) : []).flatMap((node) => {
    if (log.nodes.role(node) !== Role.textProperty) return test(log.name(node)) ? specsOf(log, node) : [];
    const { name, value } = textPropertyOf(log, node);
    return test(name) && value ? value : [];
  });
}

/** Empty if the input was not given, or not logged. */
export function parameterValues(log: BuildLog, task: NodeId, name: string): string[] {
  return valuesOfParameters(log, task, (candidate) => candidate === name);
}

export function specsOf(log: BuildLog, list: NodeId): string[] {
  return list ? itemsOf(log, list).map((item) => item.spec) : [];
}

export function isSwitchedOn(log: BuildLog, task: NodeId, name: string): boolean {
  return parameterValues(log, task, name)[0]?.toLowerCase() === "true";
}

export function messagesOf(log: BuildLog, task: NodeId): NodeId[] {
  const { nodes } = log;
  return nodes
    .children(task)
    .flatMap((child) => (nodes.folder(child) === Folder.messages ? nodes.children(child) : child))
    .filter((node) => nodes.role(node) === Role.message)
    .sort((a, b) => a - b);
}

/** A project file spells a task's name in any case. */
export function taskName(log: BuildLog, task: NodeId): string {
  return log.name(task).toLowerCase();
}

function groupTasks(log: BuildLog): Map<StringId, NodeId[]> {
  const groups = new Map<StringId, NodeId[]>();
  for (const task of log.all(Role.task)) addTo(groups, log.nodes.name(task), task);
  return groups;
}

/** The tasks with these lower-case names, in the order that they started. */
export function tasksNamed(log: BuildLog, names: Iterable<string>): NodeId[] {
  const wanted = new Set(names);
  return [...log.memo(groupTasks).values()]
    .filter(([first]) => wanted.has(taskName(log, first)))
    .flat()
    .sort((a, b) => a - b);
}
