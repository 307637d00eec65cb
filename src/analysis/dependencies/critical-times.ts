/** How much of the critical path each project and target accounts for. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isRestore } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { criticalStretchesOf, pathStage } from "../timing/critical-path.ts";
import { instancesStage } from "../timing/instances.ts";
import { scheduleOf, scheduleStage } from "../timing/schedule.ts";
import { workStage } from "../timing/self-time.ts";

/**
 * Adds up the path's steps under the key that `keyOf` gives each. Only work that the build needed the result
 * of counts: waiting for a free node, evaluating and restoring do not follow the edges of a graph.
 */
export async function criticalTimes(
  log: BuildLog,
  pause: () => Promise<void>,
  keyOf: (project: NodeId, target: NodeId) => string | undefined,
): Promise<Map<string, number>> {
  for (const stage of [scheduleStage, instancesStage, workStage, pathStage]) await stage.run(log, pause);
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
