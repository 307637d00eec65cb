import type { Box, GraphEdge, GraphRequest } from "../../types/dependencies.ts";
import { GAP, LAYER_GAP, MARGIN } from "./spacing.ts";

export interface Point {
  x: number;
  y: number;
}

export type Bends = Map<GraphEdge, Point[]>;

/** Moves the boxes, which are given by vertex, and gives the points at which each edge bends round them. */
export async function placeByDagre(
  edges: GraphEdge[],
  boxes: Map<number, Box>,
  { vertical, layers }: GraphRequest,
): Promise<Bends> {
  if (boxes.size === 0) return new Map();
  const { Graph, layout } = await import("@dagrejs/dagre");
  const graph = new Graph();
  graph.setGraph({
    rankdir: vertical ? "TB" : "LR",
    // The default ranker takes twice as long as the tight tree for much the same picture.
    ranker: layers ? "longest-path" : "tight-tree",
    nodesep: GAP,
    edgesep: GAP / 2,
    // dagre halves this and doubles each `minlen`, to make room for labels between the layers.
    ranksep: 2 * LAYER_GAP,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  const isReversed = layers === "depth";
  const endsOf = ({ from, to }: GraphEdge) =>
    isReversed ? { v: String(to), w: String(from) } : { v: String(from), w: String(to) };
  boxes.forEach(({ width, height }, i) => graph.setNode(String(i), { width, height }));
  // That room would cost half the time. Only a cycle needs it, to keep its two directions apart.
  for (const edge of edges) graph.setEdge(endsOf(edge), { minlen: edge.cycle ? 1 : 0.5 });
  layout(graph, {
    // dagre fails on an edge without a bend, and this is its only hook between making the bends and using them.
    customOrder(layered, order) {
      for (const edge of layered.edges()) layered.edge(edge).points = [{ x: -Infinity, y: 0 }];
      order(layered);
    },
  });
  boxes.forEach((box, i) => {
    const { x, y } = graph.node(String(i));
    box.x = Math.round(x - box.width / 2);
    box.y = Math.round(y - box.height / 2);
  });
  return new Map(
    edges.map((edge) => {
      const points: Point[] = graph.edge(endsOf(edge)).points.slice(1, -1);
      const bends = points.filter(({ x, y }) => Number.isFinite(x + y));
      return [edge, isReversed ? bends.toReversed() : bends];
    }),
  );
}
