// oxlint-disable-next-line no-control-regex -- Each code starts with the escape character.
const TERMINAL_CODE = /\x1b\[[\d;?]{0,40}[A-Za-z]/g;

/** Takes out the codes by which a tool colours its output, or moves a terminal's cursor. */
export function withoutColours(text: string): string {
  return text.replace(TERMINAL_CODE, "");
}
