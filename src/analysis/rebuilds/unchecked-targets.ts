/** Targets with no Inputs and Outputs that do real work. They are why a build with nothing to do can still be slow. */

import { fileName, isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { placeOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { callerOf } from "../../model/targets.ts";
import type { Steps } from "../steps.ts";
import { commandLinesOf, ownMs, tasksOf } from "../tasks.ts";
import { TARGETS_PER_STEP, type Checks, type StaleTarget } from "./checks.ts";

/** Most targets only set properties and items. One that runs no tool is listed if it takes this long. */
const SLOW_MS = 500;
/** These are MSBuild's own, but the project gives them their command. */
const BUILD_EVENT = /^(?:PreBuild|PreLink|PostBuild)Event$/i;
const UNCHECKED = "It has no Inputs and Outputs.";
const COPIES_ALWAYS = "CopyToOutputDirectory is Always.";

export function* findUncheckedTargets(log: BuildLog, { stale, upToDate }: Checks): Steps<StaleTarget[]> {
  // A log without any check may have lost the messages that tell of them.
  if (stale.length + upToDate.length === 0) return [];
  const checked = new Set([...stale.map(({ node }) => node), ...upToDate]);
  const skippable = new Map(stale.flatMap(({ node, alwaysRuns }) => (alwaysRuns ? [] : [[node, true]])));
  const found: NodeId[] = [];
  for (const [index, target] of log.all(Role.target).entries()) {
    const isCandidate = copiesAlways(log, target) || (doesWork(log, target) && isAdded(log, target));
    if (isCandidate && !checked.has(target) && !isBehindCheck(log, target, skippable)) found.push(target);
    if (index % TARGETS_PER_STEP === 0) yield;
  }
  return found.map((node) => ({
    node,
    reasons: [],
    alwaysRuns: copiesAlways(log, node) ? COPIES_ALWAYS : UNCHECKED,
  }));
}

/** MSBuild runs this target only for a project with such items, its own or those of its references. */
export function copiesAlways(log: BuildLog, target: NodeId): boolean {
  return log.name(target) === "_CopyOutOfDateSourceItemsToOutputDirectoryAlways";
}

export function commandsOfTarget(log: BuildLog, target: NodeId): NodeId[] {
  return tasksOf(log, target).flatMap((task) => commandLinesOf(log, task));
}

function doesWork(log: BuildLog, target: NodeId): boolean {
  return commandsOfTarget(log, target).length > 0 || ownMs(log, target) >= SLOW_MS;
}

/** By a project or a package. Visual Studio keeps NuGet's targets apart from MSBuild's. */
export function isAdded(log: BuildLog, target: NodeId): boolean {
  if (BUILD_EVENT.test(log.name(target))) return true;
  const { file } = placeOf(log, target);
  return !isToolsetFile(file) && fileName(file) !== "NuGet.targets";
}

/** The target that ran this one with CallTarget, or else asked for its project. */
export function askerOf(log: BuildLog, target: NodeId): NodeId {
  const project = log.enclosing(target, Role.project);
  return callerOf(log, target) || log.enclosing(log.nodes.parent(project), Role.target);
}

/**
 * A target that a checked one calls, in its own project or in another, is skipped along with that.
 * `skippable` learns the answer for each target on the way, so that a deep chain is followed once.
 */
function isBehindCheck(log: BuildLog, target: NodeId, skippable: Map<NodeId, boolean>): boolean {
  const chain = new Set<NodeId>();
  let at = target;
  while (at && !skippable.has(at) && !chain.has(at)) {
    chain.add(at);
    at = askerOf(log, at);
  }
  const isBehind = skippable.get(at) ?? false;
  for (const link of chain) skippable.set(link, isBehind);
  return isBehind;
}
