/** Whose targets a graph shows. */

import { BinlogError } from "../../format/errors.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { evaluationOf, isRestore, isSolution } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import type { GraphRequest } from "../types/dependencies.ts";
import { projectsNamed } from "./context.ts";

function findOwners(log: BuildLog): NodeId[] {
  const targetCounts = new Map(log.all(Role.evaluation).map((evaluation) => [evaluation, 0]));
  for (const project of log.all(Role.project)) {
    const owner = evaluationOf(log, project) || project;
    targetCounts.set(owner, (targetCounts.get(owner) ?? 0) + log.targetsOf(project).length);
  }
  const owners = [...targetCounts.keys()];
  const builds = owners.filter((owner) => !isRestore(log, owner) && !isSolution(log.name(owner)));
  return (builds.length > 0 ? builds : owners).sort((a, b) => targetCounts.get(b)! - targetCounts.get(a)!);
}

/** The evaluations of the build proper, the busiest first. In old logs, the projects. */
export function targetOwnersOf(log: BuildLog): NodeId[] {
  return log.memo(findOwners);
}

export function chosenOwner(log: BuildLog, { id, project }: GraphRequest): NodeId {
  const inside = id === undefined ? undefined : resolveId(log, id);
  const named = inside && log.projectOrEvaluation(inside.node);
  if (named) return evaluationOf(log, named) || named;
  const owners = targetOwnersOf(log);
  if (!project) return owners[0] ?? NO_NODE;
  const [path] = projectsNamed(
    owners.map((owner) => log.name(owner)),
    project,
  );
  if (path === undefined) throw new BinlogError(`The log has no project "${project}".`);
  return owners.find((owner) => log.name(owner) === path)!;
}
