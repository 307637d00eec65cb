/** How targets lead to each other. */

import { pushTo } from "../format/collections.ts";
import { NO_ID } from "../format/compounds.ts";
import { BuildReason, SkipReason } from "../format/enums.ts";
import { Field } from "../format/plans.ts";
import type { BuildLog } from "./build-log.ts";
import { NO_NODE, type NodeId } from "./node-table.ts";
import { Flag, Role } from "./roles.ts";

export function isSkipped({ nodes }: BuildLog, target: NodeId): boolean {
  return nodes.role(target) === Role.skippedTarget || nodes.has(target, Flag.upToDate);
}

export function wasBuiltBefore({ nodes }: BuildLog, target: NodeId): boolean {
  const reason = nodes.role(target) === Role.skippedTarget ? nodes.content(target) : SkipReason.none;
  return reason === SkipReason.builtSuccessfully || reason === SkipReason.builtUnsuccessfully;
}

const lastProjectAsked = () => ({ project: NO_NODE, byName: new Map<string, NodeId[]>() });

/** Kept for the last project, since a chain of callers asks about the same one at every link. */
function targetsByName(log: BuildLog, project: NodeId): Map<string, NodeId[]> {
  const last = log.memo(lastProjectAsked);
  if (last.project === project) return last.byName;
  last.project = project;
  last.byName = new Map();
  for (const target of log.targetsOf(project)) pushTo(last.byName, log.name(target).toLowerCase(), target);
  return last.byName;
}

/** The first run of a project's target, or else the first row that says that it was skipped. */
export function targetNamed(log: BuildLog, project: NodeId, name: string): NodeId {
  const named = targetsByName(log, project).get(name.toLowerCase()) ?? [];
  return named.find((target) => !wasBuiltBefore(log, target)) ?? named[0] ?? NO_NODE;
}

/**
 * The real run behind a target that was skipped as already built. Where only the project is known,
 * that project. Nothing if the result came from another build's cache.
 */
export function originalRunOf(log: BuildLog, skipped: NodeId): NodeId {
  const original = log.eventAs(skipped, "TargetSkipped")?.originalContext;
  const project = original && log.projectsByContext.get(original.projectContextId);
  if (!original || !project) return original ? NO_NODE : earlierRunOf(log, skipped);
  if (original.projectInstanceId !== NO_ID && original.projectInstanceId !== instanceOf(log, project))
    return NO_NODE;
  const run = log
    .targetsOf(project)
    .find((target) => log.isTimed(target) && log.contextId(target) === original.targetId);
  return run ?? (runNamed(log, project, log.name(skipped)) || project);
}

function runNamed(log: BuildLog, project: NodeId, name: string): NodeId {
  const target = targetNamed(log, project, name);
  return target && !wasBuiltBefore(log, target) ? target : NO_NODE;
}

/** Before format 14 there is no original context, but the run is in the same project instance. */
function earlierRunOf(log: BuildLog, skipped: NodeId): NodeId {
  const project = log.enclosing(skipped, Role.project);
  if (!project) return NO_NODE;
  for (const candidate of log.memo(projectsByInstance).get(instanceOf(log, project)) ?? []) {
    const run =
      log.name(candidate) === log.name(project) ? runNamed(log, candidate, log.name(skipped)) : NO_NODE;
    if (run) return run;
  }
  return NO_NODE;
}

export function instanceOf(log: BuildLog, project: NodeId): number {
  return log.spans.instanceId.get(log.nodes.content(project));
}

function projectsByInstance(log: BuildLog): Map<number, NodeId[]> {
  const projects = new Map<number, NodeId[]>();
  for (const project of log.all(Role.project)) {
    const instance = instanceOf(log, project);
    pushTo(projects, instance, project);
  }
  return projects;
}

/** The target that caused this one, and the BuildReason. The name is empty for an entry point. */
export function causeOf(log: BuildLog, target: NodeId): { name: string; reason: number } {
  const record = log.record(target);
  return { name: record.text(Field.parentTarget), reason: record.int(Field.buildReason) };
}

/** The target, the one that caused it, and so on as far as its project has them. */
export function causeChainOf(log: BuildLog, target: NodeId): NodeId[] {
  const project = log.enclosing(target, Role.project);
  const chain = new Set<NodeId>();
  for (let at = target; at && !chain.has(at);) {
    chain.add(at);
    const { name } = causeOf(log, at);
    at = name && project ? targetNamed(log, project, name) : NO_NODE;
  }
  return [...chain];
}

/** The target that ran this one through CallTarget. */
export function callerOf(log: BuildLog, target: NodeId): NodeId {
  const { name, reason } = causeOf(log, target);
  if (name === "" || reason !== BuildReason.none) return NO_NODE;
  return targetNamed(log, log.enclosing(target, Role.project), name);
}
