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
  const runs = runsToFold(builder.log, project);
  if (runs.length === 0) return;
  // Made before any child is taken out, since memory can run out here.
  const folders = runs.map(() => builder.addFolder(NO_NODE, Folder.idleTargets));
  let child = nodes.takeChildren(project);
  for (const [index, { first, length }] of runs.entries()) {
    while (child !== first) child = nodes.appendTaken(project, child);
    nodes.append(project, folders[index]);
    for (let left = length; left > 0; left--) child = nodes.appendTaken(folders[index], child);
  }
  while (child) child = nodes.appendTaken(project, child);
}

function runsToFold(log: BuildLog, project: NodeId): { first: NodeId; length: number }[] {
  const { nodes } = log;
  const runs = [];
  for (let child = nodes.firstChild(project); child; child &&= nodes.next(child)) {
    const first = child;
    let length = 0;
    for (; child && isIdleTarget(log, child); child = nodes.next(child)) length++;
    if (length >= SHORTEST_FOLDED_RUN) runs.push({ first, length });
  }
  return runs;
}
