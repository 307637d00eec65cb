import { FIRST_INDEX, type StringId, type StringTable } from "../format/tables.ts";
import { ByteNeedle } from "./byte-needle.ts";
import { foldCase } from "./query/fold.ts";
import type { TextTest } from "./text-tests.ts";

export interface BitTest extends TextTest {
  bit: number;
}

/** Marks a cached answer as present, since 0 is an answer too. */
const KNOWN = 1 << 29;
const CACHED_TEXT_LENGTH = 300;
const CACHED_TEXTS = 100_000;

/** Which of a query's text terms each string satisfies. A string is tested once, when first met. */
export class StringBits {
  readonly tests: BitTest[];
  /** The terms that hold for a text if they hold for any part of it, and also after it is trimmed. */
  readonly plainWords: number;
  private readonly strings: StringTable;
  private isAnywhere: boolean | undefined;
  private readonly byteNeedles: (ByteNeedle | undefined)[];
  private readonly holding: Int32Array;
  private readonly possible: Int32Array;
  private readonly byText = new Map<string, number>();

  constructor(strings: StringTable, tests: BitTest[]) {
    this.strings = strings;
    this.tests = tests;
    this.byteNeedles = tests.map((test) => ByteNeedle.from(test.needle));
    this.plainWords = this.where(({ term, needle }) => term.match === "contains" && /^\S/.test(needle ?? ""));
    this.holding = new Int32Array(tests.length > 0 ? strings.limit : 0);
    this.possible = new Int32Array(tests.length > 0 ? strings.limit : 0);
  }

  where(test: (each: BitTest) => boolean): number {
    return this.tests.reduce((bits, each) => (test(each) ? bits | each.bit : bits), 0);
  }

  /** The terms that the whole string satisfies. */
  of(id: StringId): number {
    return (this.holding[id] || this.test(id)) & ~KNOWN;
  }

  /** The terms that some part of the string might satisfy. */
  possibleIn(id: StringId): number {
    if (!this.holding[id]) this.test(id);
    return this.possible[id];
  }

  /** False if no string can satisfy any term. Lists and arguments then need not be read at all. */
  get isInAnyString(): boolean {
    return (this.isAnywhere ??= this.searchTable());
  }

  /** For text that is not in the string table. */
  ofText(text: string): number {
    const known = this.byText.get(text);
    if (known !== undefined) return known;
    const folded = lazyFold(() => text);
    const bits = this.where((test) => test.holds(text, folded));
    if (text.length <= CACHED_TEXT_LENGTH && this.byText.size < CACHED_TEXTS) this.byText.set(text, bits);
    return bits;
  }

  private searchTable(): boolean {
    // Other tests are too slow to run on strings that may never be asked for.
    if (this.byteNeedles.includes(undefined)) return true;
    // Even after a find: in file order the strings are read much faster than as the tree meets them.
    let isAnywhere = false;
    for (let id = FIRST_INDEX; id < this.holding.length; id++) {
      if (this.possibleIn(id as StringId)) isAnywhere = true;
    }
    return isAnywhere;
  }

  private test(id: StringId): number {
    const { strings, tests } = this;
    if (tests.length === 0) return KNOWN;
    const start = strings.offset(id);
    const length = strings.byteLength(id);
    let holding = KNOWN;
    let possible = 0;
    let folded: (() => string) | undefined;
    for (let i = 0; i < tests.length; i++) {
      const test = tests[i];
      const byteNeedle = this.byteNeedles[i];
      if (byteNeedle) {
        if (!byteNeedle.isIn(strings.page(id), start, start + length)) continue;
        if (test.term.match === "contains" || length === byteNeedle.length) holding |= test.bit;
      } else {
        folded ??= lazyFold(() => strings.text(id));
        if (test.needle !== undefined && !folded().includes(test.needle)) continue;
        if (test.holds(strings.text(id), folded)) holding |= test.bit;
      }
      possible |= test.bit;
    }
    // A log that is still loading may have grown past these arrays; such strings are just tested again.
    this.possible[id] = possible;
    this.holding[id] = holding;
    return holding;
  }
}

function lazyFold(text: () => string): () => string {
  let folded: string | undefined;
  return () => (folded ??= foldCase(text()));
}
