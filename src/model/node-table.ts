import { IntColumn, IntRows } from "../format/column.ts";
import { offsetOf, PAGE_BYTES } from "../format/pages.ts";
import type { StringId } from "../format/tables.ts";
import { Flag, Role, type Folder } from "./roles.ts";

/** A row of the node table. Unlike the ids in links, it depends on the grouping rules. */
export type NodeId = number & { readonly brand: "NodeId" };
export const NO_NODE = 0 as NodeId;
export const ROOT = 1 as NodeId;

/** The record that a node is read from. */
export interface RecordPlace {
  /** The event's place in the file, from 0. */
  ordinal: number;
  /** 0 if the node has no record. */
  wire: number;
  address: number;
}

// A node's fields.
/** Role in bits 0 to 7, the record's wire kind in 8 to 15, flags above. */
const TYPE = 0;
const PARENT = 1;
const NEXT = 2;
/** Never falls from one node to the next. */
const ORDINAL = 3;
const PAGE = 4;
const OFFSET = 5;
const NAME = 6;
/** A leaf's content, or a parent's branch. */
const EXTRA = 7;

/**
 * The tree, in typed arrays. Most nodes are leaves, so what only a parent needs sits in a second,
 * shorter table of branches.
 */
export class NodeTable {
  /** One past the highest id. */
  limit = ROOT as number;
  private readonly rows = new IntRows();
  private readonly firsts = new IntColumn<NodeId>();
  private readonly lasts = new IntColumn<NodeId>();
  private readonly branchContents = new IntColumn();
  /** Only for the few nodes that have diagnostics below them. */
  private readonly counts = new Map<NodeId, { errors: number; warnings: number }>();
  private branchCount = 0;

  /** Makes a node that is not yet in the tree. */
  create(role: Role, flags: number, record: RecordPlace, name: StringId | Folder, content = 0): NodeId {
    const node = this.limit as NodeId;
    this.rows.add(node);
    this.rows.set(node, TYPE, role | (record.wire << 8) | (flags << 16));
    this.rows.set(node, ORDINAL, record.ordinal);
    this.rows.set(node, PAGE, record.address / PAGE_BYTES);
    this.rows.set(node, OFFSET, offsetOf(record.address));
    this.rows.set(node, NAME, name);
    this.rows.set(node, EXTRA, content);
    this.limit++;
    return node;
  }

  role(node: NodeId): Role {
    return (this.rows.get(node, TYPE) & 0xff) as Role;
  }

  wire(node: NodeId): number {
    return (this.rows.get(node, TYPE) >>> 8) & 0xff;
  }

  /** Whether the node has any of these flags. */
  has(node: NodeId, flags: number): boolean {
    return (this.rows.get(node, TYPE) & (flags << 16)) !== 0;
  }

  mark(node: NodeId, flags: number): void {
    this.rows.set(node, TYPE, this.rows.get(node, TYPE) | (flags << 16));
  }

  ordinal(node: NodeId): number {
    return this.rows.get(node, ORDINAL);
  }

  address(node: NodeId): number {
    return this.rows.get(node, PAGE) * PAGE_BYTES + this.rows.get(node, OFFSET);
  }

  /** The node's main string: a name, a path or a stored message. Null where the text must be computed. */
  name(node: NodeId): StringId {
    return this.rows.get(node, NAME) as StringId;
  }

  /** Which folder this is, or undefined for any other node. */
  folder(node: NodeId): Folder | undefined {
    return this.role(node) === Role.folder ? (this.rows.get(node, NAME) as Folder) : undefined;
  }

  /** By role: a span, a list id, an offset in the record, a skip reason or an index. */
  content(node: NodeId): number {
    const extra = this.rows.get(node, EXTRA);
    return this.has(node, Flag.hasBranch) ? this.branchContents.get(extra) : extra;
  }

  setContent(node: NodeId, content: number): void {
    if (this.has(node, Flag.hasBranch)) this.branchContents.set(this.rows.get(node, EXTRA), content);
    else this.rows.set(node, EXTRA, content);
  }

  parent(node: NodeId): NodeId {
    return this.rows.get(node, PARENT) as NodeId;
  }

  next(node: NodeId): NodeId {
    return this.rows.get(node, NEXT) as NodeId;
  }

  firstChild(node: NodeId): NodeId {
    return this.has(node, Flag.hasBranch) ? this.firsts.get(this.rows.get(node, EXTRA)) : NO_NODE;
  }

  children(node: NodeId): NodeId[] {
    const children: NodeId[] = [];
    for (let child = this.firstChild(node); child; child = this.next(child)) children.push(child);
    return children;
  }

  /** The node after this one in tree order, within the subtree of `top`. */
  following(node: NodeId, top: NodeId): NodeId {
    return this.firstChild(node) || this.afterSubtree(node, top);
  }

  afterSubtree(node: NodeId, top: NodeId): NodeId {
    for (let at = node; at !== top; at = this.parent(at)) {
      const next = this.next(at);
      if (next) return next;
    }
    return NO_NODE;
  }

  errorsBelow(node: NodeId): number {
    return this.counts.get(node)?.errors ?? 0;
  }

  warningsBelow(node: NodeId): number {
    return this.counts.get(node)?.warnings ?? 0;
  }

  append(parent: NodeId, node: NodeId): void {
    const branch = this.branchOf(parent);
    const last = this.lasts.get(branch);
    if (last) this.rows.set(last, NEXT, node);
    else this.firsts.set(branch, node);
    this.lasts.set(branch, node);
    this.rows.set(node, PARENT, parent);
  }

  /** Replaces a node's children with these, in this order. */
  setChildren(parent: NodeId, children: readonly NodeId[]): void {
    const branch = this.branchOf(parent);
    this.firsts.set(branch, NO_NODE);
    this.lasts.set(branch, NO_NODE);
    for (const child of children) {
      this.rows.set(child, NEXT, NO_NODE);
      this.append(parent, child);
    }
  }

  /** Adds to the diagnostic counts of one node. */
  addCounts(node: NodeId, errors: number, warnings: number): void {
    this.counts.set(node, {
      errors: this.errorsBelow(node) + errors,
      warnings: this.warningsBelow(node) + warnings,
    });
  }

  /** The node of the event with this ordinal, if it has one. */
  ofEvent(ordinal: number): NodeId {
    let low = ROOT as number;
    let high = this.limit;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rows.get(middle, ORDINAL) < ordinal) low = middle + 1;
      else high = middle;
    }
    for (let node = low as NodeId; node < this.limit && this.ordinal(node) === ordinal; node++) {
      if (!this.has(node, Flag.derived)) return node;
    }
    return NO_NODE;
  }

  private branchOf(node: NodeId): number {
    if (this.has(node, Flag.hasBranch)) return this.rows.get(node, EXTRA);
    const branch = this.branchCount++;
    this.firsts.set(branch, NO_NODE);
    this.lasts.set(branch, NO_NODE);
    this.branchContents.set(branch, this.rows.get(node, EXTRA));
    this.rows.set(node, EXTRA, branch);
    this.mark(node, Flag.hasBranch);
    return branch;
  }
}
