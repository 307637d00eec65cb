/** A directed graph, and what can be said of any one. An edge points at what its source needs. */

import { NO_NODE, type NodeId } from "../../model/node-table.ts";

export interface Vertex {
  /** Stays the same for one log, so links can hold it. */
  key: string;
  label: string;
  /** The full path, or whatever else tells it apart. */
  detail: string;
  node: NodeId;
  /** The build did not run it. */
  isIdle: boolean;
}

export class Graph {
  readonly vertices: Vertex[] = [];
  /** For each vertex, the vertices that it points at, with the edges' labels. */
  readonly edges: Map<number, string>[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(key: string): number | undefined {
    return this.indexes.get(key);
  }

  /** The index of the vertex with this key, which is added if it is new. */
  add(key: string, label: string, rest: Partial<Vertex> = {}): number {
    if (!this.indexes.has(key)) {
      this.indexes.set(key, this.vertices.length);
      this.vertices.push({ key, label, detail: "", node: NO_NODE, isIdle: false, ...rest });
      this.edges.push(new Map());
    }
    return this.indexes.get(key)!;
  }

  connect(from: number, to: number, label = ""): void {
    if (!this.edges[from].has(to)) this.edges[from].set(to, label);
  }

  successors(): number[][] {
    return this.edges.map((targets) => [...targets.keys()]);
  }

  predecessors(): number[][] {
    const sources = this.vertices.map((): number[] => []);
    this.edges.forEach((targets, from) => targets.forEach((_, to) => sources[to].push(from)));
    return sources;
  }

  /** These vertices, and the edges between them. */
  part(kept: Set<number>): Graph {
    const part = new Graph();
    const add = (index: number) => part.add(this.vertices[index].key, "", this.vertices[index]);
    const ordered = [...kept].sort((a, b) => a - b);
    ordered.forEach(add);
    for (const from of ordered) {
      for (const [to, label] of this.edges[from]) if (kept.has(to)) part.connect(add(from), add(to), label);
    }
    return part;
  }
}

/** The starts, and all that they lead to. */
export function reachable<T>(starts: Iterable<T>, next: (from: T) => Iterable<T>): Set<T> {
  const found = new Set(starts);
  for (const from of found) for (const to of next(from)) found.add(to);
  return found;
}

export interface Structure {
  /** The longest chain of edges below each vertex. The members of a cycle count as one. */
  heights: number[];
  /** The longest chain of edges above each vertex. */
  depths: number[];
  /** One shortest round for each knot of vertices that lead to each other. */
  cycles: number[][];
  isOnCycle(from: number, to: number): boolean;
  /** Whether a longer way leads there too. */
  isTransitive(from: number, to: number): boolean;
}

export function structureOf(graph: Graph): Structure {
  const successors = graph.successors();
  const knots = knotsOf(successors);
  const knotOf: number[] = [];
  knots.forEach((members, knot) => members.forEach((member) => (knotOf[member] = knot)));
  const below = knots.map((members, knot) => {
    const others = new Set(members.flatMap((member) => successors[member].map((to) => knotOf[to])));
    others.delete(knot);
    return [...others];
  });
  const heights = heightsOf(below);
  const depths = depthsOf(below);
  const indirect = reachedIndirectly(below);
  const isRound = (members: number[]) => members.length > 1 || successors[members[0]].includes(members[0]);
  return {
    heights: knotOf.map((knot) => heights[knot]),
    depths: knotOf.map((knot) => depths[knot]),
    cycles: knots.filter(isRound).map((members) => shortestRound(firstOf(members), successors)),
    isOnCycle: (from, to) => knotOf[from] === knotOf[to],
    isTransitive: (from, to) => (indirect[knotOf[from]] & bitOf(knotOf[to])) !== 0n,
  };
}

/** `below` has the knots that each knot points at, and those all come before it. */
function heightsOf(below: number[][]): number[] {
  const heights: number[] = [];
  for (const others of below)
    heights.push(others.reduce((most, other) => Math.max(most, heights[other] + 1), 0));
  return heights;
}

function depthsOf(below: number[][]): number[] {
  const depths = below.map(() => 0);
  for (let knot = below.length - 1; knot >= 0; knot--) {
    for (const other of below[knot]) depths[other] = Math.max(depths[other], depths[knot] + 1);
  }
  return depths;
}

const bitOf = (knot: number) => 1n << BigInt(knot);

/** For each knot, a bit for each knot that it reaches through another. */
function reachedIndirectly(below: number[][]): bigint[] {
  const reached: bigint[] = [];
  return below.map((others) => {
    const indirect = others.reduce((bits, other) => bits | reached[other], 0n);
    reached.push(others.reduce((bits, other) => bits | bitOf(other), indirect));
    return indirect;
  });
}

/** The strongly connected components, each after all that it points at. Tarjan's method, without recursion. */
function knotsOf(successors: number[][]): number[][] {
  const knots: number[][] = [];
  const open: number[] = [];
  // The lowest place in `open` that a vertex leads back to; Infinity once its knot is closed.
  const lowest = new Map<number, number>();
  const enter = (vertex: number) => {
    lowest.set(vertex, open.length);
    return { vertex, place: open.push(vertex) - 1, next: 0 };
  };
  for (const root of successors.keys()) {
    const path = lowest.has(root) ? [] : [enter(root)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const to = successors[step.vertex].at(step.next);
      if (to === undefined) {
        path.pop();
        if (lowest.get(step.vertex) !== step.place) continue;
        const knot = open.splice(step.place);
        for (const member of knot) lowest.set(member, Infinity);
        knots.push(knot);
      } else if (lowest.has(to)) {
        lowest.set(step.vertex, Math.min(lowest.get(step.vertex)!, lowest.get(to)!));
        step.next++;
      } else path.push(enter(to));
    }
  }
  return knots;
}

/** Empty if nothing leads back to `start`. */
export function shortestRound(start: number, successors: number[][]): number[] {
  return shortestWay(start, successors, (vertex) => successors[vertex].includes(start));
}

export function describeWay({ vertices }: Graph, way: number[]): string {
  return way.map((vertex) => vertices[vertex].label).join(" → ");
}

/** From its first vertex, so that a round reads the same wherever it was entered. */
export function describeRound(graph: Graph, round: number[]): string {
  const start = round.indexOf(firstOf(round));
  return describeWay(graph, [...round.slice(start), ...round.slice(0, start + 1)]);
}

function firstOf(vertices: number[]): number {
  return vertices.reduce((a, b) => Math.min(a, b));
}

/** The vertices from `start` to the nearest that passes the test. Empty if it leads to none. */
export function shortestWay(
  start: number,
  successors: number[][],
  isEnd: (vertex: number) => boolean,
): number[] {
  const parents = new Map([[start, start]]);
  for (const vertex of parents.keys()) {
    if (isEnd(vertex)) {
      const way = [vertex];
      while (way.at(-1) !== start) way.push(parents.get(way.at(-1)!)!);
      return way.toReversed();
    }
    for (const to of successors[vertex]) if (!parents.has(to)) parents.set(to, vertex);
  }
  return [];
}
