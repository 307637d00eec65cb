/** The layout of graphs that are too large for dagre. It takes no care to lead edges round the boxes. */

import type { Box, GraphEdge, GraphRequest } from "../../types/dependencies.ts";
import { GAP, LAYER_GAP, MARGIN } from "./spacing.ts";

/** Moves the boxes. Each level gets a layer, the highest first. */
export function placeInColumns(
  edges: GraphEdge[],
  boxes: Box[],
  levels: number[],
  request: GraphRequest,
): void {
  const [along, across] = request.vertical ? (["y", "x"] as const) : (["x", "y"] as const);
  const [length, breadth] = request.vertical
    ? (["height", "width"] as const)
    : (["width", "height"] as const);
  const above = boxes.map((): number[] => []);
  const below = boxes.map((): number[] => []);
  for (const { from, to, cycle } of edges) {
    if (cycle) continue;
    const [upper, lower] = levels[from] > levels[to] ? [from, to] : [to, from];
    above[lower].push(upper);
    below[upper].push(lower);
  }
  const layers = layersOf(request.layers ? levels : raised(levels, above));

  const sizes = boxes.map((box) => box[breadth] + GAP);
  const middles = boxes.map(() => 0);
  for (const layer of layers) arrange(layer, above, sizes, middles);
  for (const layer of layers.toReversed()) arrange(layer, below, sizes, middles);
  for (const layer of layers) arrange(layer, above, sizes, middles);

  const first = middles.reduce((least, middle, i) => Math.min(least, middle - sizes[i] / 2), Infinity);
  let start = MARGIN;
  for (const layer of layers) {
    for (const vertex of layer) {
      boxes[vertex][along] = start;
      boxes[vertex][across] = MARGIN + Math.round(middles[vertex] - sizes[vertex] / 2 - first);
    }
    start += layer.reduce((most, vertex) => Math.max(most, boxes[vertex][length]), 0) + LAYER_GAP;
  }
}

function layersOf(levels: number[]): number[][] {
  const layers: number[][] = [];
  levels.forEach((level, vertex) => (layers[level] ??= []).push(vertex));
  return layers.filter(Boolean).toReversed();
}

/** Shortens the edges: each vertex moves up to just below the lowest that needs it. */
function raised(levels: number[], above: number[][]): number[] {
  const result = [...levels];
  for (const vertex of layersOf(levels).flat()) {
    if (above[vertex].length === 0) continue;
    result[vertex] = above[vertex].reduce((lowest, other) => Math.min(lowest, result[other]), Infinity) - 1;
  }
  return result;
}

/** Puts each vertex of a layer as near the mean of its neighbours as the others allow. */
function arrange(layer: number[], neighbours: number[][], sizes: number[], middles: number[]): void {
  for (const vertex of layer) {
    const others = neighbours[vertex];
    if (others.length > 0)
      middles[vertex] = others.reduce((sum, other) => sum + middles[other], 0) / others.length;
  }
  layer.sort((a, b) => middles[a] - middles[b]);
  let end = -Infinity;
  let pushed = 0;
  for (const vertex of layer) {
    const middle = Math.max(middles[vertex], end + sizes[vertex] / 2);
    pushed += middle - middles[vertex];
    middles[vertex] = middle;
    end = middle + sizes[vertex] / 2;
  }
  // Crowding pushes only one way, so the whole layer moves back.
  for (const vertex of layer) middles[vertex] -= pushed / layer.length;
}
