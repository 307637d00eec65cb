/** The first `limit` characters, with an ellipsis if there were more. */
export function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}
