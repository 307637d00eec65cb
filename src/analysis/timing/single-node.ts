/** MSBuild.exe builds one project at a time unless it is given -m, which `dotnet` adds by itself. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { invocationOf } from "../switches.ts";

const NODE_SWITCH = /(?<=[\s"])(?:--?|\/)(?:m|maxCpuCount)(?::\d+)?(?=[\s"”]|$)/gi;

export interface NodeLimit {
  commandLine: NodeId;
  /** The switch that asks for one node. Undefined if there is none at all. */
  written: string | undefined;
}

/** Undefined unless the command line held the build to one node. With a bare -m, the machine did. */
export function limitToOneNode(log: BuildLog): NodeLimit | undefined {
  const commandLine = log.memo(invocationOf)?.node;
  if (!commandLine) return undefined;
  // A response file can have the switch too.
  const countOf = (project: NodeId) => propertyOf(log, project, "MSBuildNodeCount");
  const project = log.all(Role.project).find(countOf);
  if (!project || countOf(project) !== "1") return undefined;
  const written = log.message(commandLine).match(NODE_SWITCH)?.at(-1);
  return written && !written.includes(":") ? undefined : { commandLine, written };
}
