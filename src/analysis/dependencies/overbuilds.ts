/** A project that two routes reach with different global properties is built twice, often into one folder. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isInGraphBuild, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { fileKey } from "../copies/files.ts";
import { areRivals } from "../rival-builds.ts";
import { isSwitchedOn } from "../tasks.ts";

export interface Overbuild {
  project: string;
  /** Two runs of CoreCompile, either of which may have been up to date. */
  runs: [NodeId, NodeId];
}

/** One for each project file. */
export function overbuildsOf(log: BuildLog): Overbuild[] {
  const byProject = new Map<string, NodeId[]>();
  for (const target of log.all(Role.target)) {
    const project = log.name(target) === "CoreCompile" && log.enclosing(target, Role.project);
    if (project) pushTo(byProject, fileKey(log.name(project)), target);
  }
  return [...byProject.values()]
    .filter((runs) => runs.length > 1)
    .flatMap((runs) => overbuildAmong(log, runs) ?? []);
}

function overbuildAmong(log: BuildLog, runs: NodeId[]): Overbuild | undefined {
  const firstByFolder = new Map<string, NodeId>();
  for (const run of runs) {
    const build = log.enclosing(run, Role.project);
    const folder = propertyOf(log, build, "IntermediateOutputPath");
    if (!folder) continue;
    const first = firstByFolder.get(folder);
    if (!first) firstByFolder.set(folder, run);
    else if (areRivals(log, first, run) && mayRunAtOnce(log, first, run))
      return { project: log.name(build), runs: [first, run] };
  }
  return undefined;
}

/** A script that builds a project and then publishes it with other properties has the two in order. */
function mayRunAtOnce(log: BuildLog, first: NodeId, second: NodeId): boolean {
  // A graph build starts each project by itself.
  if (isInGraphBuild(log, log.enclosing(second, Role.project))) return true;
  const above = new Set<NodeId>();
  for (let node = first; node; node = log.nodes.parent(node)) above.add(node);
  let shared = second;
  while (shared && !above.has(shared)) shared = log.nodes.parent(shared);
  return log.nodes.role(shared) === Role.task && isSwitchedOn(log, shared, "BuildInParallel");
}
