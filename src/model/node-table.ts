import { FloatColumn, IntColumn } from "../format/column.ts";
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

/**
 * The tree, in typed columns. Most nodes are leaves, so what only a parent needs sits in a second,
 * shorter table of branches.
 */
export class NodeTable {
  /** One past the highest id. */
  limit = ROOT as number;
  /** Role in bits 0 to 7, the record's wire kind in 8 to 15, flags above. */
  private readonly types = new IntColumn();
  private readonly parents = new IntColumn<NodeId>();
  private readonly nexts = new IntColumn<NodeId>();
  /** Never falls from one node to the next. */
  private readonly ordinals = new IntColumn();
  private readonly addresses = new FloatColumn();
  private readonly names = new IntColumn();
  /** A leaf's content, or a parent's branch. */
  private readonly extras = new IntColumn();

  private branchCount = 0;
  private readonly firsts = new IntColumn<NodeId>();
  private readonly lasts = new IntColumn<NodeId>();
  private readonly branchContents = new IntColumn();
  private readonly errorCounts = new IntColumn();
  private readonly warningCounts = new IntColumn();

  /** Makes a node that is not yet in the tree. */
  create(role: Role, flags: number, record: RecordPlace, name: StringId | Folder, content = 0): NodeId {
    const node = this.limit as NodeId;
    this.types.set(node, role | (record.wire << 8) | (flags << 16));
    this.parents.set(node, NO_NODE);
    this.nexts.set(node, NO_NODE);
    this.ordinals.set(node, record.ordinal);
    this.addresses.set(node, record.address);
    this.names.set(node, name);
    this.extras.set(node, content);
    this.limit++;
    return node;
  }

  role(node: NodeId): Role {
    return (this.types.get(node) & 0xff) as Role;
  }

  wire(node: NodeId): number {
    return (this.types.get(node) >>> 8) & 0xff;
  }

  /** Whether the node has any of these flags. */
  has(node: NodeId, flags: number): boolean {
    return (this.types.get(node) & (flags << 16)) !== 0;
  }

  mark(node: NodeId, flags: number): void {
    this.types.set(node, this.types.get(node) | (flags << 16));
  }

  ordinal(node: NodeId): number {
    return this.ordinals.get(node);
  }

  address(node: NodeId): number {
    return this.addresses.get(node);
  }

  /** The node's main string: a name, a path or a stored message. Null where the text must be computed. */
  name(node: NodeId): StringId {
    return this.names.get(node) as StringId;
  }

  /** Which folder this is, or undefined for any other node. */
  folder(node: NodeId): Folder | undefined {
    return this.role(node) === Role.folder ? (this.names.get(node) as Folder) : undefined;
  }

  /** By role: a span, a list id, an offset in the record, a skip reason or an index. */
  content(node: NodeId): number {
    const extra = this.extras.get(node);
    return this.has(node, Flag.hasBranch) ? this.branchContents.get(extra) : extra;
  }

  setContent(node: NodeId, content: number): void {
    if (this.has(node, Flag.hasBranch)) this.branchContents.set(this.extras.get(node), content);
    else this.extras.set(node, content);
  }

  parent(node: NodeId): NodeId {
    return this.parents.get(node);
  }

  next(node: NodeId): NodeId {
    return this.nexts.get(node);
  }

  firstChild(node: NodeId): NodeId {
    return this.has(node, Flag.hasBranch) ? this.firsts.get(this.extras.get(node)) : NO_NODE;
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
    return this.has(node, Flag.hasBranch) ? this.errorCounts.get(this.extras.get(node)) : 0;
  }

  warningsBelow(node: NodeId): number {
    return this.has(node, Flag.hasBranch) ? this.warningCounts.get(this.extras.get(node)) : 0;
  }

  append(parent: NodeId, node: NodeId): void {
    const branch = this.branchOf(parent);
    const last = this.lasts.get(branch);
    if (last) this.nexts.set(last, node);
    else this.firsts.set(branch, node);
    this.lasts.set(branch, node);
    this.parents.set(node, parent);
  }

  /** Replaces a node's children with these, in this order. */
  setChildren(parent: NodeId, children: readonly NodeId[]): void {
    const branch = this.branchOf(parent);
    this.firsts.set(branch, NO_NODE);
    this.lasts.set(branch, NO_NODE);
    for (const child of children) {
      this.nexts.set(child, NO_NODE);
      this.append(parent, child);
    }
  }

  /** Adds to the diagnostic counts of one node. */
  addCounts(node: NodeId, errors: number, warnings: number): void {
    const branch = this.branchOf(node);
    this.errorCounts.set(branch, this.errorCounts.get(branch) + errors);
    this.warningCounts.set(branch, this.warningCounts.get(branch) + warnings);
  }

  /** The node of the event with this ordinal, if it has one. */
  ofEvent(ordinal: number): NodeId {
    let low = ROOT as number;
    let high = this.limit;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ordinals.get(middle) < ordinal) low = middle + 1;
      else high = middle;
    }
    for (let node = low as NodeId; node < this.limit && this.ordinal(node) === ordinal; node++) {
      if (!this.has(node, Flag.derived)) return node;
    }
    return NO_NODE;
  }

  private branchOf(node: NodeId): number {
    if (this.has(node, Flag.hasBranch)) return this.extras.get(node);
    const branch = this.branchCount++;
    this.firsts.set(branch, NO_NODE);
    this.lasts.set(branch, NO_NODE);
    this.branchContents.set(branch, this.extras.get(node));
    this.errorCounts.set(branch, 0);
    this.warningCounts.set(branch, 0);
    this.extras.set(node, branch);
    this.mark(node, Flag.hasBranch);
    return branch;
  }
}
