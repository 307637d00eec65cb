/** MSBuild reports projects that reference each other as a circle among its own targets, and names no project. */

import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { describeRound, shortestRound } from "../dependencies/graph.ts";
import { projectGraphOf } from "../dependencies/project-graph.ts";
import { taskName } from "../tasks.ts";
import { CIRCULAR_TARGETS } from "./target-cycles.ts";

export function explainReferenceCycle(log: BuildLog, task: NodeId, code: string): string | undefined {
  if (code !== CIRCULAR_TARGETS || taskName(log, task) !== "msbuild") return undefined;
  const graph = projectGraphOf(log);
  const start = graph.indexOf(pathKey(log.name(log.enclosing(task, Role.project))));
  const round = start === undefined ? [] : shortestRound(start, graph.successors());
  if (round.length === 0) return undefined;
  return `The project references go in a circle: ${describeRound(graph, round)}.`;
}
