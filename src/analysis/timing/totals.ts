/** Self time added up by project file, target name and task name. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { scheduleOf } from "./schedule.ts";
import { selfTimesOf } from "./self-time.ts";

export interface Total {
  /** A project's full path, or the name of a target or task. */
  name: string;
  ms: number;
  /** The runs in file order. Requests that the result cache answered are not among them. */
  nodes: NodeId[];
  longestMs: number;
  longest: NodeId;
}

export function addRun(
  totals: Map<string, Total>,
  key: string,
  name: string,
  node: NodeId,
  ms: number,
): void {
  const total = totals.get(key) ?? { name, ms: 0, nodes: [], longestMs: ms, longest: node };
  if (total.nodes.push(node) === 1) totals.set(key, total);
  total.ms += ms;
  if (ms > total.longestMs) {
    total.longestMs = ms;
    total.longest = node;
  }
}

export function slowestFirst<Row extends { ms: number }>(rows: Iterable<Row>): Row[] {
  return [...rows].sort((a, b) => b.ms - a.ms);
}

/** MSBuild ignores the case of target and task names. Paths that differ in case can be two files. */
function sumByName(log: BuildLog, role: Role): Total[] {
  const schedule = scheduleOf(log);
  const times = selfTimesOf(log);
  const totals = new Map<string, Total>();
  const names = new Map<number, { key: string; name: string }>();
  for (let span = 1; span < schedule.count; span++) {
    if (schedule.role[span] !== role || schedule.onlyWaits(span)) continue;
    if (role === Role.project && !schedule.lastStep[span]) continue;
    const node = schedule.node(span);
    let named = names.get(log.nodes.name(node));
    if (!named) {
      const name = log.name(node);
      named = { name, key: role === Role.project && name.startsWith("/") ? name : name.toLowerCase() };
      names.set(log.nodes.name(node), named);
    }
    addRun(totals, named.key, named.name, node, times[span]);
  }
  return slowestFirst(totals.values());
}

const sums = {
  projects: (log: BuildLog) => sumByName(log, Role.project),
  targets: (log: BuildLog) => sumByName(log, Role.target),
  tasks: (log: BuildLog) => sumByName(log, Role.task),
};

/** Slowest first. MSBuild and CallTarget tasks are left out, since they only wait. */
export function totalsOf(log: BuildLog, kind: keyof typeof sums): Total[] {
  return log.memo(sums[kind]);
}
