/** MSBuild's condition language: `or` binds loosest, then `and`, then comparisons, then `!`. */

import { endOfBrackets, startsReference } from "./references.ts";

export interface Span {
  from: number;
  to: number;
}

/** A string or a bare word, not yet expanded. Its span includes the quotes. */
export interface Operand extends Span {
  kind: "operand";
  text: string;
}

export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=";

export type Condition =
  | Operand
  | (Span & { kind: "or" | "and"; parts: Condition[] })
  | (Span & { kind: "not" | "brackets"; inner: Condition })
  | (Span & { kind: "comparison"; operator: Operator; left: Condition; right: Condition })
  | (Span & { kind: "call"; name: string; args: Operand[] });

export interface ParsedCondition {
  root: Condition;
  /** In the order of the text. */
  operands: Operand[];
}

/** Brackets and negations nest at most this deep, which bounds every walk over a parsed condition. */
const MAX_CONDITION_DEPTH = 64;

class NotACondition extends Error {}

/** Every project evaluates the same few thousand conditions. */
const KEPT_CONDITIONS = 10_000;
const parsedConditions = new Map<string, ParsedCondition | undefined>();

/** Undefined for text that is empty, malformed or nested too deep. It never throws. The result is shared. */
export function parseCondition(text: string): ParsedCondition | undefined {
  if (!parsedConditions.has(text)) {
    if (parsedConditions.size >= KEPT_CONDITIONS) parsedConditions.clear();
    parsedConditions.set(text, tryToParse(text));
  }
  return parsedConditions.get(text);
}

function tryToParse(text: string): ParsedCondition | undefined {
  try {
    return new Parser(text).parse();
  } catch (error) {
    if (error instanceof NotACondition) return undefined;
    throw error;
  }
}

const SPACE = /\s*/y;
const OPERATOR = /==|!=|<=?|>=?/y;
const WORD = /[\p{L}\p{N}_.+-]+/uy;
const KEYWORDS = { or: /or(?![\p{L}\p{N}_])/iuy, and: /and(?![\p{L}\p{N}_])/iuy };

class Parser {
  readonly #text: string;
  readonly #operands: Operand[] = [];
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  parse(): ParsedCondition {
    const root = this.#junction("or", 0);
    if (this.#skipSpace() < this.#text.length) throw new NotACondition();
    return { root, operands: this.#operands };
  }

  #junction(kind: "or" | "and", depth: number): Condition {
    const parts: Condition[] = [];
    do parts.push(kind === "or" ? this.#junction("and", depth) : this.#comparison(depth));
    while (this.#take(KEYWORDS[kind]));
    return parts.length === 1 ? parts[0] : { kind, parts, from: parts[0].from, to: parts.at(-1)!.to };
  }

  #comparison(depth: number): Condition {
    const left = this.#factor(depth);
    const operator = this.#take(OPERATOR) as Operator | undefined;
    if (!operator) return left;
    const right = this.#factor(depth);
    return { kind: "comparison", operator, left, right, from: left.from, to: right.to };
  }

  #factor(depth: number): Condition {
    if (depth > MAX_CONDITION_DEPTH) throw new NotACondition();
    const from = this.#skipSpace();
    if (this.#takeCharacter("!")) {
      const inner = this.#factor(depth + 1);
      return { kind: "not", inner, from, to: inner.to };
    }
    if (this.#takeCharacter("(")) {
      const inner = this.#junction("or", depth + 1);
      return { kind: "brackets", inner, from, to: this.#close() };
    }
    const name = this.#take(WORD);
    if (name && this.#takeCharacter("(")) return this.#call(name, from);
    this.#at = from;
    return this.#operand();
  }

  #call(name: string, from: number): Condition {
    const args: Operand[] = [];
    if (this.#text[this.#skipSpace()] !== ")") {
      do args.push(this.#operand());
      while (this.#takeCharacter(","));
    }
    return { kind: "call", name, args, from, to: this.#close() };
  }

  #operand(): Operand {
    const from = this.#skipSpace();
    const isQuoted = this.#text[from] === "'";
    if (isQuoted) this.#at = this.#endOfString(from);
    else if (startsReference(this.#text, from)) this.#at = this.#endOfReference(from);
    else if (!this.#take(WORD)) throw new NotACondition();
    const quote = isQuoted ? 1 : 0;
    const text = this.#text.slice(from + quote, this.#at - quote);
    const operand: Operand = { kind: "operand", text, from, to: this.#at };
    this.#operands.push(operand);
    return operand;
  }

  /** A quote inside a reference does not end the string. */
  #endOfString(open: number): number {
    for (let at = open + 1; at < this.#text.length;) {
      if (this.#text[at] === "'") return at + 1;
      at = startsReference(this.#text, at) ? this.#endOfReference(at) : at + 1;
    }
    throw new NotACondition();
  }

  #endOfReference(start: number): number {
    const end = endOfBrackets(this.#text, start + 1);
    if (end < 0) throw new NotACondition();
    return end;
  }

  #close(): number {
    if (!this.#takeCharacter(")")) throw new NotACondition();
    return this.#at;
  }

  #takeCharacter(character: string): boolean {
    if (this.#text[this.#skipSpace()] !== character) return false;
    this.#at++;
    return true;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#skipSpace();
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #skipSpace(): number {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.#text);
    return (this.#at = SPACE.lastIndex);
  }
}
