/** Finds a node again in a rebuilt log. Ids count events, so there they name something else. */

import type { TreeApi } from "../src/viewer/tree/tree-api.ts";
import type { NodeLine } from "../src/viewer/types/index.ts";
import type { Viewer } from "../src/viewer/viewer.ts";

/** From the root down: what each node looks like, and how many of its siblings before it look the same. */
export type Trail = { look: string; earlier: number; project?: string }[];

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
    const earlier = siblings.filter((sibling) => lookOf(sibling) === look).indexOf(line);
    return { look, earlier, project: projectOf(line) };
  });
}

export function followTrail({ tree, scoped }: Viewer, trail: Trail): TrailEnd {
  let best = descend(tree, ROOT_ID, trail);
  const last = trail.findLastIndex((step) => step.project !== undefined);
  if (best.stepsLeft > 0 && last >= 0) {
    // A project stands under whichever other asked for it first, and that varies between builds.
    const alike = scoped
      .projects()
      .filter(({ id }) => projectOf(tree.details(id)!.line) === trail[last].project);
    for (const project of alike) {
      const end = descend(tree, project.id, trail.slice(last + 1));
      if (end.stepsLeft < best.stepsLeft) best = end;
    }
  }
  return { id: best.id, isExact: best.stepsLeft === 0 };
}

function descend(tree: TreeApi, from: string, trail: Trail): { id: string; stepsLeft: number } {
  let id = from;
  for (const [index, { look, earlier }] of trail.entries()) {
    const alike = childrenOf(tree, id).filter((line) => lookOf(line) === look);
    const next = alike[earlier] ?? alike.at(-1);
    if (!next) return { id, stepsLeft: trail.length - index };
    id = next.id;
  }
  return { id, stepsLeft: 0 };
}

/** Which targets did nothing, and so are folded, differs from one build to the next. */
function childrenOf(tree: TreeApi, id: string): NodeLine[] {
  const linesOf = (parent: string) => tree.children(parent)?.lines ?? [];
  return linesOf(id).flatMap((line) => (isFold(line) ? linesOf(line.id) : [line]));
}

function isFold({ id }: { id: string }): boolean {
  return /\/idle-\d+$/.test(id);
}

/** Values and times are left out, as they may change. A project runs several times, for different targets. */
function lookOf(line: NodeLine): string {
  const project = projectOf(line);
  return JSON.stringify(project === undefined ? [line.kind, line.text] : [project, line.detail]);
}

/** A project's name and framework. */
function projectOf({ kind, text, badges }: NodeLine): string | undefined {
  if (kind !== "project") return undefined;
  return JSON.stringify([text, badges.filter((badge) => badge !== "cached" && badge !== "unfinished")]);
}
