/**
 * A query as a function of a row's kind and one word of bits. Each simple term is a bit. So is each
 * `under` and `project` clause, which a row hands down to its children. Few combinations occur, so each
 * is worked out once, and testing a row is then a table look-up.
 */

import { BinlogError } from "../format/errors.ts";
import { kindNames } from "../model/kinds.ts";
import { termsOf, type Expression } from "./query/ast.ts";

/** An index into `kindNames`. */
export type Kind = number;

const MAX_BITS = 29;
const TABLE_BITS = 12;
/** The kind is the low part of an index, so that the verdicts on rows without any bit lie side by side. */
const KIND_BITS = 5;
const UNKNOWN = -1;
const OWNER_KINDS = new Set(["project", "projectevaluation"]);

export interface Leaf {
  term: Expression;
  bit: number;
}

export class Program {
  readonly leaves: Leaf[] = [];
  /** By kind: whether such a row can be a hit. */
  readonly canHit: boolean[];
  /** By kind: whether such a row's own bits matter, for itself or for the rows below it. */
  readonly matters: boolean[];
  /** Whether a row must satisfy some text term to be a hit. */
  readonly needsText: boolean;
  private readonly expression: Expression;
  private readonly bits = new Map<Expression, number>();
  private readonly clauses: { bit: number; type: "under" | "project"; term: Expression }[] = [];
  /** Time bounds pass from a timed node to the rows below it, like the clauses. */
  private inherited = 0;
  private readonly table: Int32Array | undefined;
  private readonly overflow = new Map<number, number>();

  constructor(expression: Expression) {
    this.expression = expression;
    const bitsByMeaning = new Map<string, number>();
    for (const term of termsOf(expression)) {
      if (["and", "or", "not", "kind"].includes(term.type)) continue;
      const meaning = JSON.stringify(term);
      if (!bitsByMeaning.has(meaning)) bitsByMeaning.set(meaning, this.addBit(term, bitsByMeaning.size));
      this.bits.set(term, bitsByMeaning.get(meaning)!);
    }
    this.needsText = needsText(expression);
    this.canHit = kindNames.map((kind) => mayHold(expression, kind));
    this.matters = kindNames.map(
      (kind, index) => this.canHit[index] || this.clausesFor(kind).some(({ term }) => mayHold(term, kind)),
    );
    if (bitsByMeaning.size <= TABLE_BITS)
      this.table = new Int32Array(1 << (bitsByMeaning.size + KIND_BITS)).fill(UNKNOWN);
  }

  /** The verdict on a row: bit 0 says whether it is a hit, and the rest is the context of its children. */
  judge(kind: Kind, bits: number): number {
    const known = this.table ? this.table[(bits << KIND_BITS) | kind] : UNKNOWN;
    return known === UNKNOWN ? this.remember(kind, bits) : known;
  }

  private remember(kind: Kind, bits: number): number {
    const key = bits * 2 ** KIND_BITS + kind;
    if (this.table) return (this.table[key] = this.evaluate(kind, bits));
    if (!this.overflow.has(key)) this.overflow.set(key, this.evaluate(kind, bits));
    return this.overflow.get(key)!;
  }

  private addBit(term: Expression, index: number): number {
    if (index >= MAX_BITS) throw new BinlogError(`A query can have ${MAX_BITS} different terms at most.`);
    const bit = 1 << index;
    if (term.type === "under" || term.type === "project")
      this.clauses.push({ bit, type: term.type, term: term.term });
    else this.leaves.push({ term, bit });
    if (term.type === "under" || term.type === "project" || term.type === "time") this.inherited |= bit;
    return bit;
  }

  private clausesFor(kind: string) {
    return this.clauses.filter((clause) => clause.type === "under" || OWNER_KINDS.has(kind));
  }

  private evaluate(kindIndex: Kind, bits: number): number {
    const kind = kindNames[kindIndex];
    let context = bits & this.inherited;
    for (const { bit, type, term } of this.clausesFor(kind)) {
      // Any ancestor satisfies `under`, but only the nearest project decides `project`.
      if (this.holds(term, kind, bits)) context |= bit;
      else if (type === "project") context &= ~bit;
    }
    return (context << 1) | (this.holds(this.expression, kind, bits) ? 1 : 0);
  }

  private holds(expression: Expression, kind: string, bits: number): boolean {
    switch (expression.type) {
      case "and":
        return expression.terms.every((term) => this.holds(term, kind, bits));
      case "or":
        return expression.terms.some((term) => this.holds(term, kind, bits));
      case "not":
        return !this.holds(expression.term, kind, bits);
      case "kind":
        return expression.kinds.includes(kind);
      case "skipped":
        return kind !== "target" || (bits & this.bits.get(expression)!) !== 0;
      default:
        return (bits & this.bits.get(expression)!) !== 0;
    }
  }
}

const TIMED_KINDS = new Set(["build", "project", "projectevaluation", "target", "task"]);

/** False only if no row of this kind can satisfy the expression, whatever its bits. */
function mayHold(expression: Expression, kind: string): boolean {
  switch (expression.type) {
    case "and":
      return expression.terms.every((term) => mayHold(term, kind));
    case "or":
      return expression.terms.some((term) => mayHold(term, kind));
    case "kind":
      return expression.kinds.includes(kind);
    case "duration":
    case "timed":
      return TIMED_KINDS.has(kind);
    default:
      return true;
  }
}

function needsText(expression: Expression): boolean {
  if (expression.type === "and") return expression.terms.some(needsText);
  return expression.type === "or" ? expression.terms.every(needsText) : expression.type === "text";
}
