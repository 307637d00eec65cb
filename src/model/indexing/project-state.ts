/** Nodes for the properties, items and profile that a project or evaluation record holds. */

import { pushTo } from "../../format/collections.ts";
import { profileEntry } from "../../format/compounds.ts";
import { Field } from "../../format/plans.ts";
import { NULL_STRING, type StringId } from "../../format/tables.ts";
import { NO_NODE, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import { sortByText } from "../sort-by-text.ts";
import type { TreeBuilder } from "./tree-builder.ts";

export function addPropertiesAndItems(builder: TreeBuilder, owner: NodeId): void {
  addProperties(builder, owner);
  addItems(builder, owner);
}

function addProperties(builder: TreeBuilder, owner: NodeId): void {
  const globals = builder.record.listId(Field.globalProperties);
  const properties = builder.record.listId(Field.properties);
  if (!globals && !properties) return;
  const folder = builder.addFolder(owner, Folder.properties, Flag.hasPairs, properties);
  if (globals) builder.addFolder(folder, Folder.global, Flag.hasPairs, globals);
}

function addItems(builder: TreeBuilder, owner: NodeId): void {
  const groups = builder.record.itemGroups();
  if (groups.length === 0) return;
  const folder = builder.addFolder(owner, Folder.items);
  // The result of `map` changes its inner form once this is compiled, which has it compiled again.
  const types = Array.from(groups, (group) => group.type);
  for (const index of orderOfTypes(builder, types)) {
    const { type, offset } = groups[index];
    builder.add(folder, Role.itemGroup, type, Flag.derived | Flag.hasItems, offset);
  }
}

/** The places of these item types, by name. */
function orderOfTypes({ log, itemTypeOrders }: TreeBuilder, types: StringId[]): number[] {
  const key = types.join();
  let order = itemTypeOrders.get(key);
  if (!order) {
    order = sortByText([...types.keys()], (index) => log.strings.text(types[index]));
    itemTypeOrders.set(key, order);
  }
  return order;
}

export function entryTargetNames(targetNames: string): string[] {
  return targetNames
    .split(";")
    .map((name) => name.trim())
    .filter(Boolean);
}

export function addEntryTargets(builder: TreeBuilder, project: NodeId): void {
  const names = builder.record.stringId(Field.targetNames);
  let count = builder.entryTargetCounts.get(names);
  if (count === undefined) {
    count = entryTargetNames(builder.log.strings.text(names)).length;
    builder.entryTargetCounts.set(names, count);
  }
  if (count === 0) return;
  const folder = builder.addFolder(project, Folder.entryTargets);
  for (let index = 0; index < count; index++)
    builder.add(folder, Role.entryTarget, names, Flag.derived, index);
}

/** The evaluation profile, as a tree by parent id with the costliest first. */
export function addProfile(builder: TreeBuilder, evaluation: NodeId): void {
  const { record, nodes } = builder;
  if (!record.bool(Field.profile)) return;
  const entries = Array.from({ length: record.reader.count() }, () => {
    const offset = record.reader.position - record.start;
    return { offset, ...profileEntry.read(record.reader) };
  });
  if (entries.length === 0) return;
  entries.sort((a, b) => Number(b.inclusiveTicks - a.inclusiveTicks));
  const ids = new Set(entries.map((entry) => entry.id));
  const childrenOf = new Map<bigint | null, typeof entries>();
  for (const entry of entries) {
    const parentId = entry.parentId !== null && ids.has(entry.parentId) ? entry.parentId : null;
    pushTo(childrenOf, parentId, entry);
  }
  const folder = builder.addFolder(evaluation, Folder.profile);
  const placeChildren = (topId: bigint | null) => {
    const queue = [{ id: topId, node: folder }];
    for (const { id, node: parent } of queue) {
      for (const entry of childrenOf.get(id) ?? []) {
        const node = builder.add(NO_NODE, Role.profileEntry, NULL_STRING, Flag.derived, entry.offset);
        nodes.append(parent, node);
        queue.push({ id: entry.id, node });
      }
      childrenOf.delete(id);
    }
  };
  placeChildren(null);
  // Whatever is left has parents that form a loop.
  for (const id of childrenOf.keys()) placeChildren(id);
}
