import { RE2JS } from "re2js";
import { BinlogError, reasonOf } from "../format/errors.ts";
import { literal } from "../format/patterns.ts";
import type { TextTerm } from "./query/ast.ts";
import { foldCase } from "./query/fold.ts";
import { longestOf, requiredTextOf } from "./required-text.ts";

/** Makes the test for `$secret`, given the detectors to leave out. It comes from a higher layer. */
export type SecretTestFactory = (leftOut: string[]) => (text: string) => boolean;

/** One text term, ready to run. */
export interface TextTest {
  term: TextTerm;
  /** Folded text that every match contains. Undefined where no such text is known. */
  needle: string | undefined;
  /** Whether the needle is all of the term, so that containing or equalling it is the whole test. */
  isWord?: boolean;
  /** `folded` is the text without case, computed at most once for all tests. */
  holds(text: string, folded: () => string): boolean;
  /** Where it matches, for highlighting. */
  ranges(text: string): [number, number][];
}

const MAX_RANGES = 20;

export function createTextTest(term: TextTerm, secretTest: SecretTestFactory | undefined): TextTest {
  if (term.match === "regex") return createRegexTest(term);
  if (term.match === "secret") {
    if (!secretTest) throw new BinlogError("$secret cannot be used here.");
    return {
      term,
      needle: undefined,
      holds: secretTest(term.text.split(" ").filter(Boolean)),
      ranges: () => [],
    };
  }
  const needle = foldCase(term.text);
  const isExact = term.match === "equals";
  const contains = containsTest(needle);
  const holds = (text: string, folded: () => string) =>
    isExact ? text.length === needle.length && folded() === needle : contains(text, folded);
  if (term.field !== "path")
    return { term, needle, isWord: true, holds, ranges: (text) => rangesOf(needle, foldCase(text)) };
  const evened = (path: string) => path.replaceAll("\\", "/");
  const holdsInPath = (path: string) => (isExact ? path === evened(needle) : path.includes(evened(needle)));
  // Either separator matches, so only the text between them is certain.
  const longestPart = longestOf(needle.split(/[\\/]/));
  return { term, needle: longestPart, holds: (_, folded) => holdsInPath(evened(folded())), ranges: () => [] };
}

/** For an ASCII word the platform's own search ignores case just as folding does, and copies nothing. */
function containsTest(needle: string): TextTest["holds"] {
  if (/[\u0080-\uffff]/.test(needle)) return (_, folded) => folded().includes(needle);
  const pattern = new RegExp(literal(needle), "i");
  return (text) => pattern.test(text);
}

function rangesOf(needle: string, folded: string): [number, number][] {
  const ranges: [number, number][] = [];
  let at = needle === "" ? -1 : folded.indexOf(needle);
  for (; at >= 0 && ranges.length < MAX_RANGES; at = folded.indexOf(needle, at + needle.length)) {
    ranges.push([at, at + needle.length]);
  }
  return ranges;
}

/** RE2 takes time in proportion to the text whatever the pattern, so no expression can hang a search. */
function createRegexTest(term: TextTerm): TextTest {
  let pattern: RE2JS;
  try {
    pattern = RE2JS.compile(RE2JS.translateRegExp(term.text), RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    throw new BinlogError(`The regular expression /${term.text}/ cannot be used: ${reasonOf(error)}`);
  }
  const needle = requiredTextOf(term.text)?.toLowerCase();
  const mayHold = containsTest(needle ?? "");
  return {
    term,
    needle,
    holds: (text, folded) => mayHold(text, folded) && pattern.test(text),
    ranges(text) {
      const matcher = pattern.matcher(text);
      const ranges: [number, number][] = [];
      while (ranges.length < MAX_RANGES && matcher.find()) ranges.push([matcher.start(), matcher.end()]);
      return ranges.filter(([from, to]) => to > from);
    },
  };
}
