import type { Problem, Token } from "./ast.ts";

/** A position in the query's text, and what was noted about the text before it. */
export class Cursor {
  readonly text: string;
  readonly tokens: Token[] = [];
  readonly problems: Problem[] = [];
  position = 0;
  /** How many clauses and groups are open. */
  depth = 0;
  /** Open brackets that are only text, as in `(default targets)`. Their partners close nothing. */
  textBrackets = 0;

  constructor(text: string) {
    this.text = text;
  }

  get rest(): string {
    return this.text.slice(this.position);
  }

  /** Skips spaces, and says whether the query or the innermost clause ends here. */
  atEnd(): boolean {
    this.take(/^\s+/);
    return this.position === this.text.length || this.atClosingBracket();
  }

  /** Steps over a match of a pattern that starts with `^`. */
  take(pattern: RegExp, style?: Token["style"]): RegExpExecArray | null {
    const match = pattern.exec(this.rest);
    if (match) this.advance(match[0].length, style);
    return match;
  }

  advance(length: number, style?: Token["style"]): void {
    if (style) this.tokens.push({ from: this.position, to: this.position + length, style });
    this.position += length;
  }

  /** Up to a space, or the bracket that closes the clause. Quotes inside a word hold it together. */
  word(): string {
    const from = this.position;
    while (
      this.position < this.text.length &&
      !/\s/.test(this.text[this.position]) &&
      !this.atClosingBracket()
    ) {
      const character = this.text[this.position++];
      if (character === "(") this.textBrackets++;
      else if (character === ")" && this.textBrackets > 0) this.textBrackets--;
      else if (character === '"')
        this.position = Math.max(this.position, this.text.indexOf('"', this.position) + 1);
    }
    return this.text.slice(from, this.position);
  }

  /** The text between quotes, if a quote is next. It ends at the first quote that ends a term. */
  quoted(): { text: string; isClosed: boolean } | undefined {
    const from = this.position;
    const closed = this.take(this.depth > 0 ? /^"(.*?)"(?=[\s)]|$)/s : /^"(.*?)"(?=\s|$)/s, "string");
    if (closed) return { text: closed[1], isClosed: true };
    const open = this.take(/^"([^"]*)$/s, "string");
    if (open) this.note(from, "This quote is not closed.");
    return open ? { text: open[1], isClosed: false } : undefined;
  }

  fail(from: number, message: string, to = this.position): void {
    this.problems.push({ from, to, message, isError: true });
  }

  note(from: number, message: string, to = this.position): void {
    this.problems.push({ from, to, message, isError: false });
  }

  private atClosingBracket(): boolean {
    return this.text[this.position] === ")" && this.depth > 0 && this.textBrackets === 0;
  }
}
