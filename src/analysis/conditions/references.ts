/** Finding `$(…)`, `@(…)` and `%(…)` in MSBuild's text. */

export function startsReference(text: string, at: number): boolean {
  return text[at + 1] === "(" && "$@%".includes(text[at]);
}

/** One past the bracket that closes the one at `open`, or -1. Brackets in quotes do not count. */
export function endOfBrackets(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    const character = text[at];
    if (character === "(") depth++;
    else if (character === ")" && --depth === 0) return at + 1;
    else if ("'`\"".includes(character)) {
      at = text.indexOf(character, at + 1);
      if (at < 0) return -1;
    }
  }
  return -1;
}

export function hasReference(text: string): boolean {
  return /[$@%]\(/.test(text);
}

/** The properties that a text reads, each once, also from inside property functions. */
export function propertiesIn(text: string): string[] {
  const names = Array.from(text.matchAll(/\$\(\s*([A-Za-z_][\w-]*)\s*[.)]/g), (match) => match[1]);
  return [...new Map(names.map((name) => [name.toLowerCase(), name])).values()];
}

/** Turns `%3B` into `;`. */
export function unescape(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** The entries of a list such as `A; B`. */
export function splitList(text: string): string[] {
  return text
    .split(";")
    .map((entry) => entry.trim())
    .filter(Boolean);
}
