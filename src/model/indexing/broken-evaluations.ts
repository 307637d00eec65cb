/** Up to SDK 8, an evaluation that fails, as on a missing import, logs no end. It neither hung nor crashed. */

import type { BuildLog } from "../build-log.ts";
import type { NodeId } from "../node-table.ts";
import { Flag, Role } from "../roles.ts";
import { hasNodeCrashed } from "./cancellation.ts";

/** Each ends with its last event. In a build that was killed or lost a node, it may really have been running. */
export function endBrokenEvaluations(log: BuildLog): void {
  const { nodes, spans } = log;
  const open = log.all(Role.evaluation).filter((node) => !nodes.has(node, Flag.finished));
  if (open.length === 0 || log.succeeded === null || hasNodeCrashed(log)) return;
  for (const evaluation of open) {
    nodes.mark(evaluation, Flag.finished);
    spans.end.set(nodes.content(evaluation), log.startMs(lastEventOf(log, evaluation)));
  }
}

function lastEventOf({ nodes }: BuildLog, evaluation: NodeId): NodeId {
  let last = evaluation;
  for (let node = nodes.firstChild(evaluation); node; node = nodes.following(node, evaluation))
    if (node > last && !nodes.has(node, Flag.derived)) last = node;
  return last;
}
