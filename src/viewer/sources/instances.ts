import {
  frameworkOfInstance,
  instanceAround,
  isRestoreInstance,
  type Instance,
} from "../../analysis/sources/instances.ts";
import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode, resolveId } from "../../model/ids.ts";
import { isSolution } from "../../model/projects.ts";
import type { ProjectInstance } from "../types/sources.ts";

export function describeInstance(log: BuildLog, instance: Instance): ProjectInstance {
  return {
    project: instance.path,
    framework: frameworkOfInstance(log, instance),
    evaluation: idOfNode(log, instance.node),
    restore: isRestoreInstance(log, instance),
  };
}

/** The instance around the node with this id. */
export function instanceAt(log: BuildLog, id: string): Instance | undefined {
  const ref = resolveId(log, id);
  return ref && instanceAround(log, ref.node);
}

/** The build before its restore pass, then used before unused, then one framework before several. */
function rankOf(log: BuildLog, instance: Instance): number {
  const isUnused = instance.projects.length === 0;
  const isOuter = frameworkOfInstance(log, instance).includes(";");
  return 4 * Number(isRestoreInstance(log, instance)) + 2 * Number(isUnused) + Number(isOuter);
}

/** Each project's instances together, those that say most about the build first. Solutions come last. */
export function byProject(log: BuildLog, instances: Instance[]): Instance[][] {
  const groups = new Map<string, { instance: Instance; rank: number }[]>();
  for (const instance of instances) {
    pushTo(groups, instance.path, { instance, rank: rankOf(log, instance) });
  }
  return [...groups]
    .sort(([a], [b]) => Number(isSolution(a)) - Number(isSolution(b)) || (a < b ? -1 : 1))
    .map(([, group]) => group.sort((a, b) => a.rank - b.rank).map(({ instance }) => instance));
}
