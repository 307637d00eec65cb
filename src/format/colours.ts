// oxlint-disable-next-line no-control-regex -- Each code starts with the escape character.
const TERMINAL_CODE = /\x1b\[[\d;?]{0,40}[A-Za-z]/g;

/** Takes out the codes by which a tool colours its output, or moves a terminal's cursor. */
export function withoutColours(text: string): string {
  return text.replace(TERMINAL_CODE, "");
}

/** Where in the text each character lies that `withoutColours` keeps. */
export function placesWithoutColours(text: string): number[] {
  const places: number[] = [];
  let from = 0;
  for (const { index, 0: code } of text.matchAll(TERMINAL_CODE)) {
    for (; from < index; from++) places.push(from);
    from += code.length;
  }
  for (; from < text.length; from++) places.push(from);
  return places;
}
