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

/** The bits of `rolesBelow` that are not roles. */
export const PAIRS_BELOW = 1 << 30;
export const ITEMS_BELOW = 1 << 31;
/** A message that is more than its stored text. The root is below nothing, so its bit is free for this. */
export const COMPUTED_MESSAGE_BELOW = 1 << Role.build;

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

/** A node's fields, read all at once. For a walk over millions of nodes, one of these is filled again and again. */
export class NodeRow {
  node = NO_NODE;
  role: Role = Role.build;
  flags = 0;
  name = 0 as StringId;
  next = NO_NODE;
  firstChild = NO_NODE;
  rolesBelow = 0;
  content = 0;
  /** Where the record lies: the index of its page, and the offset in that. */
  page = 0;
  offset = 0;
}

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
  private readonly rolesBelowBranch = new IntColumn();
  private readonly branchContents = new IntColumn();
  /** Only for the few nodes that have diagnostics below them. */
  private readonly counts = new Map<NodeId, { errors: number; warnings: number }>();
  private branchCount = 0;
  private readonly scratch = new NodeRow();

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

  read(node: NodeId, row: NodeRow): NodeRow {
    const fields = this.rows.pageOf(node);
    const at = this.rows.startOf(node);
    const extra = fields[at + EXTRA];
    row.node = node;
    row.role = (fields[at + TYPE] & 0xff) as Role;
    row.flags = fields[at + TYPE] >>> 16;
    row.name = fields[at + NAME] as StringId;
    row.next = fields[at + NEXT] as NodeId;
    row.page = fields[at + PAGE];
    row.offset = fields[at + OFFSET];
    const isBranch = (row.flags & Flag.hasBranch) !== 0;
    row.firstChild = isBranch ? this.firsts.get(extra) : NO_NODE;
    row.rolesBelow = isBranch ? this.rolesBelowBranch.get(extra) : 0;
    row.content = isBranch ? this.branchContents.get(extra) : extra;
    return row;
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

  /** A bit for each role that may occur below the node, and for entries, so that a search can pass over subtrees. */
  rolesBelow(node: NodeId): number {
    return this.has(node, Flag.hasBranch) ? this.rolesBelowBranch.get(this.rows.get(node, EXTRA)) : 0;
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
    this.noteRoles(parent, this.rolesIn(node));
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

  private rolesIn(node: NodeId): number {
    const { role, flags, rolesBelow } = this.read(node, this.scratch);
    const entries = (flags & Flag.hasPairs ? PAIRS_BELOW : 0) | (flags & Flag.hasItems ? ITEMS_BELOW : 0);
    const computed = role === Role.message && !(flags & Flag.plainMessage) ? COMPUTED_MESSAGE_BELOW : 0;
    return rolesBelow | (1 << role) | entries | computed;
  }

  private noteRoles(parent: NodeId, roles: number): void {
    for (let at = parent; at; at = this.parent(at)) {
      const branch = this.rows.get(at, EXTRA);
      const known = this.rolesBelowBranch.get(branch);
      if ((known | roles) === known) return;
      this.rolesBelowBranch.set(branch, known | roles);
    }
  }

  private branchOf(node: NodeId): number {
    if (this.has(node, Flag.hasBranch)) return this.rows.get(node, EXTRA);
    const branch = this.branchCount++;
    this.firsts.set(branch, NO_NODE);
    this.lasts.set(branch, NO_NODE);
    this.rolesBelowBranch.set(branch, 0);
    this.branchContents.set(branch, this.rows.get(node, EXTRA));
    this.rows.set(node, EXTRA, branch);
    this.mark(node, Flag.hasBranch);
    return branch;
  }
}
