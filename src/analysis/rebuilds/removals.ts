/** Which step of the build deleted a file, or moved it away. */

import { pushTo } from "../../format/collections.ts";
import { folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { keyOfPath } from "../copies/files.ts";
import { parameterPaths, taskName, tasksNamed } from "../tasks.ts";
import { isAskedToClean } from "./cleanings.ts";

/** The tasks that remove files or folders, and the parameter that names them. */
const removedParameters = new Map([
  ["delete", "Files"],
  ["move", "SourceFiles"],
  ["removedir", "Directories"],
]);

function removersByPath(log: BuildLog): Map<string, NodeId[]> {
  const removers = new Map<string, NodeId[]>();
  for (const task of tasksNamed(log, removedParameters.keys())) {
    // What a Clean or a Rebuild removes is meant to go.
    if (isAskedToClean(log, log.enclosing(task, Role.project))) continue;
    const paths = parameterPaths(log, task, removedParameters.get(taskName(log, task))!);
    for (const path of paths) pushTo(removers, keyOfPath(path), task);
  }
  return removers;
}

/** The tasks that were told to remove the file, or a folder above it. */
export function removersOf(log: BuildLog, file: string): NodeId[] {
  const removers = log.memo(removersByPath);
  const found: NodeId[][] = [];
  for (let key = keyOfPath(file); key; key = folderOf(key).slice(0, -1)) found.push(removers.get(key) ?? []);
  return found.flat();
}
