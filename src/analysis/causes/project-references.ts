/** What a project asks for, and what its compiler gets. */

import { nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf, type ListedItem } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupNamed } from "../../model/projects.ts";
import { Folder } from "../../model/roles.ts";
import { targetNamed } from "../../model/targets.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { buildsByProject, instanceBuilds } from "../copies/origins.ts";
import { specsOf, tasksOf } from "../tasks.ts";

export const RESOLVES = "ResolveAssemblyReferences";

export function referencesOf(log: BuildLog, project: NodeId, type: string): ListedItem[] {
  const group = itemGroupNamed(log, project, type);
  return group ? itemsOf(log, group) : [];
}

/** Such a reference only has the other project built first. */
export function withholdsAssembly(log: BuildLog, { metadata }: ListedItem): boolean {
  return log.lists.find(metadata, "ReferenceOutputAssembly")?.toLowerCase() === "false";
}

/** The projects of the build, with their names. Many errors ask, so take it through `log.memo`. */
export function namedProjects(log: BuildLog): { path: string; name: string }[] {
  return Array.from(log.projectPaths, (id) => {
    const path = log.strings.text(id);
    return { path, name: nameAndExtension(path)[0] };
  });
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
