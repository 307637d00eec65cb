/** Finds tasks by name, and reads what they were given and what they said. */

import { pushTo } from "../format/collections.ts";
import { NO_LIST, type StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { itemsOf, type ListedItem } from "../model/entries.ts";
import { textPropertyOf } from "../model/facts.ts";
import type { NodeId } from "../model/node-table.ts";
import { Folder, Role } from "../model/roles.ts";
import { plainTaskName } from "../model/task-names.ts";
import { baseFolderOf, fullPath } from "./copies/files.ts";

/** In lower case, without a namespace. */
export function taskName(log: BuildLog, task: NodeId): string {
  return plainTaskName(log.name(task));
}

/** Whether the task only waits for other targets, and does no work of its own. */
export function waitsForTargets(log: BuildLog, task: NodeId): boolean {
  return ["msbuild", "calltarget"].includes(taskName(log, task));
}

function groupTasks(log: BuildLog): Map<StringId, NodeId[]> {
  const groups = new Map<StringId, NodeId[]>();
  for (const task of log.all(Role.task)) pushTo(groups, log.nodes.name(task), task);
  return groups;
}

/** In the order that they started. */
export function tasksNamed(log: BuildLog, names: Iterable<string>): NodeId[] {
  const wanted = new Set(Array.from(names, plainTaskName));
  return [...log.memo(groupTasks).values()]
    .filter(([first]) => wanted.has(taskName(log, first)))
    .flat()
    .sort((a, b) => a - b);
}

export function tasksOf({ nodes }: BuildLog, target: NodeId): NodeId[] {
  return nodes.children(target).filter((child) => nodes.role(child) === Role.task);
}

/** A target's time, without what it spent waiting for other targets. */
export function ownMs(log: BuildLog, target: NodeId): number {
  const waits = tasksOf(log, target).filter((task) => waitsForTargets(log, task));
  const waitedMs = waits.reduce((sum, task) => sum + log.durationMs(task), 0);
  return Math.max(0, log.durationMs(target) - waitedMs);
}

/** The items of a task's inputs whose names pass the test. Before format 21 a single value is a message. */
export function itemsOfParameters(
  log: BuildLog,
  task: NodeId,
  test: (name: string) => boolean,
): ListedItem[] {
  return log.inFolder(task, Folder.parameters).flatMap((node) => {
    if (log.nodes.role(node) !== Role.textProperty) return test(log.name(node)) ? itemsOf(log, node) : [];
    const { name, value } = textPropertyOf(log, node);
    return test(name) && value ? { spec: value, metadata: NO_LIST } : [];
  });
}

/** Empty if the input was not given, or not logged. */
export function parameterValues(log: BuildLog, task: NodeId, name: string): string[] {
  return itemsOfParameters(log, task, (candidate) => candidate === name).map(({ spec }) => spec);
}

export function parameterPaths(log: BuildLog, task: NodeId, name: string): string[] {
  return parameterValues(log, task, name).map((path) => fullPath(baseFolderOf(log, task), path));
}

export function outputItemsOf(log: BuildLog, task: NodeId): ListedItem[] {
  return log.inFolder(task, Folder.outputItems).flatMap((list) => itemsOf(log, list));
}

export function specsOf(log: BuildLog, list: NodeId): string[] {
  return list ? itemsOf(log, list).map((item) => item.spec) : [];
}

export function isSwitchedOn(log: BuildLog, task: NodeId, name: string): boolean {
  return parameterValues(log, task, name)[0]?.toLowerCase() === "true";
}

/** Unlike the opposite of `isSwitchedOn`, false for a parameter that was not given. */
export function isSwitchedOff(log: BuildLog, task: NodeId, name: string): boolean {
  return parameterValues(log, task, name)[0]?.toLowerCase() === "false";
}

export function commandLinesOf({ nodes }: BuildLog, task: NodeId): NodeId[] {
  return nodes.children(task).filter((child) => nodes.role(child) === Role.commandLine);
}

/** Of a task or an evaluation, whether or not they are so many that they have a folder. */
export function messagesOf(log: BuildLog, owner: NodeId): NodeId[] {
  const { nodes } = log;
  return nodes
    .children(owner)
    .flatMap((child) => (nodes.folder(child) === Folder.messages ? nodes.children(child) : child))
    .filter((node) => nodes.role(node) === Role.message)
    .sort((a, b) => a - b);
}
