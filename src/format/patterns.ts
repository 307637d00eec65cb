/** A regular expression's source that matches this very text. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Each word of a message, taking the name of a package or a project as one. A full stop after it is left out. */
export const DOTTED_NAME = /\w(?:[\w.-]*\w)?/g;
