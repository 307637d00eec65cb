/** References that name another project's assembly by its path. MSBuild does not know that one needs the other. */

import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf, isInFolder, pathKey, resolvePath } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isTemporaryProject, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { referencesOf } from "../causes/project-references.ts";
import { reachable } from "./graph.ts";
import { callGraphOf } from "./project-graph.ts";
import { resolutionTasks } from "./references.ts";
import { projectsInSolution } from "./solution-references.ts";

export interface FileReference {
  /** The build of the project that has the reference. */
  project: NodeId;
  path: string;
  /** The file of the project that makes an assembly of that name. */
  supplier: string;
  /** False if the path lies in the supplier's `bin`, but this build puts the assembly in another folder there. */
  isMade: boolean;
}

interface Output {
  project: string;
  path: string;
}

/** The builds that resolved their references, and so were meant to compile. */
function compilingProjects(log: BuildLog): NodeId[] {
  const projects = resolutionTasks(log).map((task) => log.enclosing(task, Role.project));
  return projects.filter((project) => project && !isTemporaryProject(log.name(project)));
}

/** By the assembly's file name in lower case. */
function outputsByName(log: BuildLog): Map<string, Output[]> {
  const outputs = new Map<string, Output[]>();
  for (const project of compilingProjects(log)) {
    const path = propertyOf(log, project, "TargetPath");
    if (path) pushTo(outputs, fileName(path).toLowerCase(), { project: log.name(project), path });
  }
  return outputs;
}

export function fileReferencesOf(log: BuildLog, project: NodeId): FileReference[] {
  const own = log.name(project);
  return referencesOf(log, project, "Reference").flatMap(({ spec, metadata }) => {
    const written = log.lists.find(metadata, "HintPath")?.trim() || spec;
    const namesakes = log.memo(outputsByName).get(fileName(written).toLowerCase()) ?? [];
    const others = namesakes.filter((each) => each.project !== own);
    if (others.length === 0) return [];
    const path = resolvePath(folderOf(own), written);
    const maker = others.find((each) => pathKey(each.path) === pathKey(path));
    const supplier = maker ?? others.find((each) => isInFolder(path, `${folderOf(each.project)}bin`));
    return supplier ? { project, path, supplier: supplier.project, isMade: supplier === maker } : [];
  });
}

/** Only those within a solution. A script that builds projects one by one may have put them in order. */
export function faultyFileReferences(log: BuildLog): FileReference[] {
  return compilingProjects(log).flatMap((project) => {
    const references = fileReferencesOf(log, project);
    if (references.length === 0) return [];
    const solution = projectsInSolution(log, project);
    const awaited = projectsAwaitedBy(log, project);
    return references
      .filter(({ supplier }) => solution.has(pathKey(supplier)))
      .filter(({ supplier, isMade }) => !isMade || !awaited.has(pathKey(supplier)));
  });
}

/** By `pathKey`. A dependency in the solution is no ProjectReference item, but it too has one project call the other. */
function projectsAwaitedBy(log: BuildLog, project: NodeId): Set<string> {
  const calls = log.memo(callGraphOf);
  const start = calls.indexOf(pathKey(log.name(project)));
  const reached = reachable(start === undefined ? [] : [start], (each) => calls.edges[each].keys());
  return new Set(Array.from(reached, (index) => calls.vertices[index].key));
}

/** As sentences, with the remedy. */
export function describeFileReference(
  log: BuildLog,
  { project, path, supplier, isMade }: FileReference,
): string {
  const [user, maker] = [fileName(log.name(project)), fileName(supplier)];
  const fault = isMade
    ? `${user} refers to ${fileName(path)} by its path, and nothing has it wait for ${maker}, which makes that file.`
    : `${user} refers to ${path}, but in this build ${maker} puts its output elsewhere.`;
  return `${fault} Use a ProjectReference instead.`;
}
