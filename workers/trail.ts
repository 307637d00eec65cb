/** Finds a node again in a rebuilt log. Ids count events, so there they name something else. */

import type { TreeApi } from "../src/viewer/tree/tree-api.ts";
import type { NodeLine } from "../src/viewer/types/index.ts";

/** From the root down: what each node looks like, and how many of its siblings before it look the same. */
export type Trail = { look: string; earlier: number }[];

export interface TrailEnd {
  id: string;
  /** False when the node is gone, and `id` is the nearest one above it. */
  isExact: boolean;
}

const ROOT_ID = "build";

export function trailTo(tree: TreeApi, id: string): Trail {
  const details = tree.details(id);
  if (!details) return [];
  const steps = [...details.path, details.line].filter((step) => !isFold(step)).map((step) => step.id);
  return steps.slice(1).flatMap((step, index) => {
    const siblings = childrenOf(tree, steps[index]);
    const line = siblings.find((sibling) => sibling.id === step);
    if (!line) return [];
    const look = lookOf(line);
    return { look, earlier: siblings.filter((sibling) => lookOf(sibling) === look).indexOf(line) };
  });
}

export function followTrail(tree: TreeApi, trail: Trail): TrailEnd {
  let id = ROOT_ID;
  for (const { look, earlier } of trail) {
    const alike = childrenOf(tree, id).filter((line) => lookOf(line) === look);
    const next = alike[earlier] ?? alike.at(-1);
    if (!next) return { id, isExact: false };
    id = next.id;
  }
  return { id, isExact: true };
}

/** Which targets did nothing, and so are folded, differs from one build to the next. */
function childrenOf(tree: TreeApi, id: string): NodeLine[] {
  const linesOf = (parent: string) => tree.children(parent)?.lines ?? [];
  return linesOf(id).flatMap((line) => (isFold(line) ? linesOf(line.id) : [line]));
}

function isFold({ id }: { id: string }): boolean {
  return /\/idle-\d+$/.test(id);
}

/** A project is built several times over, for other targets and frameworks. Values and times may change. */
function lookOf({ kind, text, detail, badges }: NodeLine): string {
  const lasting = badges.filter((badge) => badge !== "cached" && badge !== "unfinished");
  return JSON.stringify(kind === "project" ? [kind, text, detail, lasting] : [kind, text]);
}
