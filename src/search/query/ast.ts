/** What a query means, and how its text is coloured. The page uses this folder too, so it imports no engine code. */

export type Expression =
  | { type: "and" | "or"; terms: Expression[] }
  | { type: "not" | "under" | "project"; term: Expression }
  | TextTerm
  /** `-word`: either the switch as text, or an exclusion. The log decides; see `settleDashes`. */
  | { type: "dash"; text: string }
  | { type: "kind"; kinds: string[] }
  | { type: "node"; id: string }
  | { type: "skipped"; value: boolean }
  | { type: "time"; of: "start" | "end"; isUpperBound: boolean; time: QueryTime }
  | { type: "duration"; comparison: Comparison; ms: number }
  | { type: "timed" };

export interface TextTerm {
  type: "text";
  /** "secret" takes its test from outside, with `text` naming the detectors to leave out. */
  match: "contains" | "equals" | "regex" | "secret";
  text: string;
  /** Limits the term to one field. "path" adds a project's full path to its other fields. */
  field?: "name" | "value" | "code" | "path";
}

export type Comparison = "<" | "<=" | ">" | ">=";

export interface QueryTime {
  /** Wall-clock milliseconds since 1970, or since midnight if there is no date. */
  ms: number;
  hasDate: boolean;
}

export type Measure = "duration" | "start" | "end";

/** A query that an analysis answers, not the matcher. */
export interface ReportRequest {
  name: "copy" | "nuget" | "projectreference" | "height";
  /** The plain words, and the words inside `project()`. For a height, the one word is a number or "max". */
  words: string[];
  projects: string[];
}

export interface Token {
  from: number;
  to: number;
  style: "keyword" | "operator" | "string" | "regex";
}

export interface Problem {
  from: number;
  to: number;
  message: string;
  /** An error stops the search. Anything else only says how the text was read. */
  isError: boolean;
}

export interface Query {
  /** Undefined if there is nothing to look for. */
  expression: Expression | undefined;
  /** The times to show. The first is the one to sort by. */
  measures: Measure[];
  report?: ReportRequest;
  tokens: Token[];
  problems: Problem[];
}

/** The expression and everything inside it. */
export function termsOf(expression: Expression): Expression[] {
  if ("terms" in expression) return [expression, ...expression.terms.flatMap(termsOf)];
  return "term" in expression ? [expression, ...termsOf(expression.term)] : [expression];
}

/** A copy with each term that has no parts replaced. */
export function mapLeaves(expression: Expression, replace: (leaf: Expression) => Expression): Expression {
  if ("terms" in expression)
    return { ...expression, terms: expression.terms.map((term) => mapLeaves(term, replace)) };
  return "term" in expression
    ? { ...expression, term: mapLeaves(expression.term, replace) }
    : replace(expression);
}
