/** What a project asks for, and what its compiler gets. */

import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf, type ListedItem } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupNamed } from "../../model/projects.ts";
import { Folder } from "../../model/roles.ts";
import { targetNamed } from "../../model/targets.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { buildsByProject, instanceBuilds } from "../copies/origins.ts";
import { specsOf, tasksOf } from "../tasks.ts";

const RESOLVES = "ResolveAssemblyReferences";

export function referencesOf(log: BuildLog, project: NodeId, type: string): ListedItem[] {
  const group = itemGroupNamed(log, project, type);
  return group ? itemsOf(log, group) : [];
}

/** The builds of the projects that it references. */
export function suppliersOf(log: BuildLog, project: NodeId): NodeId[] {
  return referencesOf(log, project, "ProjectReference")
    .map(({ spec }) => fileKey(fullPath(baseFolderOf(log, project), spec)))
    .flatMap((key) => buildsByProject(log).get(key) ?? [])
    .filter((build) => targetNamed(log, build, RESOLVES));
}

/** The task's other outputs also have what those assemblies depend on, which the compiler does not get. */
export function compiledWith(log: BuildLog, project: NodeId): string[] {
  return tasksIn(log, project, RESOLVES)
    .flatMap((task) => log.inFolder(task, Folder.outputItems))
    .filter((list) => log.name(list) === "ReferencePath")
    .flatMap((list) => specsOf(log, list));
}

/** The target may have run for an earlier request to the same project. */
export function tasksIn(log: BuildLog, project: NodeId, target: string): NodeId[] {
  const runs = instanceBuilds(log, project).flatMap((build) => targetNamed(log, build, target) || []);
  return runs.flatMap((run) => tasksOf(log, run));
}
