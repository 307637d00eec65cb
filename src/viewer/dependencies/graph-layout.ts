/** Places a graph's vertices in layers and draws its edges. */

import type { Box, GraphData, GraphDrawing, GraphEdge, GraphRequest } from "../types/dependencies.ts";

interface Point {
  x: number;
  y: number;
}

const BOX_HEIGHT = 24;
const CHARACTER_WIDTH = 7;
const PADDING = 16;
const LONGEST_LABEL = 48;
const GAP = 8;
const LAYER_GAP = 56;
const MARGIN = 12;
/** dagre puts a helper in each layer that an edge crosses. Past this many of them and the vertices, it takes seconds. */
const MOST_PLACES = 4000;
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
  const { vertical = false, transitive = false } = request;
  const boxes = graph.vertices.map(({ label }) => boxOf(label));
  // The edges that a longer way implies add nothing to the layers, and most of the cost.
  const essential = graph.edges.filter((edge) => !edge.transitive && edge.from !== edge.to);
  const bends = isTooLarge(graph, essential)
    ? placeByHeight(graph, boxes, vertical)
    : await placeByDagre(essential, boxes, vertical);
  const paths = graph.edges.map((edge) => {
    if (edge.transitive && !transitive) return "";
    if (edge.from === edge.to) return loopOf(boxes[edge.from]);
    return pathOf(boxes[edge.from], bends.get(edge) ?? [], boxes[edge.to], vertical);
  });
  const corners = [
    ...boxes.map((box) => ({ x: box.x + box.width, y: box.y + box.height })),
    ...[...bends.values()].flat(),
  ];
  const extent = (axis: keyof Point) =>
    corners.reduce((most, point) => Math.max(most, point[axis]), 0) + MARGIN;
  return { ...graph, boxes, paths, width: extent("x"), height: extent("y") };
}

function isTooLarge({ vertices }: GraphData, edges: GraphEdge[]): boolean {
  const spans = edges.reduce((sum, { from, to }) => sum + vertices[from].height - vertices[to].height, 0);
  const onCycles = vertices.filter(({ cycle }) => cycle).length;
  return (
    vertices.length + spans > MOST_PLACES || vertices.some(({ height }) => height + onCycles > MOST_LAYERS)
  );
}

async function placeByDagre(
  edges: GraphEdge[],
  boxes: Box[],
  vertical: boolean,
): Promise<Map<GraphEdge, Point[]>> {
  if (boxes.length === 0) return new Map();
  const { Graph, layout } = await import("@dagrejs/dagre");
  const graph = new Graph();
  graph.setGraph({
    rankdir: vertical ? "TB" : "LR",
    // The default ranker takes twice as long for much the same picture.
    ranker: "tight-tree",
    nodesep: GAP,
    edgesep: GAP / 2,
    ranksep: LAYER_GAP,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  boxes.forEach(({ width, height }, i) => graph.setNode(String(i), { width, height }));
  for (const { from, to } of edges) graph.setEdge(String(from), String(to), {});
  layout(graph);
  boxes.forEach((box, i) => {
    const { x, y } = graph.node(String(i));
    box.x = Math.round(x - box.width / 2);
    box.y = Math.round(y - box.height / 2);
  });
  return new Map(
    edges.map((edge) => {
      const points: Point[] = graph.edge(String(edge.from), String(edge.to)).points.slice(1, -1);
      // Every other point lies between two layers. Only a cycle needs those, to keep its two directions apart.
      return [edge, edge.cycle ? points : points.filter((_, i) => i % 2 === 1)];
    }),
  );
}

/** A layer for each height, in the order of the list. */
function placeByHeight({ vertices }: GraphData, boxes: Box[], vertical: boolean): Map<GraphEdge, Point[]> {
  const [along, across] = vertical ? (["y", "x"] as const) : (["x", "y"] as const);
  const [depth, breadth] = vertical ? (["height", "width"] as const) : (["width", "height"] as const);
  const layers: Box[][] = [];
  vertices.forEach(({ height }, i) => (layers[height] ??= []).push(boxes[i]));
  let start = MARGIN;
  for (const layer of layers.toReversed()) {
    let offset = MARGIN;
    for (const box of layer) {
      box[along] = start;
      box[across] = offset;
      offset += box[breadth] + GAP;
    }
    start += layer.reduce((most, box) => Math.max(most, box[depth]), 0) + LAYER_GAP;
  }
  return new Map();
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
