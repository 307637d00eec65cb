import { IntColumn } from "../format/column.ts";
import type { BuildLog } from "../model/build-log.ts";
import { NO_NODE, type NodeId } from "../model/node-table.ts";
import { NONE, refTo, type Ref } from "../model/refs.ts";
import type { Matcher } from "./matcher.ts";
import type { Measure } from "./query/ast.ts";

export type ResultRow = { hit: Ref; index: number } | { owner: NodeId };

const IS_HIT = 1;
const HOLDS_HIT = 2;

/**
 * All the hits of a search, without listing them. A run is one node that is a hit, or all the hits
 * among one node's entries, which are found again when a window needs them.
 */
export class Hits {
  total = 0;
  private readonly log: BuildLog;
  private readonly matcher: Matcher;
  private runs = 0;
  private readonly nodes = new IntColumn<NodeId>();
  /** 0 for a run that is the node itself. */
  private readonly entryHits = new IntColumn();
  /** The runs in the order shown, if that is not tree order. */
  private order: Int32Array | undefined;
  /** For each run in that order, the hits before it; and the rows before it, counting group headings. */
  private hitStarts: Float64Array | undefined;
  private rowStarts: Float64Array | undefined;
  private marks: Uint8Array | undefined;
  private knownDurations: Float64Array | undefined;

  constructor(log: BuildLog, matcher: Matcher) {
    this.log = log;
    this.matcher = matcher;
  }

  add(node: NodeId, entryHits: number): void {
    this.nodes.set(this.runs, node);
    this.entryHits.set(this.runs++, entryHits);
    this.total += entryHits || 1;
  }

  /** Longest or earliest first. What has no such time comes last, in tree order. */
  sortBy(measure: Measure): void {
    const { log, nodes } = this;
    const keys = measure === "duration" ? this.durations.map((ms) => -ms) : new Float64Array(this.runs);
    for (let run = 0; run < this.runs; run++) {
      if (measure === "start") keys[run] = log.startMs(nodes.get(run));
      else if (measure === "end") keys[run] = log.endMs(nodes.get(run));
      if (Number.isNaN(keys[run])) keys[run] = Infinity;
    }
    this.order = stableOrder(keys);
  }

  totalDurationMs(): number {
    const { durations } = this;
    let total = 0;
    for (let run = 0; run < this.runs; run++) if (this.entryHits.get(run) === 0) total += durations[run] || 0;
    return total;
  }

  rowCount(grouped: boolean): number {
    return grouped ? this.starts(true)[this.runs] : this.total;
  }

  /** The rows from `start` on. With grouping, a heading comes wherever the owner changes. */
  *rows(start: number, grouped: boolean): Generator<ResultRow> {
    const starts = this.starts(grouped);
    const hitStarts = this.starts(false);
    for (let place = lastAtOrBelow(starts, start); place < this.runs; place++) {
      const run = this.runAt(place);
      const headings = starts[place + 1] - starts[place] - (this.entryHits.get(run) || 1);
      if (headings > 0 && starts[place] >= start) yield { owner: this.ownerOf(run) };
      const skip = Math.max(0, start - starts[place] - headings);
      let index = hitStarts[place] + skip;
      for (const hit of this.hitsOf(run, skip)) yield { hit, index: index++ };
    }
  }

  rowOfHit(index: number, grouped: boolean): number {
    const hitStarts = this.starts(false);
    const next = Math.min(this.runs, lastAtOrBelow(hitStarts, index) + 1);
    return this.starts(grouped)[next] - (hitStarts[next] - index);
  }

  markOf(ref: Ref): "hit" | "ancestor" | null {
    if (ref.entry !== NONE) return this.matcher.markOfEntry(ref);
    const mark = (this.marks ??= this.markNodes())[ref.node];
    if (mark & IS_HIT) return "hit";
    return mark & HOLDS_HIT ? "ancestor" : null;
  }

  private markNodes(): Uint8Array {
    const { nodes } = this.log;
    const marks = new Uint8Array(nodes.limit);
    for (let run = 0; run < this.runs; run++) {
      const node = this.nodes.get(run);
      const isItself = this.entryHits.get(run) === 0;
      if (isItself) marks[node] |= IS_HIT;
      for (
        let at = isItself ? nodes.parent(node) : node;
        at && !(marks[at] & HOLDS_HIT);
        at = nodes.parent(at)
      )
        marks[at] |= HOLDS_HIT;
    }
    return marks;
  }

  private hitsOf(run: number, skip: number): Iterable<Ref> {
    const node = this.nodes.get(run);
    if (this.entryHits.get(run) === 0) return skip === 0 ? [refTo(node)] : [];
    return this.matcher.entryHits(node, this.matcher.verdictOn(refTo(node)) >>> 1, skip);
  }

  private runAt(place: number): number {
    return this.order ? this.order[place] : place;
  }

  private starts(grouped: boolean): Float64Array {
    return grouped
      ? (this.rowStarts ??= this.countStarts(true))
      : (this.hitStarts ??= this.countStarts(false));
  }

  private countStarts(grouped: boolean): Float64Array {
    const starts = new Float64Array(this.runs + 1);
    let previousOwner = NO_NODE;
    for (let place = 0; place < this.runs; place++) {
      const run = this.runAt(place);
      const owner = grouped ? this.ownerOf(run) : NO_NODE;
      starts[place + 1] = starts[place] + (owner === previousOwner ? 0 : 1) + (this.entryHits.get(run) || 1);
      previousOwner = owner;
    }
    return starts;
  }

  /** The nearest task, target, project, evaluation or root above the run's hits. */
  private ownerOf(run: number): NodeId {
    let owner = this.log.nodes.parent(this.nodes.get(run));
    while (owner && !this.log.isTimed(owner)) owner = this.log.nodes.parent(owner);
    return owner;
  }

  /** By run. NaN for a node that is not timed. */
  private get durations(): Float64Array {
    if (this.knownDurations) return this.knownDurations;
    const durations = new Float64Array(this.runs);
    for (let run = 0; run < this.runs; run++) {
      const node = this.nodes.get(run);
      durations[run] = this.log.isTimed(node) ? this.log.durationMs(node) : NaN;
    }
    return (this.knownDurations = durations);
  }
}

/** The indexes of the keys, lowest key first. Sorting bare numbers is far quicker than by a comparison. */
function stableOrder(keys: Float64Array): Int32Array {
  const sorted = keys.toSorted();
  const order = new Int32Array(keys.length);
  const equalsPlaced = new Int32Array(keys.length);
  for (let index = keys.length - 1; index >= 0; index--) {
    const last = lastAtOrBelow(sorted, keys[index]);
    order[last - equalsPlaced[last]++] = index;
  }
  return order;
}

function lastAtOrBelow(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
