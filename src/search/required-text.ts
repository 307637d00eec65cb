/** Finds text that every match of a regular expression contains, so that most strings need not be run through it. */

/** Flags, escapes that go on past their letter, and classes that end elsewhere than at the first bracket. */
const UNUSUAL = /\(\?(?!:)|\\(?![dDwWsSbB])\w|\[\^?\]|\[:/;
/** An escape, a class, a count, or one character. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\{[\d,]*\}|./gs;
const LITERAL = /^(?:[\w !"#%&',/:;<=>@`~-]|\\[ -/:-@[-^`{-~])$/;
const MAY_REMOVE_LAST = /^[?*{]/;

/** The longest run of plain ASCII outside any group. Undefined if there is none, or at any doubt. */
export function requiredTextOf(source: string): string | undefined {
  if (UNUSUAL.test(source)) return undefined;
  const runs: string[] = [];
  let run = "";
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (depth === 0 && token === "|") return undefined;
    if (depth === 0 && LITERAL.test(token)) run += token.at(-1);
    else {
      runs.push(MAY_REMOVE_LAST.test(token) ? run.slice(0, -1) : run);
      run = "";
      if (token === "(") depth++;
      if (token === ")") depth--;
    }
  }
  return longestOf([...runs, run]);
}

/** The parts between the bars outside any group. At any doubt, the whole. */
export function alternativesOf(source: string): string[] {
  if (UNUSUAL.test(source)) return [source];
  const alternatives = [""];
  let depth = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (depth === 0 && token === "|") alternatives.push("");
    else alternatives[alternatives.length - 1] += token;
  }
  return alternatives;
}

/** Undefined if all are empty. */
export function longestOf(texts: string[]): string | undefined {
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), "") || undefined;
}
