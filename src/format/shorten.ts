/** The first `limit` characters, with an ellipsis if there were more. */
export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** The lookbehind keeps a long run of spaces from being read again from each of them. */
export function joinLines(text: string): string {
  return text.trim().replace(/(?<!\s)\s*\n\s*/g, " ");
}
