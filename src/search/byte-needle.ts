const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte,
);

/** Finds a folded ASCII word in UTF-8 without decoding it, by Horspool's method. */
export class ByteNeedle {
  private readonly bytes: Uint8Array;
  private readonly shifts = new Int32Array(256);

  static from(needle: string | undefined): ByteNeedle | undefined {
    return needle && !/[\u0080-\uffff]/.test(needle) ? new ByteNeedle(needle) : undefined;
  }

  private constructor(needle: string) {
    this.bytes = Uint8Array.from(needle, (character) => character.charCodeAt(0));
    const last = needle.length - 1;
    for (let byte = 0; byte < 256; byte++) {
      const at = this.bytes.subarray(0, last).lastIndexOf(FOLDED[byte]);
      this.shifts[byte] = last - at;
    }
  }

  get length(): number {
    return this.bytes.length;
  }

  isIn(text: Uint8Array, start: number, end: number): boolean {
    const { bytes, shifts } = this;
    const last = bytes.length - 1;
    for (let at = start + last; at < end; at += shifts[text[at]]) {
      let matched = 0;
      while (matched <= last && FOLDED[text[at - matched]] === bytes[last - matched]) matched++;
      if (matched > last) return true;
    }
    return false;
  }
}
