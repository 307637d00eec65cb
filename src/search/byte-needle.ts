const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte,
);

/** One for each bit of a number that a browser does not allocate. */
const MAX_PAIRS = 30;

/** Five bits of each byte, which are the same for a letter in either case. */
function hashOfPair(first: number, second: number): number {
  return ((first & 0x1f) << 5) | (second & 0x1f);
}

/**
 * Finds a folded ASCII word in UTF-8 without decoding it. It looks at one pair of bytes in every stretch
 * as long as the word, since a match must cover one of those. The fixed stride lets the processor run
 * ahead, which makes this several times faster than skipping by what was read.
 */
export class ByteNeedle {
  private readonly bytes: Uint8Array;
  private readonly stride: number;
  /** By the hash of a pair: a bit for each place in the word where it may stand. */
  private readonly places = new Int32Array(1 << 10);

  static from(needle: string | undefined): ByteNeedle | undefined {
    return needle && !/[\u0080-\uffff]/.test(needle) ? new ByteNeedle(needle) : undefined;
  }

  private constructor(needle: string) {
    this.bytes = Uint8Array.from(needle, (character) => character.charCodeAt(0));
    this.stride = Math.min(needle.length - 1, MAX_PAIRS);
    for (let place = 0; place < this.stride; place++) {
      this.places[hashOfPair(this.bytes[place], this.bytes[place + 1])] |= 1 << place;
    }
  }

  get length(): number {
    return this.bytes.length;
  }

  isIn(text: Uint8Array, start: number, end: number): boolean {
    const { places, stride } = this;
    if (stride === 0) return this.isLetterIn(text, start, end);
    for (let at = start + stride - 1; at + 1 < end; at += stride) {
      for (let left = places[hashOfPair(text[at], text[at + 1])]; left !== 0; left &= left - 1) {
        const lowestPlace = 31 - Math.clz32(left & -left);
        if (this.isAt(text, at - lowestPlace, end)) return true;
      }
    }
    return false;
  }

  private isAt(text: Uint8Array, start: number, end: number): boolean {
    const { bytes } = this;
    if (start + bytes.length > end) return false;
    for (let i = 0; i < bytes.length; i++) if (FOLDED[text[start + i]] !== bytes[i]) return false;
    return true;
  }

  private isLetterIn(text: Uint8Array, start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (FOLDED[text[at]] === this.bytes[0]) return true;
    return false;
  }
}
