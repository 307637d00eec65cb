/** The F# compiler keeps each error on one line: it writes a group separator for each break, and then indents. */
const BREAK = "\x1d";

export function joinFSharpLines(text: string): string {
  if (!text.includes(BREAK)) return text;
  const [first, ...others] = text.split(BREAK);
  return [first.trimEnd(), ...others.map((line) => line.trim())].join(" ");
}
