/** A node's virtual children: properties, or items with their metadata. They are read from the record when asked for. */

import type { ByteReader } from "../format/byte-reader.ts";
import type { ListId, StringId } from "../format/tables.ts";
import type { BuildLog } from "./build-log.ts";
import type { NodeId } from "./node-table.ts";
import { Flag, Role } from "./roles.ts";
import { sortByText } from "./sort-by-text.ts";

/** Points the shared record reader at a node's items, and returns their number. Spec and list ids follow in turn. */
export function openItems(log: BuildLog, node: NodeId): { reader: ByteReader; count: number } {
  const reader = log.content(node);
  return { reader, count: reader.int() };
}

export function entryCount(log: BuildLog, node: NodeId): number {
  if (log.nodes.has(node, Flag.hasPairs)) return log.lists.size(log.nodes.content(node) as ListId);
  return log.nodes.has(node, Flag.hasItems) ? openItems(log, node).count : 0;
}

/** How many metadata pairs a node's items have between them. */
export function metadataCount(log: BuildLog, node: NodeId): number {
  if (!log.nodes.has(node, Flag.hasItems)) return 0;
  const { reader, count } = openItems(log, node);
  let total = 0;
  for (let i = 0; i < count; i++) {
    reader.int();
    total += log.lists.size(reader.int() as ListId);
  }
  return total;
}

const CACHED_LISTS = 16;
const createCache = () => new Map<NodeId, Int32Array>();

/** Two ids for each entry, in file order: a name and a value, or a spec and a list of metadata. */
function entryIds(log: BuildLog, node: NodeId): Int32Array {
  const cache = log.memo(createCache);
  let ids = cache.get(node);
  if (!ids) {
    ids = log.nodes.has(node, Flag.hasPairs)
      ? Int32Array.from(log.lists.ids(log.nodes.content(node) as ListId))
      : readItemIds(log, node);
    if (cache.size >= CACHED_LISTS) cache.clear();
    cache.set(node, ids);
  }
  return ids;
}

function readItemIds(log: BuildLog, node: NodeId): Int32Array {
  const { reader, count } = openItems(log, node);
  const ids = new Int32Array(2 * count);
  for (let i = 0; i < ids.length; i++) ids[i] = reader.int();
  return ids;
}

/** A property's name or an item's spec. */
export function entryName(log: BuildLog, node: NodeId, entry: number): StringId {
  return entryIds(log, node)[2 * entry] as StringId;
}

export function propertyValue(log: BuildLog, node: NodeId, entry: number): StringId {
  return entryIds(log, node)[2 * entry + 1] as StringId;
}

export function itemMetadata(log: BuildLog, node: NodeId, entry: number): ListId {
  return entryIds(log, node)[2 * entry + 1] as ListId;
}

/** The entries as the tree shows them: properties by name, and items as logged, since their order matters. */
export function entryOrder(log: BuildLog, node: NodeId): number[] {
  const entries = Array.from({ length: entryCount(log, node) }, (_, entry) => entry);
  if (!log.nodes.has(node, Flag.hasPairs)) return entries;
  return sortByText(entries, (entry) => log.strings.text(entryName(log, node, entry)));
}

export interface ListedItem {
  spec: string;
  /** Read it with `log.lists.find` or `log.lists.pairs`. */
  metadata: ListId;
}

/** The items of a list, or the one value of a scalar parameter. */
export function itemsOf(log: BuildLog, node: NodeId): ListedItem[] {
  if (!log.nodes.has(node, Flag.hasItems) && log.nodes.role(node) !== Role.scalarParameter) return [];
  const { reader, count } = openItems(log, node);
  return Array.from({ length: count }, () => ({
    spec: log.strings.text(reader.int() as StringId),
    metadata: reader.int() as ListId,
  }));
}
