/** How much of the critical path each project and target accounts for. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isRestore } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { criticalStretchesOf } from "../timing/critical-path.ts";
import { scheduleOf } from "../timing/schedule.ts";

/**
 * Adds up the path's steps under the key that `keyOf` gives each. Only work that the build needed the result
 * of counts: waiting for a free node, evaluating and restoring do not follow the edges of a graph.
 */
export function criticalTimes(
  log: BuildLog,
  keyOf: (project: NodeId, target: NodeId) => string | undefined,
): Map<string, number> {
  const schedule = scheduleOf(log);
  const times = new Map<string, number>();
  for (const { span, start, end, why } of criticalStretchesOf(log)) {
    if (why !== "dependency") continue;
    const node = schedule.node(span);
    const project = log.enclosing(node, Role.project);
    const key = project && !isRestore(log, project) && keyOf(project, log.enclosing(node, Role.target));
    if (key) times.set(key, (times.get(key) ?? 0) + end - start);
  }
  return times;
}
