import { PAGE_LENGTH, PAGE_MASK, type IntRows } from "../format/column.ts";
import {
  BRANCH_FIELDS,
  CONTENT,
  EXTRA,
  FIRST,
  IS_BRANCH,
  LAST,
  NEXT,
  NODE_FIELDS,
  PARENT,
  roleBitsOf,
  ROLES_BELOW,
  TYPE,
} from "./node-layout.ts";

// What a batch has found of each node's children, by the node's place in its page. Zero between batches.
const firstChildren = new Int32Array(PAGE_LENGTH);
const lastChildren = new Int32Array(PAGE_LENGTH);
const rolesOfChildren = new Int32Array(PAGE_LENGTH);
/** The nodes of a batch whose parents are older than it, last first. */
const strays = new Int32Array(PAGE_LENGTH);

/**
 * Leads each parent to its children, and notes the roles below it. A new node knows only its parent, and is linked
 * later with its neighbours, which is quicker than linking each as it comes.
 */
export class NodeLinker {
  /** The first node that is not linked yet. */
  linkedLimit: number;
  private readonly rows: IntRows;
  private readonly branches: IntRows;
  private branchCount = 0;

  constructor(rows: IntRows, branches: IntRows, firstNode: number) {
    this.rows = rows;
    this.branches = branches;
    this.linkedLimit = firstNode;
  }

  /** The new nodes must all lie in one page. */
  linkUpTo(limit: number): void {
    const strayCount = this.linkBatch(this.linkedLimit, limit);
    this.linkedLimit = limit;
    for (let left = strayCount; left > 0; left--) this.link(strays[left - 1]);
  }

  /** Makes room for the branches of a page of nodes, so that memory cannot run out in the middle of a batch. */
  reserve(): void {
    this.branches.add(this.branchCount);
    this.branches.add(this.branchCount + PAGE_LENGTH);
  }

  /** Makes one node the last child of its parent. */
  link(node: number): void {
    const { rows, branches } = this;
    const own = rows.pageOf(node);
    const ownAt = (node & PAGE_MASK) * NODE_FIELDS;
    const parent = own[ownAt + PARENT];
    const fields = rows.pageOf(parent);
    const at = (parent & PAGE_MASK) * NODE_FIELDS;
    if (!(fields[at + TYPE] & IS_BRANCH)) this.addBranch(fields, parent & PAGE_MASK);
    const links = branches.pageOf(fields[at + EXTRA]);
    const start = (fields[at + EXTRA] & PAGE_MASK) * BRANCH_FIELDS;
    const last = links[start + LAST];
    if (last) rows.set(last, NEXT, node);
    else links[start + FIRST] = node;
    links[start + LAST] = node;
    const type = own[ownAt + TYPE];
    const roles = roleBitsOf(type) | (type & IS_BRANCH ? branches.get(own[ownAt + EXTRA], ROLES_BELOW) : 0);
    if (roles & ~links[start + ROLES_BELOW]) this.addRolesBelow(parent, roles);
  }

  /**
   * Links the new nodes to each other, and returns how many strays are left. It goes backwards, so that a
   * node's children are all known when its turn comes.
   */
  private linkBatch(start: number, end: number): number {
    const fields = this.rows.pageOf(start);
    let strayCount = 0;
    for (let node = (end - 1) | 0; node >= start; node = (node - 1) | 0) {
      const index = node & PAGE_MASK;
      const at = index * NODE_FIELDS;
      const roles = roleBitsOf(fields[at + TYPE]) | rolesOfChildren[index];
      if (firstChildren[index]) this.addBranch(fields, index);
      const parent = fields[at + PARENT];
      if (parent >= start) {
        const above = parent & PAGE_MASK;
        fields[at + NEXT] = firstChildren[above];
        firstChildren[above] = node;
        lastChildren[above] ||= node;
        rolesOfChildren[above] |= roles;
      } else if (parent) strays[strayCount++] = node;
    }
    return strayCount;
  }

  /** A node gets its branch with its first child. It takes over whatever the batch has found. */
  private addBranch(fields: Int32Array, index: number): void {
    const at = index * NODE_FIELDS;
    const branch = this.branchCount;
    const links = this.branches.add(branch);
    const start = (branch & PAGE_MASK) * BRANCH_FIELDS;
    links[start + FIRST] = firstChildren[index];
    links[start + LAST] = lastChildren[index];
    links[start + ROLES_BELOW] = rolesOfChildren[index];
    links[start + CONTENT] = fields[at + EXTRA];
    firstChildren[index] = lastChildren[index] = rolesOfChildren[index] = 0;
    fields[at + EXTRA] = this.branchCount++;
    fields[at + TYPE] |= IS_BRANCH;
  }

  private addRolesBelow(parent: number, roles: number): void {
    const { rows, branches } = this;
    for (let ancestor = parent; ancestor; ancestor = rows.get(ancestor, PARENT)) {
      const branch = rows.get(ancestor, EXTRA);
      const known = branches.get(branch, ROLES_BELOW);
      if ((roles & ~known) === 0) return;
      branches.set(branch, ROLES_BELOW, known | roles);
    }
  }
}
