/** An assembly can be new to its users and yet up to date, after a build of its project alone. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Flag, Role } from "../../model/roles.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";

/** What a project gives to the compilers of its users. */
const ASSEMBLY_PROPERTIES = ["TargetPath", "TargetRefPath"];

function upToDateAssemblies(log: BuildLog): Map<string, NodeId> {
  const projects = new Map<string, NodeId>();
  for (const target of log.all(Role.target)) {
    if (!log.nodes.has(target, Flag.upToDate) || log.name(target) !== "CoreCompile") continue;
    const project = log.enclosing(target, Role.project);
    const paths = ASSEMBLY_PROPERTIES.flatMap((name) => (project && propertyOf(log, project, name)) || []);
    for (const path of paths) projects.set(fileKey(fullPath(baseFolderOf(log, project), path)), project);
  }
  return projects;
}

/** The project that makes this assembly, if it did not have to compile. */
export function upToDateMakerOf(log: BuildLog, file: string): NodeId | undefined {
  return /\.(?:dll|exe)$/i.test(file) ? log.memo(upToDateAssemblies).get(fileKey(file)) : undefined;
}
