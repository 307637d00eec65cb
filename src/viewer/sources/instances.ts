import {
  frameworkOfInstance,
  instanceAround,
  isRestoreInstance,
  type Instance,
} from "../../analysis/sources/instances.ts";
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

/** Each project's instances together, those that say most about the build first. Solutions come last. */
export function byProject(log: BuildLog, instances: Instance[]): Instance[][] {
  const groups = new Map<string, { instance: Instance; rank: number }[]>();
  for (const instance of instances) {
    const isOuter = frameworkOfInstance(log, instance).includes(";");
    const rank =
      (isRestoreInstance(log, instance) ? 4 : 0) + (instance.projects.length > 0 ? 0 : 2) + Number(isOuter);
    if (!groups.get(instance.path)?.push({ instance, rank })) groups.set(instance.path, [{ instance, rank }]);
  }
  return [...groups]
    .sort(([a], [b]) => Number(isSolution(a)) - Number(isSolution(b)) || (a < b ? -1 : 1))
    .map(([, group]) => group.sort((a, b) => a.rank - b.rank).map(({ instance }) => instance));
}
