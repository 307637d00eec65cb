/** The terms that have no parts: words, quotes, regular expressions and comparisons. */

import type { Comparison, Expression, TextTerm } from "./ast.ts";
import type { Cursor } from "./cursor.ts";
import { parseDuration, parseTime } from "./values.ts";

export function contains(text: string): TextTerm {
  return { type: "text", match: "contains", text };
}

/** Quotes make one word exact, and keep several together. */
export function readText(cursor: Cursor, field?: TextTerm["field"]): TextTerm {
  const quoted = cursor.quoted();
  if (!quoted) return { ...contains(cursor.word()), field };
  const isExact = quoted.isClosed && (field !== undefined || !/\s/.test(quoted.text));
  return { type: "text", match: isExact ? "equals" : "contains", text: quoted.text, field };
}

export function readFieldTerm(cursor: Cursor): Expression | undefined {
  const skipped = cursor.take(/^skipped ?=(true|false)(?=[\s)]|$)/i, "keyword");
  if (skipped) return { type: "skipped", value: skipped[1].toLowerCase() === "true" };
  const from = cursor.position;
  const field = cursor
    .take(/^(name|value|code) ?=(?=\S)/i, "keyword")?.[1]
    .toLowerCase() as TextTerm["field"];
  if (!field) return undefined;
  const term = readText(cursor, field);
  // The desktop viewer has no code=, so there it finds that very text.
  return field === "code"
    ? { type: "or", terms: [term, contains(cursor.text.slice(from, cursor.position))] }
    : term;
}

export function readComparison(cursor: Cursor): Expression | undefined {
  const from = cursor.position;
  const bound = cursor.take(/^(start|end) ?([<>])=? ?(?=["\d])/i, "keyword");
  if (bound) {
    const time = parseTime(cursor.quoted()?.text ?? cursor.word());
    if (!time) cursor.fail(from, 'This is not a time. Write it as "2026-01-15 14:30:00.5" or "14:30:00".');
    const of = bound[1].toLowerCase() as "start" | "end";
    return { type: "time", of, isUpperBound: bound[2] === "<", time: time ?? { ms: 0, hasDate: true } };
  }
  const comparison = cursor.take(/^duration ?([<>]=?) ?/i, "keyword")?.[1] as Comparison | undefined;
  if (!comparison) return undefined;
  const ms = parseDuration(cursor.word());
  if (ms === undefined) cursor.fail(from, "This is not a duration. Write it as 500ms, 1.5s or 2min.");
  return { type: "duration", comparison, ms: ms ?? 0 };
}

/** Dots and slashes are left out, since every path has them. */
const REGEX_SYNTAX = /[\\^$*+?()[\]{}|]/;

/** `/…/` is a regular expression only if it uses the syntax of one, and it finds its own text too. */
export function readRegex(cursor: Cursor): Expression | undefined {
  const ending = cursor.depth > 0 ? "(?=[\\s)]|$)" : "(?=\\s|$)";
  // It may hold spaces, but not " /", which starts the next switch or path.
  const match = new RegExp(`^/((?:(?!\\s/).)+?)/${ending}`).exec(cursor.rest);
  if (!match || !REGEX_SYNTAX.test(match[1])) return undefined;
  const [whole, source] = match;
  const from = cursor.position;
  const asText: Expression = { type: "and", terms: whole.split(/\s+/).map(contains) };
  const fault = regexFault(source);
  cursor.advance(whole.length, fault ? undefined : "regex");
  if (!fault) return { type: "or", terms: [{ type: "text", match: "regex", text: source }, asText] };
  cursor.note(from, `Searched as plain text, because ${fault}.`);
  return asText;
}

function regexFault(source: string): string | undefined {
  if (/\(\?<?[=!]|\\[1-9]/.test(source)) return "a regular expression here cannot look around or refer back";
  try {
    RegExp(source);
    return undefined;
  } catch (error) {
    return `it is not a regular expression (${(error as Error).message.replace(/^.*: /, "").toLowerCase()})`;
  }
}
