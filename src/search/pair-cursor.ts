import type { ByteReader } from "../format/byte-reader.ts";

/** In an array by id: this string or list is known to change no verdict. */
export const PLAIN = 1;

/**
 * Goes through stored pairs of ids, and stops only at those that may matter. A search meets millions of
 * pairs and passes over nearly all, so it decodes them here, with no checks: loading has made those.
 */
export class PairCursor {
  first = 0;
  second = 0;
  private bytes: Uint8Array = new Uint8Array(0);
  private position = 0;
  private pairsLeft = 0;

  /** Starts where the reader is. */
  open({ bytes, position }: ByteReader, pairs: number): void {
    this.bytes = bytes;
    this.position = position;
    this.pairsLeft = pairs;
  }

  /** Moves to the next pair with an id that is not marked as PLAIN. False at the end. */
  next(firstMarks: Uint8Array, secondMarks: Uint8Array): boolean {
    const { bytes } = this;
    let { position } = this;
    for (let left = this.pairsLeft; left > 0; left--) {
      let byte = bytes[position++];
      let first = byte & 0x7f;
      for (let shift = 7; byte >= 0x80; shift += 7) first |= ((byte = bytes[position++]) & 0x7f) << shift;
      byte = bytes[position++];
      let second = byte & 0x7f;
      for (let shift = 7; byte >= 0x80; shift += 7) second |= ((byte = bytes[position++]) & 0x7f) << shift;
      if (firstMarks[first] === PLAIN && secondMarks[second] === PLAIN) continue;
      this.first = first;
      this.second = second;
      this.position = position;
      this.pairsLeft = left - 1;
      return true;
    }
    this.pairsLeft = 0;
    return false;
  }
}
