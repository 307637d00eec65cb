/** Which step of the build deleted a file, or moved it away. */

import { pushTo } from "../../format/collections.ts";
import { folderOf, nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { keyOfPath } from "../copies/files.ts";
import { parameterPaths, taskName, tasksNamed } from "../tasks.ts";
import { isAskedToClean } from "./cleanings.ts";
import { removalsOfCommand } from "./command-outputs.ts";
import { isAdded } from "./unchecked-targets.ts";

/** The tasks that remove files or folders, and the parameter that names them. */
const removedParameters = new Map([
  ["delete", "Files"],
  ["move", "SourceFiles"],
  ["removedir", "Directories"],
]);

const EVERY_FILE = /[\\/]\*(?:\.\*)?$/;

function removersByPath(log: BuildLog): Map<string, NodeId[]> {
  const removers = new Map<string, NodeId[]>();
  for (const task of tasksNamed(log, [...removedParameters.keys(), "exec"])) {
    // What a Clean or a Rebuild removes is meant to go.
    if (isAskedToClean(log, log.enclosing(task, Role.project))) continue;
    const parameter = removedParameters.get(taskName(log, task));
    const paths = parameter ? parameterPaths(log, task, parameter) : removalsOfCommand(log, task);
    for (const path of paths) pushTo(removers, keyOfPath(path.replace(EVERY_FILE, "")), task);
  }
  return removers;
}

/** The tasks that were told to remove the file, a folder above it, or the files with its extension. */
export function removersOf(log: BuildLog, file: string): NodeId[] {
  const removers = log.memo(removersByPath);
  const [, extension] = nameAndExtension(file);
  const found = [removers.get(keyOfPath(`${folderOf(file)}*${extension}`)) ?? []];
  for (let key = keyOfPath(file); key; key = folderOf(key).slice(0, -1)) found.push(removers.get(key) ?? []);
  return found.flat();
}

/** For a project that was built from nothing. A script may clean up on purpose, but not so a project its own assembly. */
export function ownRemoversOf(log: BuildLog, file: string, target: NodeId): NodeId[] {
  if (log.name(target) !== "CoreCompile") return [];
  const project = log.enclosing(target, Role.project);
  return removersOf(log, file).filter(
    (task) => log.enclosing(task, Role.project) === project && isAdded(log, log.enclosing(task, Role.target)),
  );
}
