/** How much of its work a target did. One of a C++ project always runs, and its tasks skip what is up to date. */

import { fileName } from "../../../format/paths.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Role } from "../../../model/roles.ts";
import { CPP_COMPILERS, isCppProject, TaskSources } from "../../cpp-tasks.ts";
import type { Reason } from "../../rebuilds/reason.ts";
import { trackedReasonsOf } from "../../rebuilds/tracked-reasons.ts";
import { taskName, tasksOf } from "../../tasks.ts";
import type { Attempt } from "../side.ts";

/** A reason without a source is one for the whole task. */
function leftSourcesOut(log: BuildLog, task: NodeId, reasons: Reason[]): boolean {
  return reasons.every(({ source }) => source) && reasons.length < new TaskSources(log, task).count;
}

export function attemptOf(log: BuildLog, target: NodeId, state: Attempt["state"]): Attempt {
  if (state !== "ran" || !isCppProject(log, log.enclosing(target, Role.project))) return { state };
  const checks = tasksOf(log, target).flatMap((task) => {
    const reasons = trackedReasonsOf(log, task);
    return reasons ? { task, reasons } : [];
  });
  if (checks.length === 0) return { state };
  if (checks.every(({ reasons }) => reasons.length === 0)) return { state: "up to date" };
  const compilers = checks.filter(({ task }) => CPP_COMPILERS.includes(taskName(log, task)));
  if (!compilers.some(({ task, reasons }) => leftSourcesOut(log, task, reasons))) return { state };
  const built = compilers.flatMap(({ reasons }) => reasons.flatMap(({ source }) => source ?? []));
  return { state, onlySources: new Set(built.map((path) => fileName(path).toLowerCase())) };
}
