import { Arrangements, type Arrangement } from "./arrangements.ts";
import type { BuildLog } from "./build-log.ts";
import { entryCount, metadataCount } from "./entries.ts";
import { Expansion } from "./expansion.ts";
import { ROOT, type NodeId } from "./node-table.ts";
import { ancestorsOf, childOf, keyOf, NONE, refTo, virtualChildCount, type Ref } from "./refs.ts";

export interface VisibleRow {
  ref: Ref;
  depth: number;
  /** From 0. */
  position: number;
  siblings: number;
}

/** A level of the path to a row: the parent, its children, and which of them the path goes through. */
interface Frame {
  parent: Ref;
  keys: readonly number[];
  index: number;
}

const CACHED_CHILD_LISTS = 256;

/**
 * The tree as a list of rows, which is never built. Each expanded node remembers how many rows it
 * spans, and row N is found by walking down from the root with those counts.
 */
export class VisibleRows {
  readonly expansion: Expansion;
  readonly arrangements: Arrangements;
  private readonly log: BuildLog;
  /** For expanded nodes; 0 where it must be counted again. */
  private sizes = new Uint32Array(0);
  private readonly childLists = new Map<string, number[]>();
  private revision = -1;

  constructor(log: BuildLog) {
    this.log = log;
    this.expansion = new Expansion(log);
    this.arrangements = new Arrangements(log);
  }

  get total(): number {
    this.catchUp();
    return this.sizeOfNode(ROOT);
  }

  window(start: number, count: number): VisibleRow[] {
    const end = Math.min(start + count, this.total);
    const rows: VisibleRow[] = [];
    if (start >= end) return rows;
    const path = this.pathTo(start);
    for (let row = start; row < end; row++) {
      const frame = path.at(-1);
      const ref = frame ? childOf(frame.parent, frame.keys[frame.index]) : refTo(ROOT);
      rows.push({ ref, depth: path.length, position: frame?.index ?? 0, siblings: frame?.keys.length ?? 1 });
      this.advance(path, ref);
    }
    return rows;
  }

  /** -1 if the row is inside a collapsed one, or filtered out. */
  indexOf(ref: Ref): number {
    this.catchUp();
    const chain = this.chainTo(ref);
    if (chain[0].node !== ROOT) return -1;
    let index = 0;
    for (let level = 1; level < chain.length; level++) {
      const parent = chain[level - 1];
      const keys = this.visibleKeys(parent);
      const position = keys.indexOf(keyOf(chain[level]));
      if (position < 0) return -1;
      index++;
      for (let i = 0; i < position; i++) index += this.sizeOf(childOf(parent, keys[i]));
    }
    return index;
  }

  setExpanded(ref: Ref, expanded: boolean): void {
    this.expansion.set(ref, expanded);
    this.forgetSizes(ref.node);
  }

  setSubtreeExpanded(ref: Ref, expanded: boolean): void {
    this.expansion.setSubtree(ref, expanded);
    this.sizes = new Uint32Array(this.sizes.length);
  }

  arrange(ref: Ref, arrangement: Arrangement): void {
    this.arrangements.set(ref, arrangement);
    this.childLists.clear();
    this.forgetSizes(ref.node);
  }

  /** Expands the ancestors, and lifts any filter that hides the row. */
  reveal(ref: Ref): void {
    this.catchUp();
    const chain = this.chainTo(ref);
    for (let level = 1; level < chain.length; level++) {
      const parent = chain[level - 1];
      this.expansion.set(parent, true);
      const arrangement = this.arrangements.get(parent);
      if (arrangement && !this.arrangedKeys(parent).includes(keyOf(chain[level]))) {
        this.arrange(parent, this.arrangements.isUnfolded(chain[level]) ? {} : { sort: arrangement.sort });
      }
    }
    this.forgetSizes(ref.node);
  }

  /** The children that show, in their order. None if the row is collapsed. */
  visibleKeys(ref: Ref): readonly number[] {
    return this.expansion.isExpanded(ref) ? this.arrangedKeys(ref) : [];
  }

  arrangedKeys(ref: Ref): readonly number[] {
    this.catchUp();
    const cacheKey = `${ref.node}:${ref.entry}:${ref.metadata}`;
    const keys = this.childLists.get(cacheKey) ?? this.arrangements.childKeys(ref);
    this.childLists.delete(cacheKey);
    this.childLists.set(cacheKey, keys);
    if (this.childLists.size > CACHED_CHILD_LISTS)
      this.childLists.delete(this.childLists.keys().next().value!);
    return keys;
  }

  /** The rows from the root down to this one. */
  chainTo(ref: Ref): Ref[] {
    return [...ancestorsOf(this.log, ref).filter((ancestor) => !this.arrangements.isUnfolded(ancestor)), ref];
  }

  private pathTo(row: number): Frame[] {
    const path: Frame[] = [];
    let parent = refTo(ROOT);
    for (let left = row; left > 0;) {
      const keys = this.visibleKeys(parent);
      let index = 0;
      left--;
      for (
        let size = this.sizeOf(childOf(parent, keys[0]));
        left >= size;
        size = this.sizeOf(childOf(parent, keys[index]))
      ) {
        left -= size;
        index++;
      }
      path.push({ parent, keys, index });
      parent = childOf(parent, keys[index]);
    }
    return path;
  }

  private advance(path: Frame[], current: Ref): void {
    const keys = this.visibleKeys(current);
    if (keys.length > 0) path.push({ parent: current, keys, index: 0 });
    else {
      for (let frame = path.at(-1); frame && ++frame.index === frame.keys.length; frame = path.at(-1))
        path.pop();
    }
  }

  private sizeOf(ref: Ref): number {
    if (ref.entry === NONE) return this.sizeOfNode(ref.node);
    if (!this.expansion.isExpanded(ref)) return 1;
    return (
      1 + (this.arrangements.get(ref) ? this.arrangedKeys(ref).length : virtualChildCount(this.log, ref))
    );
  }

  /** Counts children before parents, with a stack of its own since projects can nest very deeply. */
  private sizeOfNode(top: NodeId): number {
    const { expansion, sizes } = this;
    if (!expansion.isNodeExpanded(top)) return 1;
    const { nodes } = this.log;
    const stack = sizes[top] ? [] : [top];
    while (stack.length > 0) {
      const height = stack.length;
      const node = stack[height - 1];
      let size = 1;
      for (let child = nodes.firstChild(node); child; child = nodes.next(child)) {
        if (!expansion.isNodeExpanded(child)) size++;
        else if (sizes[child]) size += sizes[child];
        else stack.push(child);
      }
      if (stack.length > height) continue;
      sizes[node] = this.isPlain(node) ? size + this.plainEntryRows(node) : this.sizeByChild(refTo(node));
      stack.pop();
    }
    return sizes[top];
  }

  private isPlain(node: NodeId): boolean {
    return !this.arrangements.touches(node) && !this.expansion.hasExceptions(node);
  }

  private plainEntryRows(node: NodeId): number {
    return (
      entryCount(this.log, node) +
      (this.expansion.areEntriesExpanded(node) ? metadataCount(this.log, node) : 0)
    );
  }

  private sizeByChild(parent: Ref): number {
    return this.arrangedKeys(parent).reduce((sum, key) => sum + this.sizeOf(childOf(parent, key)), 1);
  }

  private forgetSizes(node: NodeId): void {
    this.catchUp();
    for (let at = node; at; at = this.log.nodes.parent(at)) this.sizes[at] = 0;
  }

  private catchUp(): void {
    if (this.revision === this.log.revision) return;
    this.revision = this.log.revision;
    this.sizes = new Uint32Array(this.log.nodes.limit);
    this.childLists.clear();
  }
}
