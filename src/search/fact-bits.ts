import { BinlogError } from "../format/errors.ts";
import type { BuildLog } from "../model/build-log.ts";
import { resolveId } from "../model/ids.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import { isSkipped } from "../model/targets.ts";
import type { Leaf } from "./program.ts";
import type { Comparison, Expression } from "./query/ast.ts";

const MS_PER_DAY = 86_400_000;
/** A time that was printed and typed in again must still include its own node. */
const TOLERANCE_MS = 0.001;

const comparisons: Record<Comparison, (a: number, b: number) => boolean> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

interface FactTest {
  bit: number;
  /** A time bound: only a timed node decides it, and the rows below take that over. */
  isInherited: boolean;
  holds(node: NodeId): boolean;
}

/** The terms that are about a node's times, identity or state, not its text. */
export class FactBits {
  readonly isEmpty: boolean;
  private readonly log: BuildLog;
  private readonly tests: FactTest[];

  constructor(log: BuildLog, leaves: Leaf[]) {
    this.log = log;
    this.tests = leaves.flatMap(({ term, bit }) => {
      const holds = testOf(log, term);
      return holds ? { bit, holds, isInherited: term.type === "time" } : [];
    });
    this.isEmpty = this.tests.length === 0;
  }

  apply(node: NodeId, context: number): number {
    let bits = context;
    for (const { bit, isInherited, holds } of this.tests) {
      if (!isInherited || this.log.isTimed(node)) bits = holds(node) ? bits | bit : bits & ~bit;
    }
    return bits;
  }
}

function testOf(log: BuildLog, term: Expression): FactTest["holds"] | undefined {
  switch (term.type) {
    case "node": {
      const wanted = resolveId(log, term.id)?.node;
      if (!wanted && !log.isLoading) throw new BinlogError(`This log has no node $${term.id}.`);
      return (node) => node === wanted;
    }
    case "skipped":
      return (node) => isSkipped(log, node) === term.value;
    case "timed":
      return (node) => log.isTimed(node);
    case "duration":
      return (node) => log.isTimed(node) && comparisons[term.comparison](log.durationMs(node), term.ms);
    case "time": {
      const buildDay = Math.floor(log.startMs(ROOT) / MS_PER_DAY) * MS_PER_DAY;
      const bound = term.time.ms + (term.time.hasDate ? 0 : buildDay);
      const timeOf = (node: NodeId) => (term.of === "start" ? log.startMs(node) : log.endMs(node));
      return (node) =>
        term.isUpperBound ? timeOf(node) <= bound + TOLERANCE_MS : timeOf(node) >= bound - TOLERANCE_MS;
    }
    default:
      return undefined;
  }
}
