import type { BuildLog } from "./build-log.ts";
import { ROOT, type NodeId } from "./node-table.ts";
import { NONE, type Ref } from "./refs.ts";

const EXPANDED = 1;
const ENTRIES_EXPANDED = 2;

/** Which rows are expanded. A byte for each node; for items, a default for the list and its exceptions. */
export class Expansion {
  private readonly log: BuildLog;
  private states = new Uint8Array(1024);
  private readonly exceptions = new Map<NodeId, Set<number>>();

  constructor(log: BuildLog) {
    this.log = log;
    this.states[ROOT] = EXPANDED;
  }

  isNodeExpanded(node: NodeId): boolean {
    return node < this.states.length && (this.states[node] & EXPANDED) !== 0;
  }

  isExpanded(ref: Ref): boolean {
    if (ref.entry === NONE) return this.isNodeExpanded(ref.node);
    if (ref.metadata !== NONE) return false;
    return this.areEntriesExpanded(ref.node) !== (this.exceptions.get(ref.node)?.has(ref.entry) ?? false);
  }

  areEntriesExpanded(node: NodeId): boolean {
    return node < this.states.length && (this.states[node] & ENTRIES_EXPANDED) !== 0;
  }

  hasExceptions(node: NodeId): boolean {
    return this.exceptions.has(node);
  }

  set(ref: Ref, expanded: boolean): void {
    if (ref.metadata !== NONE || this.isExpanded(ref) === expanded) return;
    this.reserve();
    if (ref.entry === NONE) this.states[ref.node] ^= EXPANDED;
    else {
      const exceptions = this.exceptions.get(ref.node) ?? new Set();
      if (!exceptions.delete(ref.entry)) exceptions.add(ref.entry);
      this.exceptions.set(ref.node, exceptions);
    }
  }

  setSubtree(top: Ref, expanded: boolean): void {
    if (top.entry !== NONE) return this.set(top, expanded);
    this.reserve();
    for (let node = top.node; node; node = this.log.nodes.following(node, top.node)) {
      this.states[node] = expanded ? EXPANDED | ENTRIES_EXPANDED : 0;
      if (this.exceptions.size > 0) this.exceptions.delete(node);
    }
  }

  private reserve(): void {
    if (this.states.length >= this.log.nodes.limit) return;
    const grown = new Uint8Array(this.log.nodes.limit);
    grown.set(this.states);
    this.states = grown;
  }
}
