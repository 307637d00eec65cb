/** The full paths of the files that a build names. */

import { folderOf, isAbsolute, resolvePath } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";

const UNTIDY_UNIX_PATH = /\\|\/\/|\/\.\.?(\/|$)|\/$/;

/** The folder that a project's relative paths start from. */
export function baseFolderOf(log: BuildLog, node: NodeId): string {
  const project = log.enclosing(node, Role.project);
  return project ? folderOf(log.name(project)) : "";
}

export function fullPath(folder: string, path: string): string {
  // Most paths need no more than joining, and there are tens of thousands.
  const joined = isAbsolute(path) ? path : folder + path;
  return joined.startsWith("/") && !UNTIDY_UNIX_PATH.test(joined) ? joined : resolvePath(folder, path);
}

/** Whether a full path's file system is likely to tell cases apart. Those of Windows and macOS do not. */
export function mindsCase(path: string): boolean {
  return path.startsWith("/") && !path.startsWith("/Users/");
}

/** Equal for two full paths of one file. */
export function fileKey(path: string): string {
  return mindsCase(path) ? path : path.toLowerCase();
}

/** For what may be a folder, which can be written with a separator at its end. */
export function keyOfPath(path: string): string {
  return fileKey(path.replace(/[\\/]$/, ""));
}
