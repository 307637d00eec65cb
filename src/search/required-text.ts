/** Finds text that every match of a regular expression contains, so that most strings need not be run through it. */

/** Flags, escapes that go on past their letter, and classes that end elsewhere than at the first bracket. */
const UNUSUAL = /\(\?(?!:)|\\(?![dDwWsSbB])\w|\[\^?\]|\[:/;
/** An escape, a class, a count, or one character. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\{[\d,]*\}|./gs;
const LITERAL = /^(?:[\w !"#%&',/:;<=>@`~-]|\\[ -/:-@[-^`{-~])$/;
const MAY_REMOVE_LAST = /^[?*{]/;

/** The tokens, with each group as one. At any doubt, undefined. */
function partsOf(source: string): string[] | undefined {
  if (UNUSUAL.test(source)) return undefined;
  const parts: string[] = [];
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (depth === 0) parts.push(token);
    else parts[parts.length - 1] += token;
    if (token === "(") depth++;
    if (token === ")") depth--;
  }
  return parts;
}

/** The longest run of plain ASCII outside any group. Undefined if there is none, or at any doubt. */
export function requiredTextOf(source: string): string | undefined {
  const parts = partsOf(source);
  if (!parts || parts.includes("|")) return undefined;
  const runs: string[] = [];
  let run = "";
  for (const part of parts) {
    if (LITERAL.test(part)) run += part.at(-1);
    else {
      runs.push(MAY_REMOVE_LAST.test(part) ? run.slice(0, -1) : run);
      run = "";
    }
  }
  return longestOf([...runs, run]);
}

/** What lies between the bars outside any group. At any doubt, the whole. */
export function alternativesOf(source: string): string[] {
  const alternatives = [""];
  for (const part of partsOf(source) ?? [source]) {
    if (part === "|") alternatives.push("");
    else alternatives[alternatives.length - 1] += part;
  }
  return alternatives;
}

/** Undefined if all are empty. */
export function longestOf(texts: string[]): string | undefined {
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), "") || undefined;
}
