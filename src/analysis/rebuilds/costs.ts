/** What each rebuilt target cost. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { callerOf } from "../../model/targets.ts";
import { ownMs, taskName, tasksOf } from "../tasks.ts";

/** A called target with no check of its own, such as Avalonia's XAML compiler, ran only because its caller did. */
export function costsOf(log: BuildLog, targets: NodeId[]): Map<NodeId, number> {
  const costs = new Map(targets.map((target) => [target, ownMs(log, target)]));
  const callers = targets.filter((target) =>
    tasksOf(log, target).some((task) => taskName(log, task) === "calltarget"),
  );
  for (const project of new Set(callers.map((caller) => log.enclosing(caller, Role.project)))) {
    for (const target of log.targetsOf(project)) {
      if (!log.isTimed(target) || costs.has(target)) continue;
      const caller = callerOf(log, target);
      if (costs.has(caller)) costs.set(caller, costs.get(caller)! + ownMs(log, target));
    }
  }
  return costs;
}
