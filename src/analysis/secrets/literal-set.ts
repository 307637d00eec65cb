import { pushTo } from "../../format/collections.ts";

const HEAD = 4;
const FILTER_BITS = 18;

/** ASCII letters match in either case here, and all other characters above ASCII match each other. */
const fold = (code: number) => (code < 0x80 ? code | 0x20 : 0x80);
const slotOf = (head: number) => Math.imul(head, 0x9e3779b1) >>> (32 - FILTER_BITS);

export interface Literal {
  text: string;
  ignoresCase: boolean;
}

/** Finds any number of texts in one pass, by a filter on their first four characters. */
export class LiteralSet<T extends Literal> {
  private readonly filter = new Uint8Array(1 << FILTER_BITS);
  private readonly lengthsByHead = new Map<number, Set<number>>();
  private readonly byLowerCase = new Map<string, T[]>();
  private readonly short: T[] = [];

  add(literal: T): void {
    const { text } = literal;
    if (text.length < HEAD) return void this.short.push(literal);
    let head = 0;
    for (let i = 0; i < HEAD; i++) head = (head << 8) | fold(text.charCodeAt(i));
    this.filter[slotOf(head)] = 1;
    this.lengthsByHead.set(head, (this.lengthsByHead.get(head) ?? new Set<number>()).add(text.length));
    pushTo(this.byLowerCase, text.toLowerCase(), literal);
  }

  /** Visits every occurrence, also those that overlap. */
  find(text: string, visit: (literal: T, start: number) => void): void {
    for (const literal of this.short) {
      for (let at = text.indexOf(literal.text); at >= 0; at = text.indexOf(literal.text, at + 1))
        visit(literal, at);
    }
    if (this.byLowerCase.size === 0) return;
    const { filter } = this;
    let head = 0;
    for (let i = 0; i < text.length; i++) {
      head = (head << 8) | fold(text.charCodeAt(i));
      if (filter[slotOf(head)] !== 0 && i >= HEAD - 1) this.findAt(text, i - HEAD + 1, head, visit);
    }
  }

  private findAt(
    text: string,
    start: number,
    head: number,
    visit: (literal: T, start: number) => void,
  ): void {
    for (const length of this.lengthsByHead.get(head) ?? []) {
      if (start + length > text.length) continue;
      const candidate = text.slice(start, start + length);
      for (const literal of this.byLowerCase.get(candidate.toLowerCase()) ?? []) {
        if (literal.ignoresCase || literal.text === candidate) visit(literal, start);
      }
    }
  }
}
