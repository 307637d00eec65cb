/** Who asked for a Clean or a Rebuild, which is why no output was found. */

import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, ROOT, type NodeId } from "../../model/node-table.ts";
import { requestedTargets } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { splitList } from "../conditions/references.ts";

export function isAskedToClean(log: BuildLog, project: NodeId): boolean {
  return splitList(requestedTargets(log, project)).some((name) => /^(?:Clean|Rebuild)$/i.test(name));
}

/** Whether the command line asked for it. */
export function startsWithCleaning(log: BuildLog): boolean {
  const { nodes } = log;
  return nodes.children(ROOT).some((node) => nodes.role(node) === Role.project && isAskedToClean(log, node));
}

/** The MSBuild task that asked a project around the target to rebuild. Those below it only pass that on. */
export function taskAskingToClean(log: BuildLog, target: NodeId): NodeId {
  let outermost = NO_NODE;
  let project = log.enclosing(target, Role.project);
  for (; project; project = log.enclosing(log.nodes.parent(project), Role.project)) {
    if (isAskedToClean(log, project)) outermost = project;
  }
  return outermost && log.enclosing(log.nodes.parent(outermost), Role.task);
}
