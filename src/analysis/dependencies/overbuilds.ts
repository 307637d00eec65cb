/** A project that two routes reach with different global properties is built twice, often into one folder. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { fileKey } from "../copies/files.ts";
import { areRivals, distinctGlobals } from "../rival-builds.ts";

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
    else if (areRivals(log, first, run) && differInGlobals(log, first, run))
      return { project: log.name(build), runs: [first, run] };
  }
  return undefined;
}

/** A log can hold several builds, which then repeat a project as it was. */
function differInGlobals(log: BuildLog, first: NodeId, second: NodeId): boolean {
  return distinctGlobals(log, first, [second]).length + distinctGlobals(log, second, [first]).length > 0;
}
