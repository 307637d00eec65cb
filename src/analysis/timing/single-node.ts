/** MSBuild.exe builds one project at a time unless it is given -m, which `dotnet` adds by itself. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { invocationOf, NODE_COUNT } from "../switches.ts";

export interface NodeLimit {
  commandLine: NodeId;
  /** The switch that asks for one node. Undefined if there is none at all. */
  written: string | undefined;
}

/** Undefined unless the command line held the build to one node. With a bare -m, the machine did. */
export function limitToOneNode(log: BuildLog): NodeLimit | undefined {
  const invocation = log.memo(invocationOf);
  if (!invocation) return undefined;
  // A response file can have the switch too.
  const countOf = (project: NodeId) => propertyOf(log, project, "MSBuildNodeCount");
  const project = log.all(Role.project).find(countOf);
  if (!project || countOf(project) !== "1") return undefined;
  const last = invocation.switches.findLast(({ name }) => name === NODE_COUNT);
  return last?.values.length === 0 ? undefined : { commandLine: invocation.node, written: last?.written };
}
