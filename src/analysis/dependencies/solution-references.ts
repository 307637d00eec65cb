/** What a solution does, without a warning, to references that it does not build or does not list. */

import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { globalPropertiesOf, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { buildsByProject } from "../copies/origins.ts";
import { itemsOfParameters, outputItemsOf, tasksNamed } from "../tasks.ts";

export interface StrayReference {
  task: NodeId;
  path: string;
  /** The configuration that it was built in, and that of the project which references it. */
  built: string;
  wanted: string;
}

/** The projects that are switched off in the solution's configuration, which drops the references to them. */
export function deselectedBy(log: BuildLog, task: NodeId): string[] {
  return markedBy(log, task, "BuildReference", /^false$/i);
}

/** A project outside the solution gets no configuration, and falls back on its own default. */
export function strayReferencesOf(log: BuildLog): StrayReference[] {
  const found = new Map<string, StrayReference>();
  for (const task of tasksNamed(log, ["AssignProjectConfiguration"])) {
    for (const path of markedBy(log, task, "GlobalPropertiesToRemove", /\bConfiguration\b/i)) {
      const wanted = propertyOf(log, log.enclosing(task, Role.project), "Configuration");
      const built = defaultConfigurationOf(log, path);
      if (wanted && built && wanted.toLowerCase() !== built.toLowerCase() && !found.has(fileKey(path)))
        found.set(fileKey(path), { task, path, built, wanted });
    }
  }
  return [...found.values()];
}

/** The references that got such a value from the task, and not from the project's author. */
function markedBy(log: BuildLog, task: NodeId, name: string, value: RegExp): string[] {
  const isMarked = ({ metadata }: ListedItem) => value.test(log.lists.find(metadata, name) ?? "");
  const specsOf = (items: ListedItem[]) => new Set(items.filter(isMarked).map(({ spec }) => spec));
  const assigned = specsOf(outputItemsOf(log, task));
  if (assigned.size === 0) return [];
  const given = specsOf(itemsOfParameters(log, task, (parameter) => parameter === "ProjectReferences"));
  return [...assigned]
    .filter((spec) => !given.has(spec))
    .map((spec) => fullPath(baseFolderOf(log, task), spec));
}

function defaultConfigurationOf(log: BuildLog, path: string): string | undefined {
  const isUntold = (build: NodeId) => !log.lists.find(globalPropertiesOf(log, build), "Configuration");
  const build = buildsByProject(log).get(fileKey(path))?.find(isUntold);
  return build ? propertyOf(log, build, "Configuration") : undefined;
}
