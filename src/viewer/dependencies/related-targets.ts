/** One target's edges in the target graph, as lists. */

import { targetGraphOf } from "../../analysis/dependencies/target-graph.ts";
import { instanceAround } from "../../analysis/sources/instances.ts";
import { targetModelAt } from "../../analysis/sources/targets.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Session } from "../session.ts";
import type { Outline, OutlineRow } from "../types/dependencies.ts";
import { NO_SOURCES } from "./graphs.ts";

/** Which edges each list has, by their labels. A "hooked" edge leads from a hook to what it needs and follows. */
const lists = [
  { title: "It depends on", outgoing: ["", "hooked"], incoming: [] },
  { title: "Hooked in before it", outgoing: ["before"], incoming: [] },
  { title: "Hooked in after it", outgoing: ["after"], incoming: ["hooked"] },
  { title: "Targets that depend on it", outgoing: [], incoming: ["", "hooked"] },
  { title: "It hooks in before", outgoing: [], incoming: ["before"] },
  { title: "It hooks in after", outgoing: ["hooked"], incoming: ["after"] },
];

export async function relatedTargetsOf(session: Session, target: NodeId): Promise<Outline> {
  const { log } = session;
  const { targets, isComplete } = await targetModelAt(session, target);
  const graph = targetGraphOf(log, instanceAround(log, target)?.projects ?? [], [...targets.values()]);
  const notes = isComplete ? [] : [NO_SOURCES];
  const own = graph.indexOf(log.name(target).toLowerCase());
  if (own === undefined) return { rows: [], notes };

  const rowOf = (vertex: number): OutlineRow => {
    const { label, node, isIdle } = graph.vertices[vertex];
    const id = node ? idOfNode(log, node) : undefined;
    return { depth: 1, kind: "target", text: label, id, badges: isIdle ? ["did not run"] : [] };
  };
  const hasEdge = (from: number, to: number, labels: string[]) =>
    labels.some((label) => graph.edges[from].get(to) === label);
  // Those that it points at come in the order that they are declared, which is the order that they run in.
  const neighbours = [...new Set([...graph.edges[own].keys(), ...graph.predecessors()[own]])];
  const rows = lists.flatMap(({ title, outgoing, incoming }): OutlineRow[] => {
    const members = neighbours.filter(
      (other) => hasEdge(own, other, outgoing) || hasEdge(other, own, incoming),
    );
    return members.length > 0 ? [{ depth: 0, kind: "folder", text: title }, ...members.map(rowOf)] : [];
  });
  return { rows, notes };
}
