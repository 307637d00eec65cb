/** Gathers a log's evaluations and requests into instances. How many of each there were depends on scheduling. */

import { NO_ID } from "../../../format/compounds.ts";
import type { ListId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../../model/node-table.ts";
import {
  evaluationOf,
  frameworkOf,
  globalPropertiesOf,
  isRestore,
  propertiesOf,
} from "../../../model/projects.ts";
import { Role } from "../../../model/roles.ts";
import { wasBuiltBefore } from "../../../model/targets.ts";
import { isVolatileName, type Normaliser } from "../normalise.ts";

export interface Instance {
  project: string;
  framework: string;
  restore: boolean;
  globals: Map<string, string>;
  /** The evaluation or project that has its properties and items, if any has. */
  state: NodeId;
  evaluation: NodeId;
  /** Whether its evaluation failed, and so has only the first of its properties, items and imports. */
  isBroken: boolean;
  requests: NodeId[];
  /** Those of all its requests, without the ones that had been built before. */
  targets: NodeId[];
}

/** MSBuild reports a failed evaluation from inside it, or in a made-up request that names none and runs nothing. */
function failedEvaluations(log: BuildLog): Set<NodeId> {
  const { nodes, spans } = log;
  const isMadeUp = (project: NodeId) =>
    spans.evaluationId.get(nodes.content(project)) === NO_ID && log.targetsOf(project).length === 0;
  const owners = [...new Set(log.errors.map((error) => log.projectOrEvaluation(error)))];
  const failed = owners.filter((node) => node && (nodes.role(node) === Role.evaluation || isMadeUp(node)));
  return new Set(failed.map((node) => evaluationOf(log, node)));
}

export function instancesOf(log: BuildLog, normaliser: Normaliser): Instance[] {
  const instances = new Map<string, Instance>();
  const byEvaluation = new Map<NodeId, Instance>();
  const failed = failedEvaluations(log);
  const globalsByList = new Map<ListId, Map<string, string>>();

  function globalsOf(node: NodeId): Map<string, string> {
    const list = globalPropertiesOf(log, node);
    if (!globalsByList.has(list)) {
      const globals = new Map<string, string>();
      const ids = log.lists.ids(list);
      for (let at = 0; at < ids.length; at += 2) {
        const name = log.strings.text(ids[at]).toLowerCase();
        if (!isVolatileName(name)) globals.set(name, normaliser.text(log.strings.text(ids[at + 1])));
      }
      globalsByList.set(list, globals);
    }
    return globalsByList.get(list)!;
  }

  function instanceFor(node: NodeId): Instance {
    const project = normaliser.path(normaliser.text(log.name(node)));
    const facts = { project, framework: frameworkOf(log, node), restore: isRestore(log, node) };
    const globals = globalsOf(node);
    const key = JSON.stringify([facts, [...globals].sort()]);
    if (!instances.has(key)) {
      instances.set(key, {
        ...facts,
        globals,
        state: node,
        evaluation: evaluationOf(log, node),
        isBroken: failed.has(node),
        requests: [],
        targets: [],
      });
    }
    return instances.get(key)!;
  }

  for (const evaluation of log.all(Role.evaluation)) {
    if (propertiesOf(log, evaluation)) byEvaluation.set(evaluation, instanceFor(evaluation));
  }
  for (const project of log.all(Role.project)) {
    const evaluated = byEvaluation.get(evaluationOf(log, project));
    const targets = log.targetsOf(project).filter((target) => !wasBuiltBefore(log, target));
    // A request that the result cache answered adds nothing, and may not even say which instance it is for.
    if (!evaluated && targets.length === 0) continue;
    const instance = evaluated ?? instanceFor(project);
    instance.requests.push(project);
    for (const target of targets) instance.targets.push(target);
    if (instance.evaluation === NO_NODE) instance.evaluation = evaluationOf(log, project);
  }
  return [...instances.values()];
}
