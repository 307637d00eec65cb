import { IntRows, PAGE_MASK } from "../format/column.ts";
import { OFFSET_BITS } from "../format/pages.ts";
import type { StringId } from "../format/tables.ts";
import {
  BRANCH_FIELDS,
  CONTENT,
  EXTRA,
  FIRST,
  FLAGS_MASK,
  FLAGS_SHIFT,
  HIGH_PAGE_SHIFT,
  IS_BRANCH,
  LAST,
  NAME,
  NEXT,
  NODE_FIELDS,
  ORDINAL,
  PARENT,
  PLACE,
  ROLE_MASK,
  ROLES_BELOW,
  TYPE,
  WIRE_MASK,
  WIRE_SHIFT,
} from "./node-layout.ts";
import { NodeLinker } from "./node-linker.ts";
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
  page: number;
  offset: number;
}

const OFFSET_MASK = (1 << OFFSET_BITS) - 1;
const LOW_PAGE_BITS = 10;
const LOW_PAGE_MASK = (1 << LOW_PAGE_BITS) - 1;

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
  private readonly rows = new IntRows(NODE_FIELDS);
  private readonly branches = new IntRows(BRANCH_FIELDS);
  private readonly linker = new NodeLinker(this.rows, this.branches, ROOT);
  /** Only for the few nodes that have diagnostics below them. */
  private readonly counts = new Map<NodeId, { errors: number; warnings: number }>();

  /** Makes a node, as the last child of `parent`. Without one it stays out of the tree for now. */
  add(
    parent: NodeId,
    role: Role,
    flags: number,
    record: RecordPlace,
    name: StringId | Folder,
    content: number,
  ): NodeId {
    const node = this.limit as NodeId;
    if ((node & PAGE_MASK) === 0) {
      this.settle();
      this.linker.reserve();
    }
    const fields = this.rows.add(node);
    const at = (node & PAGE_MASK) * NODE_FIELDS;
    const highPage = (record.page >>> LOW_PAGE_BITS) << HIGH_PAGE_SHIFT;
    fields[at + TYPE] = role | (record.wire << WIRE_SHIFT) | (flags << FLAGS_SHIFT) | highPage;
    // Without `| 0`, V8 stores an argument by way of a double.
    fields[at + PARENT] = parent | 0;
    fields[at + ORDINAL] = record.ordinal;
    fields[at + PLACE] = ((record.page & LOW_PAGE_MASK) << OFFSET_BITS) | record.offset;
    fields[at + NAME] = name | 0;
    fields[at + EXTRA] = content | 0;
    this.limit++;
    return node;
  }

  /** Links the new nodes to their parents and siblings. Asking for a node's children does it too; `read` and `next` do not. */
  settle(): void {
    if (this.linker.linkedLimit < this.limit) this.linker.linkUpTo(this.limit);
  }

  read(node: NodeId, row: NodeRow): NodeRow {
    const fields = this.rows.pageOf(node);
    const at = this.rows.startOf(node);
    const type = fields[at + TYPE];
    const extra = fields[at + EXTRA];
    row.node = node;
    row.role = (type & ROLE_MASK) as Role;
    row.flags = (type >>> FLAGS_SHIFT) & FLAGS_MASK;
    row.name = fields[at + NAME] as StringId;
    row.next = fields[at + NEXT] as NodeId;
    row.page = pageOf(type, fields[at + PLACE]);
    row.offset = fields[at + PLACE] & OFFSET_MASK;
    if (type & IS_BRANCH) {
      const branch = this.branches.pageOf(extra);
      const start = this.branches.startOf(extra);
      row.firstChild = branch[start + FIRST] as NodeId;
      row.rolesBelow = branch[start + ROLES_BELOW];
      row.content = branch[start + CONTENT];
    } else {
      row.firstChild = NO_NODE;
      row.rolesBelow = 0;
      row.content = extra;
    }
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

  /** With `offset`, where the node's record lies. */
  page(node: NodeId): number {
    return pageOf(this.rows.get(node, TYPE), this.rows.get(node, PLACE));
  }

  offset(node: NodeId): number {
    return this.rows.get(node, PLACE) & OFFSET_MASK;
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
    return this.has(node, Flag.hasBranch) ? this.branches.get(extra, CONTENT) : extra;
  }

  setContent(node: NodeId, content: number): void {
    if (this.has(node, Flag.hasBranch)) this.branches.set(this.rows.get(node, EXTRA), CONTENT, content);
    else this.rows.set(node, EXTRA, content);
  }

  parent(node: NodeId): NodeId {
    return this.rows.get(node, PARENT) as NodeId;
  }

  next(node: NodeId): NodeId {
    return this.rows.get(node, NEXT) as NodeId;
  }

  firstChild(node: NodeId): NodeId {
    return this.ofBranch(node, FIRST) as NodeId;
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
    return this.ofBranch(node, ROLES_BELOW);
  }

  errorsBelow(node: NodeId): number {
    return this.counts.get(node)?.errors ?? 0;
  }

  warningsBelow(node: NodeId): number {
    return this.counts.get(node)?.warnings ?? 0;
  }

  append(parent: NodeId, node: NodeId): void {
    this.settle();
    this.rows.set(node, PARENT, parent);
    this.linker.link(node);
  }

  /** Takes a node's children out of the tree, and returns the first. They still lead to each other. */
  takeChildren(parent: NodeId): NodeId {
    const first = this.firstChild(parent);
    if (!first) return NO_NODE;
    const branch = this.rows.get(parent, EXTRA);
    this.branches.set(branch, FIRST, NO_NODE);
    this.branches.set(branch, LAST, NO_NODE);
    return first;
  }

  /** Appends a child that was taken, and returns the one that came after it. */
  appendTaken(parent: NodeId, child: NodeId): NodeId {
    const next = this.next(child);
    this.rows.set(child, NEXT, NO_NODE);
    this.append(parent, child);
    return next;
  }

  /** Replaces a node's children with these, in this order. */
  setChildren(parent: NodeId, children: readonly NodeId[]): void {
    this.takeChildren(parent);
    for (const child of children) this.appendTaken(parent, child);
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

  private ofBranch(node: NodeId, field: number): number {
    this.settle();
    return this.has(node, Flag.hasBranch) ? this.branches.get(this.rows.get(node, EXTRA), field) : 0;
  }
}

function pageOf(type: number, place: number): number {
  return ((type >>> HIGH_PAGE_SHIFT) << LOW_PAGE_BITS) | (place >>> OFFSET_BITS);
}
