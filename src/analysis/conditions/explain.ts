/** Says which parts of a false condition made it false. */

import { evaluate, negate, type OperandValue, type Truth } from "./evaluate.ts";
import { expand, type Values } from "./expand.ts";
import { parseCondition, type Condition, type Operand, type ParsedCondition, type Span } from "./parse.ts";
import { hasReference } from "./references.ts";

/** A comparison, a call or a negation. Its span is in the raw text. */
export interface ConditionPart extends Span {
  raw: string;
  /** What is not known stays as it is written. */
  expanded: string;
  /** Null if the log cannot decide it. */
  value: boolean | null;
  /** The value does not follow from the part itself, but from the whole having been false. */
  deduced: boolean;
  /** Whether this is a false part that the whole is false because of. */
  isCause: boolean;
}

export interface ExplainedCondition {
  raw: string;
  expanded: string;
  /** Null if the log cannot decide it. */
  value: boolean | null;
  /** Empty if the condition cannot be parsed. */
  parts: ConditionPart[];
}

/** For a condition that the log records as false, with its expansion. */
export function explainRecorded(raw: string, expanded: string): ExplainedCondition {
  const parsed = parseCondition(raw);
  if (!parsed) return { raw, expanded, value: false, parts: [] };
  const values = align(raw, parsed.operands, expanded);
  const valueOf: OperandValue = (operand) =>
    hasReference(operand.text) ? values.get(operand) : operand.text;
  const explained = explain(raw, parsed, valueOf, true);
  if (explained.value === false) return { ...explained, expanded };
  // The record wins over an expansion that was cut or misread.
  return { ...explain(raw, parsed, () => undefined, true), expanded };
}

/** With `wasFalse`, parts that the values leave open are deduced. Values that make it true are believed. */
export function explainWith(raw: string, values: Values, wasFalse: boolean): ExplainedCondition {
  const parsed = parseCondition(raw);
  if (!parsed) return { raw, expanded: raw, value: wasFalse ? false : null, parts: [] };
  return explain(raw, parsed, (operand) => expand(operand.text, values), wasFalse);
}

export function falsePartsOf(condition: ExplainedCondition | undefined): string[] {
  return condition?.parts.filter((part) => part.isCause).map((part) => part.raw) ?? [];
}

function explain(raw: string, parsed: ParsedCondition, find: OperandValue, wasFalse: boolean) {
  const values = new Map(parsed.operands.map((operand) => [operand, find(operand)]));
  const truthOf = (condition: Condition) => evaluate(condition, (operand) => values.get(operand));
  const value = truthOf(parsed.root) ?? (wasFalse ? false : undefined);
  const parts: ConditionPart[] = [];
  const expandedBy = expander(raw, values);

  // `known` is what the whole says of this condition; `blames` is whether all around it is false.
  function collect(condition: Condition, known: Truth, blames: boolean): void {
    const own = truthOf(condition);
    const truth = own ?? known;
    const isCause = blames && truth === false;
    if (condition.kind === "brackets") return collect(condition.inner, truth, blames);
    if (condition.kind === "and" || condition.kind === "or") {
      const implied = impliedForParts(condition.kind === "or", truth, condition.parts.map(truthOf));
      for (const part of condition.parts) collect(part, implied, isCause);
      return;
    }
    const { from, to } = condition;
    const texts = { raw: raw.slice(from, to), expanded: expandedBy(condition) };
    parts.push({ from, to, ...texts, value: truth ?? null, deduced: own !== truth, isCause });
  }

  collect(parsed.root, value, true);
  const expanded = expander(raw, values)({ from: 0, to: raw.length });
  return { raw, expanded, value: value ?? null, parts };
}

/** What a junction's value says about its undecided parts. `deciding` is true for `or`. */
function impliedForParts(deciding: boolean, whole: Truth, parts: Truth[]): Truth {
  if (whole !== deciding) return whole;
  const open = parts.filter((part) => part !== negate(deciding));
  return open.length === 1 ? deciding : undefined;
}

/** Puts the known values into spans of the text. The spans must be asked for from left to right. */
function expander(raw: string, values: Map<Operand, string | undefined>): (span: Span) => string {
  const operands = [...values.keys()];
  let next = 0;
  return ({ from, to }) => {
    let text = "";
    let copied = from;
    for (; next < operands.length && operands[next].to <= to; next++) {
      const inner = innerSpanOf(operands[next]);
      text += raw.slice(copied, inner.from) + (values.get(operands[next]) ?? operands[next].text);
      copied = inner.to;
    }
    return text + raw.slice(copied, to);
  };
}

function innerSpanOf({ from, to, text }: Operand): Span {
  const quote = (to - from - text.length) / 2;
  return { from: from + quote, to: to - quote };
}

/**
 * Recovers each operand's value from MSBuild's expansion, which need not parse: a value can be empty or
 * hold quotes. The text between operands is matched from both ends, and a value counts where both agree.
 */
function align(raw: string, operands: Operand[], expanded: string): Map<Operand, string> {
  const holes = operands.filter((operand) => hasReference(operand.text));
  const spans = holes.map(innerSpanOf);
  const gaps = [...spans, { from: raw.length }].map(({ from }, i) => raw.slice(spans[i - 1]?.to ?? 0, from));
  const values = new Map<Operand, string>();
  const last = holes.length;
  if (!expanded.startsWith(gaps[0]) || !expanded.endsWith(gaps[last])) return values;
  const earliest = gaps.map((gap, i) => (i === last ? expanded.length - gap.length : 0));
  const latest = [...earliest];
  for (let i = 1; i < last; i++) {
    earliest[i] = expanded.indexOf(gaps[i], earliest[i - 1] + gaps[i - 1].length);
    if (earliest[i] < 0) return values;
  }
  for (let i = last - 1; i > 0; i--)
    latest[i] = expanded.lastIndexOf(gaps[i], latest[i + 1] - gaps[i].length);
  holes.forEach((hole, i) => {
    const value = expanded.slice(earliest[i] + gaps[i].length, earliest[i + 1]);
    const isCertain = earliest[i] === latest[i] && earliest[i + 1] === latest[i + 1];
    if (isCertain && !hasReference(value)) values.set(hole, value);
  });
  return values;
}
