/** An internal type is out of reach, because `InternalsVisibleTo` names this assembly nearly, but not quite. */

import { fileName, nameAndExtension } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { nearestWord } from "../../search/query/spelling.ts";
import { namedProjects, referencesOf, suppliersOf } from "./project-references.ts";

const INACCESSIBLE = ["CS0122", "BC30389"];

export function explainMisnamedFriend(log: BuildLog, task: NodeId, code: string): string | undefined {
  const project = INACCESSIBLE.includes(code) && log.enclosing(task, Role.project);
  const assembly = project && propertyOf(log, project, "AssemblyName");
  if (!project || !assembly) return undefined;
  const [projectName] = nameAndExtension(log.name(project));
  for (const supplier of suppliersOf(log, project)) {
    const friends = referencesOf(log, supplier, "InternalsVisibleTo").map(({ spec }) => spec.split(",")[0]);
    if (friends.some((friend) => friend.toLowerCase() === assembly.toLowerCase())) continue;
    // A name that another project has is no slip.
    const unclaimed = friends.filter((friend) => friend === projectName || !isProjectName(log, friend));
    const meant = nearestWord(assembly, unclaimed) ?? nearestWord(projectName, unclaimed);
    if (meant)
      return `${fileName(log.name(supplier))} makes its internals visible to ${meant}, but this assembly is called ${assembly}.`;
  }
  return undefined;
}

function isProjectName(log: BuildLog, name: string): boolean {
  return log.memo(namedProjects).some((project) => project.name === name);
}
