/** What in a project asked for a file to be copied. */

import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { isRestore, itemsFolderOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { instanceOf } from "../../model/targets.ts";
import { taskName, tasksOf } from "../tasks.ts";
import { fileKey, fullPath } from "./files.ts";

export interface FileItem {
  /** The list that holds it, and its place there. */
  list: NodeId;
  entry: number;
  project: NodeId;
  type: string;
  path: string;
  /** Its CopyToOutputDirectory, or empty. */
  copyMode: string;
}

const FILE_ITEM_TYPES = ["none", "content", "compile", "embeddedresource"];

export const isCopied = ({ copyMode }: FileItem) => /^(Always|PreserveNewest|IfDifferent)$/i.test(copyMode);

function groupProjects(log: BuildLog): Map<string, NodeId[]> {
  const groups = new Map<string, NodeId[]>();
  for (const project of log.all(Role.project))
    if (!isRestore(log, project)) pushTo(groups, fileKey(log.name(project)), project);
  return groups;
}

/** For each project file, the requests to build it, without those of the restore. */
export function buildsByProject(log: BuildLog): Map<string, NodeId[]> {
  return log.memo(groupProjects);
}

/** The evaluated items of the types that can be copied to the output folder, whose full path passes the test. */
export function fileItemsOf(log: BuildLog, builds: NodeId[], test: (path: string) => boolean): FileItem[] {
  const found: FileItem[] = [];
  const folders = new Map(builds.map((project) => [itemsFolderOf(log, project), project]));
  folders.delete(NO_NODE);
  for (const [folder, project] of folders) {
    const base = folderOf(log.name(project));
    for (const list of log.nodes.children(folder)) {
      const type = log.name(list);
      if (!FILE_ITEM_TYPES.includes(type.toLowerCase())) continue;
      for (const [entry, { spec, metadata }] of itemsOf(log, list).entries()) {
        const path = fullPath(base, spec);
        if (!test(path)) continue;
        const copyMode = log.lists.find(metadata, "CopyToOutputDirectory") ?? "";
        found.push({ list, entry, project, type, path, copyMode });
      }
    }
  }
  return found;
}

/** The requests that share a project's state: items that one adds are there for the next. */
export function instanceBuilds(log: BuildLog, project: NodeId): NodeId[] {
  const instance = instanceOf(log, project);
  const builds = buildsByProject(log).get(fileKey(log.name(project))) ?? [project];
  return builds.filter((build) => instanceOf(log, build) === instance);
}

/** The other project that handed this file over, by the mark that the MSBuild task leaves on its outputs. */
export function supplierOf(log: BuildLog, builds: NodeId[], path: string): string | undefined {
  const key = fileKey(path);
  const name = fileName(path);
  for (const project of builds) {
    const own = log.name(project);
    for (const list of outputListsOf(log, project)) {
      for (const { spec, metadata } of itemsOf(log, list)) {
        if (!spec.endsWith(name) || fileKey(fullPath(folderOf(own), spec)) !== key) continue;
        const supplier = log.lists.find(metadata, "MSBuildSourceProjectFile");
        if (supplier && fileKey(fullPath(folderOf(own), supplier)) !== fileKey(own))
          return fullPath(folderOf(own), supplier);
      }
    }
  }
  return undefined;
}

function outputListsOf(log: BuildLog, project: NodeId): NodeId[] {
  return log
    .targetsOf(project)
    .flatMap((target) => tasksOf(log, target))
    .filter((task) => taskName(log, task) === "msbuild")
    .flatMap((task) => log.contentsOf(task))
    .filter((node) => log.nodes.role(node) === Role.outputList);
}
