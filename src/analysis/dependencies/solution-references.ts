/** What a solution does, without a warning, to references that it does not build or does not list. */

import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { globalPropertiesOf, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { referencesOf } from "../causes/project-references.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { buildsByProject } from "../copies/origins.ts";
import { outputItemsOf, tasksNamed } from "../tasks.ts";

export interface StrayReference {
  task: NodeId;
  path: string;
  /** The configuration that it was built in, and that of the project which references it. */
  built: string;
  wanted: string;
  /** The solution has it, and yet did not know it. MSBuild looks for a reference's real path, without symbolic links. */
  isListed: boolean;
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
      const stray = !found.has(fileKey(path)) && strayReferenceOf(log, task, path);
      if (stray) found.set(fileKey(path), stray);
    }
  }
  return [...found.values()];
}

/** Undefined if it does no harm. A listed project is built twice even if both builds have one configuration. */
function strayReferenceOf(log: BuildLog, task: NodeId, path: string): StrayReference | undefined {
  const project = log.enclosing(task, Role.project);
  const wanted = propertyOf(log, project, "Configuration");
  const built = defaultConfigurationOf(log, path);
  if (!wanted || !built) return undefined;
  const isListed = projectsInSolution(log, project).has(pathKey(path));
  const isSame = wanted.toLowerCase() === built.toLowerCase();
  return isListed || !isSame ? { task, path, built, wanted, isListed } : undefined;
}

/** The references that got such a value from the task, and not from the project's author. */
function markedBy(log: BuildLog, task: NodeId, name: string, value: RegExp): string[] {
  const isMarked = ({ metadata }: ListedItem) => value.test(log.lists.find(metadata, name) ?? "");
  const specsOf = (items: ListedItem[]) => new Set(items.filter(isMarked).map(({ spec }) => spec));
  const assigned = specsOf(outputItemsOf(log, task));
  const project = log.enclosing(task, Role.project);
  if (assigned.size === 0 || projectsInSolution(log, project).size === 0) return [];
  // Not the task's inputs, which the logger may write down after the task has marked them.
  const given = specsOf(referencesOf(log, project, "ProjectReference"));
  return [...assigned]
    .filter((spec) => !given.has(spec))
    .map((spec) => fullPath(baseFolderOf(log, task), spec));
}

const createSolutionCache = () => new Map<string, Set<string>>();

/** The `pathKey` of each project of the solution that this one is built in. Empty outside a solution. */
export function projectsInSolution(log: BuildLog, project: NodeId): Set<string> {
  const xml = propertyOf(log, project, "CurrentSolutionConfigurationContents") ?? "";
  const cache = log.memo(createSolutionCache);
  if (!cache.has(xml)) {
    const paths = Array.from(xml.matchAll(/AbsolutePath="([^"]*)"/g), ([, path]) =>
      path.replaceAll("&amp;", "&"),
    );
    cache.set(xml, new Set(paths.map(pathKey)));
  }
  return cache.get(xml)!;
}

function defaultConfigurationOf(log: BuildLog, path: string): string | undefined {
  const isUntold = (build: NodeId) => !log.lists.find(globalPropertiesOf(log, build), "Configuration");
  const build = buildsByProject(log).get(fileKey(path))?.find(isUntold);
  return build ? propertyOf(log, build, "Configuration") : undefined;
}
