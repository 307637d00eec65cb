/** A project instance: one evaluation, and every request that was built on it. They share their state. */

import { nameAndExtension, pathKey } from "../../format/paths.ts";
import type { ListId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { evaluationOf, frameworkOf, isRestore, propertiesOf, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { instanceOf } from "../../model/targets.ts";

export interface Instance {
  /** The evaluation, or the first request where the log has none. */
  node: NodeId;
  /** The project file. */
  path: string;
  /** In the order that they started. */
  projects: NodeId[];
}

function indexInstances(log: BuildLog) {
  const byNode = new Map<NodeId, Instance>();
  const unevaluated = new Map<string, Instance>();
  for (const node of log.all(Role.evaluation)) byNode.set(node, { node, path: log.name(node), projects: [] });
  for (const project of log.all(Role.project)) {
    let instance = byNode.get(evaluationOf(log, project));
    if (!instance) {
      const key = `${instanceOf(log, project)} ${log.name(project)}`;
      instance = unevaluated.get(key) ?? { node: project, path: log.name(project), projects: [] };
      unevaluated.set(key, instance);
    }
    instance.projects.push(project);
    byNode.set(project, instance);
  }
  return { byNode, all: [...new Set(byNode.values())] };
}

export function allInstances(log: BuildLog): Instance[] {
  return log.memo(indexInstances).all;
}

export function instancesOfProject(log: BuildLog, path: string): Instance[] {
  const key = pathKey(path);
  return allInstances(log).filter((instance) => pathKey(instance.path) === key);
}

/** The instance that any node inside a project or evaluation belongs to. */
export function instanceAround(log: BuildLog, node: NodeId): Instance | undefined {
  return log.memo(indexInstances).byNode.get(log.projectOrEvaluation(node));
}

/** The node that holds the evaluated properties and items. Old logs keep them with the first request. */
export function stateNodeOf(log: BuildLog, { node, projects }: Instance): NodeId {
  const hasProperties = (each: NodeId) => log.lists.size(propertiesOf(log, each)) > 0;
  return hasProperties(node) ? node : (projects.find(hasProperties) ?? NO_NODE);
}

/** Undefined if the log does not have them. */
export function evaluatedPropertiesOf(log: BuildLog, instance: Instance): ListId | undefined {
  const node = stateNodeOf(log, instance);
  return node ? propertiesOf(log, node) : undefined;
}

export function propertyOfInstance(log: BuildLog, instance: Instance, name: string): string | undefined {
  return propertyOf(log, stateNodeOf(log, instance) || instance.node, name);
}

export function frameworkOfInstance(log: BuildLog, instance: Instance): string {
  return frameworkOf(log, stateNodeOf(log, instance) || instance.node);
}

export function isRestoreInstance(log: BuildLog, { node, projects }: Instance): boolean {
  return projects.length > 0 ? projects.every((project) => isRestore(log, project)) : isRestore(log, node);
}

/** By full path, file name or name without extension; failing those, by any part of the path. */
export function instancesMatching(log: BuildLog, project: string | undefined): Instance[] {
  const instances = allInstances(log);
  if (!project) return instances;
  const wanted = pathKey(project);
  const exact = instances.filter(({ path }) => {
    const key = pathKey(path);
    return `/${key}`.endsWith(`/${wanted}`) || nameAndExtension(key)[0] === wanted;
  });
  return exact.length > 0 ? exact : instances.filter(({ path }) => pathKey(path).includes(wanted));
}
