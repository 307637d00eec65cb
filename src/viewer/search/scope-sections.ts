/** Where a project's properties and items are: first its evaluation, then what its own targets changed. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { evaluationOf, itemsFolderOf, propertiesFolderOf } from "../../model/projects.ts";
import { Folder, Role } from "../../model/roles.ts";
import type { ScopedSubject } from "../types/scoped.ts";

export interface Section {
  /** A folder or a target. A folder's own pairs belong to the section too. */
  heading: NodeId;
  members: NodeId[];
}

export function sectionsOf(log: BuildLog, owner: NodeId, subject: ScopedSubject): Section[] {
  const evaluated = subject === "properties" ? evaluatedProperties(log, owner) : evaluatedItems(log, owner);
  const changed = log
    .targetsOf(owner)
    .map((target) => ({ heading: target, members: changesIn(log, target, subject) }));
  return [...evaluated, ...changed].filter((section) => section.heading);
}

function evaluatedProperties(log: BuildLog, owner: NodeId): Section[] {
  const { nodes } = log;
  const folderIn = (parent: NodeId, folder: Folder) => parent && log.childFolder(parent, folder);
  const properties = propertiesFolderOf(log, owner);
  const history = [Folder.initialValues, Folder.reassignments].map((folder) => {
    const heading = folderIn(evaluationOf(log, owner), folder);
    const byProperty = heading ? nodes.children(heading) : [];
    return { heading, members: byProperty.flatMap((property) => nodes.children(property)) };
  });
  return [
    { heading: properties, members: [] },
    { heading: folderIn(properties, Folder.global), members: [] },
    variablesRead(log, evaluationOf(log, owner)),
    ...history,
  ];
}

/** They are properties too, but newer logs do not list them as such. */
function variablesRead(log: BuildLog, evaluation: NodeId): Section {
  const heading = evaluation && log.childFolder(evaluation, Folder.environmentReads);
  const children = heading ? log.nodes.children(heading) : [];
  const reads = children.filter((node) => log.nodes.role(node) === Role.environmentRead);
  return { heading, members: [...new Map(reads.map((read) => [log.name(read), read])).values()] };
}

function evaluatedItems(log: BuildLog, owner: NodeId): Section[] {
  const heading = itemsFolderOf(log, owner);
  return heading ? [{ heading, members: log.nodes.children(heading) }] : [];
}

const changeRules: Record<ScopedSubject, { roles: Role[]; outputs: Folder }> = {
  properties: { roles: [Role.textProperty, Role.assignment], outputs: Folder.outputProperties },
  items: { roles: [Role.addItem, Role.removeItem], outputs: Folder.outputItems },
};

/** The projects that a task builds are left out: their changes are their own. */
function changesIn(log: BuildLog, target: NodeId, subject: ScopedSubject): NodeId[] {
  const { nodes } = log;
  const { roles, outputs } = changeRules[subject];
  return nodes.children(target).flatMap((child) => {
    if (nodes.role(child) !== Role.task) return roles.includes(nodes.role(child)) ? child : [];
    return log.inFolder(child, outputs);
  });
}
