/** Gives a graph's vertices boxes, has them placed in layers, and draws the edges. */

import type { Box, GraphData, GraphDrawing, GraphEdge, GraphRequest } from "../types/dependencies.ts";
import { placeInColumns } from "./layout/columns.ts";
import { placeByDagre, type Bends, type Point } from "./layout/dagre.ts";
import { placeInGrid } from "./layout/grid.ts";
import { MARGIN } from "./layout/spacing.ts";

const BOX_HEIGHT = 24;
const CHARACTER_WIDTH = 7;
const PADDING = 16;
const LONGEST_LABEL = 48;
/** dagre puts a helper in each layer that an edge crosses. Past this many of them and the vertices, it is slow. */
const MOST_PLACES = 2500;
/** It also recurses along chains. */
const MOST_LAYERS = 200;

function boxOf(label: string): Box {
  const half = LONGEST_LABEL / 2;
  const text = label.length > LONGEST_LABEL ? `${label.slice(0, half)}…${label.slice(1 - half)}` : label;
  // A worker cannot measure the page's font. East Asian characters are about twice as wide as the rest.
  const units = text.length + (text.match(/[\u2e80-\uffff]/g)?.length ?? 0);
  return { x: 0, y: 0, width: units * CHARACTER_WIDTH + PADDING, height: BOX_HEIGHT, text };
}

export async function drawGraph(graph: GraphData, request: GraphRequest): Promise<GraphDrawing> {
  const { vertical = false, transitive = false, inverted = false, layers } = request;
  const boxes = graph.vertices.map(({ label }) => boxOf(label));
  // The edges that a longer way implies add nothing to the layers, and most of the cost.
  const essential = graph.edges.filter((edge) => !edge.transitive && edge.from !== edge.to);
  // Depths are the heights of the reversed graph, so that is laid out, and then mirrored.
  const isReversed = layers === "depth";
  const levels = graph.vertices.map(({ height, depth }) => (isReversed ? depth : height));
  let bends: Bends = new Map();
  if (isTooLarge(levels, essential)) placeInColumns(essential, boxes, levels, request);
  else bends = await placeWithCare(essential, boxes, request);
  const points = [...bends.values()].flat();
  const corners = [...boxes.map((box) => ({ x: box.x + box.width, y: box.y + box.height })), ...points];
  const extent = (axis: keyof Point) =>
    corners.reduce((most, point) => Math.max(most, point[axis]), 0) + MARGIN;
  const size = { width: extent("x"), height: extent("y") };
  if (inverted !== isReversed) mirror(boxes, points, size, vertical);
  const paths = graph.edges.map((edge) => {
    if (edge.transitive && !transitive) return "";
    if (edge.from === edge.to) return loopOf(boxes[edge.from]);
    return pathOf(boxes[edge.from], bends.get(edge) ?? [], boxes[edge.to], vertical);
  });
  return { ...graph, boxes, paths, ...size };
}

async function placeWithCare(edges: GraphEdge[], boxes: Box[], request: GraphRequest): Promise<Bends> {
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  // Where the layers stand for heights or depths, every vertex has its own.
  const isInLayers = (vertex: number) => request.layers !== undefined || linked.has(vertex);
  const layered = new Map([...boxes.entries()].filter(([vertex]) => isInLayers(vertex)));
  const bends = await placeByDagre(edges, layered, request);
  const loose = boxes.filter((_, vertex) => !layered.has(vertex));
  placeInGrid(loose, [...layered.values()]);
  return bends;
}

function isTooLarge(levels: number[], edges: GraphEdge[]): boolean {
  const spans = edges.reduce((sum, { from, to }) => sum + Math.abs(levels[from] - levels[to]), 0);
  const onCycles = new Set(edges.filter(({ cycle }) => cycle).map(({ from }) => from)).size;
  return levels.length + spans > MOST_PLACES || levels.some((level) => level + onCycles > MOST_LAYERS);
}

/** Puts the layers in the opposite order. */
function mirror(boxes: Box[], points: Point[], size: Pick<Box, "width" | "height">, vertical: boolean): void {
  const [along, length] = vertical ? (["y", "height"] as const) : (["x", "width"] as const);
  for (const box of boxes) box[along] = Math.round(size[length] - box[along] - box[length]);
  for (const point of points) point[along] = size[length] - point[along];
}

function pathOf(from: Box, bends: Point[], to: Box, vertical: boolean): string {
  const isForward = vertical ? from.y < to.y : from.x < to.x;
  const port = ({ x, y, width, height }: Box, isFar: boolean): Point =>
    vertical
      ? { x: x + width / 2, y: isFar ? y + height : y }
      : { x: isFar ? x + width : x, y: y + height / 2 };
  const points = [port(from, isForward), ...bends, port(to, !isForward)];
  const at = (x: number, y: number) => `${Math.round(x)} ${Math.round(y)}`;
  const curves = points.slice(1).map((end, i) => {
    const start = points[i];
    const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
    const controls = vertical
      ? [at(start.x, middle.y), at(end.x, middle.y)]
      : [at(middle.x, start.y), at(middle.x, end.y)];
    return `C${controls.join(" ")} ${at(end.x, end.y)}`;
  });
  return `M${at(points[0].x, points[0].y)}${curves.join("")}`;
}

function loopOf({ x, y, width }: Box): string {
  return `M${x + width - 24} ${y}c0 -14 16 -14 16 0`;
}
