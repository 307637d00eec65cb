/** A way to name any row of the tree, virtual or not, and to move between rows. */

import type { BuildLog } from "./build-log.ts";
import { entryCount, entryOrder, itemMetadata } from "./entries.ts";
import type { KindName } from "./kinds.ts";
import type { NodeId } from "./node-table.ts";
import { Flag, kindOfRole } from "./roles.ts";

export const NONE = -1;

/** A node, one of its entries (a property or item), or one metadata pair of such an item. */
export interface Ref {
  node: NodeId;
  entry: number;
  metadata: number;
}

export function refTo(node: NodeId, entry = NONE, metadata = NONE): Ref {
  return { node, entry, metadata };
}

export function kindOf(log: BuildLog, ref: Ref): KindName {
  if (ref.metadata !== NONE) return "metadata";
  if (ref.entry === NONE) return kindOfRole[log.nodes.role(ref.node)];
  return log.nodes.has(ref.node, Flag.hasItems) ? "item" : "property";
}

export function parentOf(log: BuildLog, ref: Ref): Ref | undefined {
  if (ref.metadata !== NONE) return refTo(ref.node, ref.entry);
  if (ref.entry !== NONE) return refTo(ref.node);
  const parent = log.nodes.parent(ref.node);
  return parent ? refTo(parent) : undefined;
}

/** From the root down, without the row itself. */
export function ancestorsOf(log: BuildLog, ref: Ref): Ref[] {
  const ancestors: Ref[] = [];
  for (let at = parentOf(log, ref); at; at = parentOf(log, at)) ancestors.push(at);
  return ancestors.toReversed();
}

/** A key names a child among its siblings in one number: a node's id, or the complement of an index. */
export function keyOf(ref: Ref): number {
  if (ref.metadata !== NONE) return ~ref.metadata;
  return ref.entry === NONE ? ref.node : ~ref.entry;
}

export function childOf(parent: Ref, key: number): Ref {
  if (key > 0) return refTo(key as NodeId);
  return parent.entry === NONE ? refTo(parent.node, ~key) : refTo(parent.node, parent.entry, ~key);
}

/** The children in tree order: nodes first, then entries. */
export function childKeys(log: BuildLog, ref: Ref): number[] {
  if (ref.entry !== NONE) return Array.from({ length: virtualChildCount(log, ref) }, (_, index) => ~index);
  const keys: number[] = log.nodes.children(ref.node);
  for (const entry of entryOrder(log, ref.node)) keys.push(~entry);
  return keys;
}

export function virtualChildCount(log: BuildLog, ref: Ref): number {
  if (ref.entry === NONE) return entryCount(log, ref.node);
  return kindOf(log, ref) === "item" ? log.lists.size(itemMetadata(log, ref.node, ref.entry)) : 0;
}

export function hasChildren(log: BuildLog, ref: Ref): boolean {
  return (ref.entry === NONE && log.nodes.firstChild(ref.node) > 0) || virtualChildCount(log, ref) > 0;
}

/** A subtree in tree order, with each row's depth below the top. */
export function* walk(
  top: Ref,
  keysOf: (ref: Ref) => readonly number[],
): Generator<{ ref: Ref; depth: number }> {
  yield { ref: top, depth: 0 };
  const stack = [{ ref: top, keys: keysOf(top), index: 0 }];
  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    if (frame.index === frame.keys.length) stack.pop();
    else {
      const ref = childOf(frame.ref, frame.keys[frame.index++]);
      yield { ref, depth: stack.length };
      stack.push({ ref, keys: keysOf(ref), index: 0 });
    }
  }
}
