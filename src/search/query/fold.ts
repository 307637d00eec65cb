const NOT_ASCII = /[\u0080-\uffff]/;

/**
 * Removes case, in any script. The length never changes, so a position in the result is one in the text,
 * and no other letter becomes an ASCII one, so an ASCII word can be looked for in UTF-8 bytes.
 */
export function foldCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.replace(/[A-Z]+|[\u0080-\u{10ffff}]/gu, (part) =>
    part < "\u0080" ? part.toLowerCase() : foldLetter(part),
  );
}

function foldLetter(letter: string): string {
  // Through upper case, so that both small sigmas meet.
  const folded = [letter.toUpperCase().toLowerCase(), letter.toLowerCase()];
  return folded.find((each) => each.length === letter.length && NOT_ASCII.test(each)) ?? letter;
}
