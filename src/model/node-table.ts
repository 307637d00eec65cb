import { IntColumn, IntRows } from "../format/column.ts";
import { offsetOf, PAGE_BITS, PAGE_BYTES } from "../format/pages.ts";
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

const ROLE_MASK = 0x1f;
const WIRE_SHIFT = 5;
const WIRE_MASK = 0x3f;
const HIGH_ADDRESS_SHIFT = 11;
const HIGH_ADDRESS_MASK = 0x1f;
const FLAGS_SHIFT = 16;

// A node's fields.
/** From bit 0: five bits of role, six of the record's wire kind, five high bits of its address, and the flags. */
const TYPE = 0;
const PARENT = 1;
const NEXT = 2;
/** Never falls from one node to the next. */
const ORDINAL = 3;
/** The low 32 bits of the record's address. */
const ADDRESS = 4;
const NAME = 5;
/** A leaf's content, or a parent's branch. */
const EXTRA = 6;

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
    const highAddress = (record.address / 2 ** 32) << HIGH_ADDRESS_SHIFT;
    this.rows.set(node, TYPE, role | (record.wire << WIRE_SHIFT) | highAddress | (flags << FLAGS_SHIFT));
    this.rows.set(node, ORDINAL, record.ordinal);
    this.rows.set(node, ADDRESS, record.address | 0);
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
    row.role = (fields[at + TYPE] & ROLE_MASK) as Role;
    row.flags = fields[at + TYPE] >>> FLAGS_SHIFT;
    row.name = fields[at + NAME] as StringId;
    row.next = fields[at + NEXT] as NodeId;
    row.page = pageOf(fields[at + TYPE], fields[at + ADDRESS]);
    row.offset = offsetOf(fields[at + ADDRESS]);
    const isBranch = (row.flags & Flag.hasBranch) !== 0;
    row.firstChild = isBranch ? this.firsts.get(extra) : NO_NODE;
    row.rolesBelow = isBranch ? this.rolesBelowBranch.get(extra) : 0;
    row.content = isBranch ? this.branchContents.get(extra) : extra;
    return row;
  }

  role(node: NodeId): Role {
    return (this.rows.get(node, TYPE) & ROLE_MASK) as Role;
  }

  wire(node: NodeId): number {
    return (this.rows.get(node, TYPE) >>> WIRE_SHIFT) & WIRE_MASK;
  }

  /** Whether the node has any of these flags. */
  has(node: NodeId, flags: number): boolean {
    return (this.rows.get(node, TYPE) & (flags << FLAGS_SHIFT)) !== 0;
  }

  mark(node: NodeId, flags: number): void {
    this.rows.set(node, TYPE, this.rows.get(node, TYPE) | (flags << FLAGS_SHIFT));
  }

  ordinal(node: NodeId): number {
    return this.rows.get(node, ORDINAL);
  }

  address(node: NodeId): number {
    const low = this.rows.get(node, ADDRESS);
    return pageOf(this.rows.get(node, TYPE), low) * PAGE_BYTES + offsetOf(low);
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

function pageOf(type: number, lowAddress: number): number {
  const high = (type >>> HIGH_ADDRESS_SHIFT) & HIGH_ADDRESS_MASK;
  return (high << (32 - PAGE_BITS)) | (lowAddress >>> PAGE_BITS);
}
