/** Who asked for a Clean or a Rebuild, which is why no output was found. */

import { BuildReason } from "../../format/enums.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { requestedTargets, rootProjectsOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { causeChainOf, causeOf } from "../../model/targets.ts";
import { splitList } from "../conditions/references.ts";
import { tasksNamed } from "../tasks.ts";

const MAX_CALLERS = 10;
const HOOKS: number[] = [BuildReason.beforeTargets, BuildReason.afterTargets];

export function isAskedToClean(log: BuildLog, project: NodeId): boolean {
  return splitList(requestedTargets(log, project)).some((name) => /^(?:Clean|Rebuild)$/i.test(name));
}

/** Whether the command line asked for it. */
export function startsWithCleaning(log: BuildLog): boolean {
  return rootProjectsOf(log).some((project) => isAskedToClean(log, project));
}

/** The MSBuild task that asked a project around the target to rebuild, if it was not the command line. */
export function taskAskingToClean(log: BuildLog, target: NodeId): NodeId {
  return log.memo(askersByProject).get(log.enclosing(target, Role.project)) ?? NO_NODE;
}

/** The target by which a project's own build runs Clean, if it does. */
export function targetCleaningItself(log: BuildLog, project: NodeId): NodeId {
  return log.memo(selfCleanersByProject).get(project) ?? NO_NODE;
}

function selfCleanersByProject(log: BuildLog): Map<NodeId, NodeId> {
  const cleaners = new Map<NodeId, NodeId>();
  for (const task of tasksNamed(log, ["Delete"])) {
    const [target, project] = [log.enclosing(task, Role.target), log.enclosing(task, Role.project)];
    if (log.name(target) === "CoreClean" && !isAskedToClean(log, project))
      cleaners.set(project, buildStepBehind(log, target));
  }
  return cleaners;
}

/** The hook that needs this target, or Build itself. NO_NODE if only an entry point of another name does. */
function buildStepBehind(log: BuildLog, target: NodeId): NodeId {
  const isBuildStep = (at: NodeId) => HOOKS.includes(causeOf(log, at).reason) || log.name(at) === "Build";
  return causeChainOf(log, target).slice(0, MAX_CALLERS).find(isBuildStep) ?? NO_NODE;
}

/** The outermost request counts, as those below it only pass it on. */
function askersByProject(log: BuildLog): Map<NodeId, NodeId> {
  const askers = new Map<NodeId, NodeId>();
  for (const project of log.all(Role.project)) {
    const parent = log.nodes.parent(project);
    const inherited = askers.get(log.enclosing(parent, Role.project));
    if (inherited !== undefined) askers.set(project, inherited);
    else if (isAskedToClean(log, project)) askers.set(project, log.enclosing(parent, Role.task));
  }
  return askers;
}
