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

/** Tests the metadata of a reference. */
type Mark = (valueOf: (name: string) => string) => boolean;

/** The projects that are switched off in the solution's configuration, which drops the references to them. */
export function deselectedBy(log: BuildLog, task: NodeId): string[] {
  const marked = markedBy(log, task, (valueOf) => /^false$/i.test(valueOf("BuildReference")));
  const project = log.enclosing(task, Role.project);
  // A target of the author's may have marked it.
  return marked.filter((path) => projectsInSolution(log, project).get(pathKey(path))?.isBuilt === false);
}

/** One that has a configuration was matched with the solution, whoever marked it. */
const isUnassigned: Mark = (valueOf) =>
  /\bConfiguration\b/i.test(valueOf("GlobalPropertiesToRemove")) && !valueOf("FullConfiguration");

/** A project outside the solution gets no configuration, and falls back on its own default. */
export function strayReferencesOf(log: BuildLog): StrayReference[] {
  const found = new Map<string, StrayReference>();
  for (const task of tasksNamed(log, ["AssignProjectConfiguration"])) {
    for (const path of markedBy(log, task, isUnassigned)) {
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

/** The references that have a mark after the task, and lack it in the project file. */
function markedBy(log: BuildLog, task: NodeId, mark: Mark): string[] {
  const isMarked = ({ metadata }: ListedItem) => mark((name) => log.lists.find(metadata, name) ?? "");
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

/** By `pathKey`. */
type SolutionEntries = Map<string, { isBuilt: boolean }>;

const createSolutionCache = () => new Map<string, SolutionEntries>();

/** The projects of the solution that this one is built in. Empty outside a solution. */
export function projectsInSolution(log: BuildLog, project: NodeId): SolutionEntries {
  const xml = propertyOf(log, project, "CurrentSolutionConfigurationContents") ?? "";
  const cache = log.memo(createSolutionCache);
  if (!cache.has(xml)) cache.set(xml, entriesIn(xml));
  return cache.get(xml)!;
}

function entriesIn(xml: string): SolutionEntries {
  const entries: SolutionEntries = new Map();
  for (const [, path, isBuilt] of xml.matchAll(/AbsolutePath="([^"]*)"(?: BuildProjectInSolution="(\w*)")?/g))
    entries.set(pathKey(path.replaceAll("&amp;", "&")), { isBuilt: isBuilt?.toLowerCase() !== "false" });
  return entries;
}

function defaultConfigurationOf(log: BuildLog, path: string): string | undefined {
  const isUntold = (build: NodeId) => !log.lists.find(globalPropertiesOf(log, build), "Configuration");
  const build = buildsByProject(log).get(fileKey(path))?.find(isUntold);
  return build ? propertyOf(log, build, "Configuration") : undefined;
}
