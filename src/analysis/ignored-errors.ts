/** Errors in a build that MSBuild counts as a success, so that its exit code is 0 and CI passes. */

import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { Flag, Folder, Role } from "../model/roles.ts";
import { isSwitchedOn, taskName } from "./tasks.ts";

export interface IgnoringTask {
  task: NodeId;
  /** The setting that lets the build go on. Null for a task that logs an error and then reports success. */
  setting: "ContinueOnError" | "IgnoreExitCode" | null;
}

export function tasksIgnoringErrors(log: BuildLog): IgnoringTask[] {
  if (!log.succeeded || log.errors.length === 0) return [];
  const { nodes } = log;
  return log.all(Role.task).flatMap((task): IgnoringTask | [] => {
    if (!nodes.has(task, Flag.failed)) {
      if (log.inFolder(task, Folder.errors).length === 0) return [];
      return { task, setting: isSwitchedOn(log, task, "IgnoreExitCode") ? "IgnoreExitCode" : null };
    }
    const wentOn = !nodes.has(log.enclosing(task, Role.target), Flag.failed);
    return wentOn && ledToError(log, task) ? { task, setting: "ContinueOnError" } : [];
  });
}

/** ContinueOnError turns a task's own errors into warnings, but not those of the targets that it runs. */
function ledToError(log: BuildLog, task: NodeId): boolean {
  // Called targets are not below their CallTarget.
  const scope = taskName(log, task) === "calltarget" ? log.enclosing(task, Role.project) : task;
  return log.nodes.errorsBelow(scope) > 0;
}
