import { pushTo } from "../../format/collections.ts";
import { reachable } from "./graph.ts";

export interface Unfolded<Branch> {
  branch: Branch;
  depth: number;
  /** What it leads to is unfolded at another place, no deeper than this one. */
  isRepeat: boolean;
}

/**
 * Shows a graph as a tree, in which each vertex is unfolded once, as near the top as it can be.
 * `branchesOf` gives one list for each vertex, the same each time. With `isMatch`, only the ways to a match are kept.
 */
export function unfold<Branch>(
  roots: Branch[],
  branchesOf: (branch: Branch) => Branch[],
  isMatch?: (branch: Branch) => boolean,
): Unfolded<Branch>[] {
  const all = reachable(roots, branchesOf);
  // The branches to one vertex share its list of branches, so the list stands for the vertex.
  const ways = new Map<Branch[], Branch[]>();
  const homes = new Map<Branch, Branch[]>();
  for (const branch of all) {
    const below = branchesOf(branch);
    if (!ways.has(below)) for (const child of below) homes.set(child, below);
    pushTo(ways, below, branch);
  }
  const waysTo = (branch: Branch) => (homes.has(branch) ? ways.get(homes.get(branch)!)! : []);
  const kept = isMatch ? reachable([...all].filter(isMatch), waysTo) : all;

  const rows: Unfolded<Branch>[] = [];
  const stack: { branch: Branch; depth: number }[] = [];
  const push = (branches: Branch[], depth: number) => {
    for (const branch of branches.toReversed()) if (kept.has(branch)) stack.push({ branch, depth });
  };
  push(roots, 0);
  for (let top = stack.pop(); top; top = stack.pop()) {
    const below = branchesOf(top.branch);
    const isRepeat = ways.get(below)!.find((way) => kept.has(way)) !== top.branch;
    rows.push({ branch: top.branch, depth: top.depth, isRepeat });
    if (!isRepeat) push(below, top.depth + 1);
  }
  return rows;
}
