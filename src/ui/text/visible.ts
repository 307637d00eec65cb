/** Control characters other than tab and line breaks, and the marks that reverse the direction of text. */
const invisible = /(?![\t\r\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const firstControlPicture = 0x2400;
/** The F# compiler writes this for each line break of an error. */
const groupSeparator = 0x1d;

/** Replaces characters that would not show, or would disguise the text around them, with symbols. */
export function visibleText(text: string): string {
  return text.replace(invisible, (character) => {
    const code = character.charCodeAt(0);
    if (code === groupSeparator) return "\n";
    if (code < 0x20) return String.fromCharCode(firstControlPicture + code);
    return `‹U+${code.toString(16).toUpperCase().padStart(4, "0")}›`;
  });
}

/** Splits text so that the parts at odd indexes are occurrences of the terms, ignoring case. */
export function splitAtTerms(text: string, terms: readonly string[]): string[] {
  const patterns = terms
    .filter((term) => term !== "")
    .toSorted((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (patterns.length === 0) return [text];
  return text.split(new RegExp(`(${patterns.join("|")})`, "iu"));
}
