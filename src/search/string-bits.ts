import { FIRST_INDEX } from "../format/id-runs.ts";
import type { StringId, StringTable } from "../format/tables.ts";
import { ByteNeedle } from "./byte-needle.ts";
import { PLAIN } from "./pair-cursor.ts";
import { foldCase } from "./query/fold.ts";
import type { TextTest } from "./text-tests.ts";

export interface BitTest extends TextTest {
  bit: number;
}

// What is known of a string.
const UNTESTED = 0;
const HAS_NONE = PLAIN;
const HAS_SOME = 2;

const CACHED_TEXT_LENGTH = 300;
const CACHED_TEXTS = 100_000;

/** Which of a query's text terms each string satisfies. A string is tested once, when first met. */
export class StringBits {
  readonly tests: BitTest[];
  /** The terms that hold for a text if they hold for any part of it, and also after it is trimmed. */
  readonly plainWords: number;
  /** A byte for each string, which unlike the bits stays in the processor's cache. */
  states = new Uint8Array(0);
  private readonly strings: StringTable;
  private isAnywhere: boolean | undefined;
  private readonly byteNeedles: (ByteNeedle | undefined)[];
  /** Whether every test is one for an ASCII word. */
  private readonly areAllQuick: boolean;
  private holding = new Int32Array(0);
  private possible = new Int32Array(0);
  private readonly byText = new Map<string, number>();

  constructor(strings: StringTable, tests: BitTest[]) {
    this.strings = strings;
    this.tests = tests;
    this.byteNeedles = tests.map((test) => ByteNeedle.from(test.needle));
    this.areAllQuick = tests.every(({ isWord }, index) => isWord && this.byteNeedles[index]);
    this.plainWords = this.where(
      ({ term, needle = "", isWord = false }) => isWord && term.match === "contains" && /^\S/.test(needle),
    );
    if (tests.length > 0) this.makeRoom(strings.limit);
    else this.states = new Uint8Array(strings.limit).fill(HAS_NONE);
  }

  where(test: (each: BitTest) => boolean): number {
    return this.tests.reduce((bits, each) => (test(each) ? bits | each.bit : bits), 0);
  }

  /** The terms that the whole string satisfies. */
  of(id: StringId): number {
    return this.states[id] === HAS_NONE || !this.hasSome(id) ? 0 : this.holding[id];
  }

  /** The terms that some part of the string might satisfy. */
  possibleIn(id: StringId): number {
    return this.states[id] === HAS_NONE || !this.hasSome(id) ? 0 : this.possible[id];
  }

  /** False if no string can satisfy any term. Lists and arguments then need not be read at all. */
  get isInAnyString(): boolean {
    return (this.isAnywhere ??= this.searchTable());
  }

  /** For text that is not in the string table. */
  ofText(text: string): number {
    // Looking a text up takes longer than a quick test of it.
    if (this.areAllQuick || text.length > CACHED_TEXT_LENGTH) return this.testText(text);
    let bits = this.byText.get(text);
    if (bits === undefined) {
      bits = this.testText(text);
      if (this.byText.size < CACHED_TEXTS) this.byText.set(text, bits);
    }
    return bits;
  }

  private testText(text: string): number {
    const folded = lazyFold(() => text);
    return this.where((test) => test.holds(text, folded));
  }

  private searchTable(): boolean {
    // Other tests are too slow to run on strings that may never be asked for.
    if (!this.areAllQuick) return true;
    // Even after a find: in file order the strings are read much faster than as the tree meets them.
    let isAnywhere = false;
    for (let id = FIRST_INDEX; id < this.strings.limit; id++) {
      if (this.hasSome(id as StringId)) isAnywhere = true;
    }
    return isAnywhere;
  }

  private hasSome(id: StringId): boolean {
    if (this.tests.length === 0) return false;
    // Hits are shown while the log goes on loading, and then newer strings are asked for.
    if (id >= this.states.length) this.makeRoom(2 * this.strings.limit);
    if (this.states[id] === UNTESTED) this.test(id);
    return this.states[id] === HAS_SOME;
  }

  private makeRoom(length: number): void {
    this.states = new Uint8Array(length);
    this.holding = new Int32Array(length);
    this.possible = new Int32Array(length);
  }

  private test(id: StringId): void {
    const { strings, tests } = this;
    const start = strings.offset(id);
    const length = strings.byteLength(id);
    let holding = 0;
    let possible = 0;
    let folded: (() => string) | undefined;
    for (let i = 0; i < tests.length; i++) {
      const test = tests[i];
      const byteNeedle = this.byteNeedles[i];
      if (byteNeedle && !byteNeedle.isIn(strings.page(id), start, start + length)) continue;
      if (byteNeedle && test.isWord) {
        if (test.term.match === "contains" || length === byteNeedle.length) holding |= test.bit;
      } else {
        folded ??= lazyFold(() => strings.text(id));
        if (!byteNeedle && test.needle !== undefined && !folded().includes(test.needle)) continue;
        if (test.holds(strings.text(id), folded)) holding |= test.bit;
      }
      possible |= test.bit;
    }
    this.states[id] = possible === 0 ? HAS_NONE : HAS_SOME;
    if (possible === 0) return;
    this.possible[id] = possible;
    this.holding[id] = holding;
  }
}

function lazyFold(text: () => string): () => string {
  let folded: string | undefined;
  return () => (folded ??= foldCase(text()));
}
