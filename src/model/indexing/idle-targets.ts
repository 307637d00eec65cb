import { SkipReason } from "../../format/enums.ts";
import type { BuildLog } from "../build-log.ts";
import { NO_NODE, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import type { TreeBuilder } from "./tree-builder.ts";

const SHORTEST_FOLDED_RUN = 3;

/** A target that was skipped, or that ran and left nothing but messages. */
export function isIdleTarget({ nodes }: BuildLog, node: NodeId): boolean {
  const role = nodes.role(node);
  if (role === Role.skippedTarget) return nodes.content(node) !== SkipReason.builtUnsuccessfully;
  if (role !== Role.target || !nodes.has(node, Flag.finished) || nodes.has(node, Flag.failed)) return false;
  for (let child = nodes.firstChild(node); child; child = nodes.next(child)) {
    if (nodes.role(child) !== Role.message) return false;
  }
  return true;
}

/** Folds each run of a project's idle targets into one row, in place. */
export function foldIdleTargets(builder: TreeBuilder, project: NodeId): void {
  const { nodes } = builder;
  const count = countRunsToFold(builder.log, project);
  if (count === 0) return;
  // Made before any child is taken out, since memory can run out here.
  const folders = Array.from({ length: count }, () =>
    builder.addFolder(NO_NODE, Folder.idleTargets),
  ).reverse();
  for (let child = nodes.takeChildren(project); child;) {
    const run = idleRunAt(builder.log, child);
    const parent = run < SHORTEST_FOLDED_RUN ? project : folders.pop()!;
    if (parent !== project) nodes.append(project, parent);
    for (let left = Math.max(run, 1); left > 0; left--) child = nodes.appendTaken(parent, child);
  }
}

function countRunsToFold(log: BuildLog, project: NodeId): number {
  let count = 0;
  let run = 0;
  for (let child = log.nodes.firstChild(project); child; child = log.nodes.next(child)) {
    run = isIdleTarget(log, child) ? run + 1 : 0;
    if (run === SHORTEST_FOLDED_RUN) count++;
  }
  return count;
}

function idleRunAt(log: BuildLog, first: NodeId): number {
  let length = 0;
  for (let node = first; node && isIdleTarget(log, node); node = log.nodes.next(node)) length++;
  return length;
}
