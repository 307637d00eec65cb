/** Quick tests that parse nothing, since any word that is searched for may be asked about as a target. */

import { documentAt, type LogWithFiles } from "../../analysis/sources/document.ts";
import { importNodesOf } from "../../analysis/sources/evaluation-sources.ts";
import type { Instance } from "../../analysis/sources/instances.ts";
import { isNamed } from "../../analysis/sources/names.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { Role } from "../../model/roles.ts";

export function hasRowOfTarget(log: BuildLog, instances: Instance[], name: string): boolean {
  const isWanted = isNamed(log, name);
  return instances.some(({ projects }) => projects.some((project) => log.targetsOf(project).some(isWanted)));
}

/** Makes a test of whether an instance may define the target, or has a row for it. */
export function targetTest(from: LogWithFiles, name: string): (instance: Instance) => Promise<boolean> {
  const { log } = from;
  const verdicts = new Map<StringId, boolean>();
  return async (instance) => {
    const imports = importNodesOf(log, instance).filter((node) => log.nodes.role(node) === Role.import);
    for (const node of [instance.node, ...imports]) {
      const path = log.nodes.name(node);
      if (!verdicts.has(path))
        verdicts.set(path, (await documentAt(from, log.name(node)))?.mayDefineTarget(name) ?? false);
      if (verdicts.get(path)) return true;
    }
    return hasRowOfTarget(log, [instance], name);
  };
}
