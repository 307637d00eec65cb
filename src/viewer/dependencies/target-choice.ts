/** Whose targets a graph shows. */

import { allInstances, instanceAround, type Instance } from "../../analysis/sources/instances.ts";
import { BinlogError } from "../../format/errors.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isRestore, isSolution } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import type { GraphRequest } from "../types/dependencies.ts";
import { projectsNamed } from "./context.ts";

function busiestFirst(log: BuildLog): Instance[] {
  const runs = new Map<NodeId, number>();
  for (const target of log.all(Role.target)) {
    const project = log.enclosing(target, Role.project);
    runs.set(project, (runs.get(project) ?? 0) + 1);
  }
  const runsOf = ({ projects }: Instance) => projects.reduce((sum, each) => sum + (runs.get(each) ?? 0), 0);
  const all = allInstances(log);
  const builds = all.filter(({ node, path }) => !isSolution(path) && !isRestore(log, node));
  return (builds.length > 0 ? builds : all).toSorted((a, b) => runsOf(b) - runsOf(a));
}

/** The instances of the build proper, first those that ran the most targets. */
export function targetOwnersOf(log: BuildLog): Instance[] {
  return log.memo(busiestFirst);
}

export function chosenOwner(log: BuildLog, { id, project }: GraphRequest): Instance | undefined {
  const inside = id === undefined ? undefined : resolveId(log, id);
  const named = inside && instanceAround(log, inside.node);
  if (named) return named;
  const owners = targetOwnersOf(log);
  if (!project) return owners[0];
  const paths = owners.map(({ path }) => path);
  const [wanted] = projectsNamed(paths, project);
  if (wanted === undefined) throw new BinlogError(`The log has no project "${project}".`);
  return owners[paths.indexOf(wanted)];
}
