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
  const children = builder.nodes.children(project);
  const kept: NodeId[] = [];
  let run: NodeId[] = [];
  const endRun = () => {
    if (run.length < SHORTEST_FOLDED_RUN) kept.push(...run);
    else {
      const folder = builder.addFolder(NO_NODE, Folder.idleTargets);
      builder.nodes.setChildren(folder, run);
      kept.push(folder);
    }
    run = [];
  };
  for (const child of children) {
    if (isIdleTarget(builder.log, child)) run.push(child);
    else {
      endRun();
      kept.push(child);
    }
  }
  endRun();
  if (kept.length < children.length) builder.nodes.setChildren(project, kept);
}
