import { MalformedRecord, OutOfBytes } from "./errors.ts";

// A leading U+FEFF is content, not a mark.
export const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

const MAX_INT_BYTES = 5;
/** How many numbers `batch` reads at most: those of an event's context. */
const BATCH_LENGTH = 7;

/** A cursor over a range of bytes, with the primitives of the format. */
export class ByteReader {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  end = 0;
  /** What `batch` read. */
  readonly numbers = new Int32Array(BATCH_LENGTH);

  seek(bytes: Uint8Array, position: number, end = bytes.length): this {
    // Storing an object costs a call to the collector, and the bytes are mostly the same.
    if (this.bytes !== bytes) this.bytes = bytes;
    this.position = position;
    this.end = end;
    return this;
  }

  byte(): number {
    if (this.position >= this.end) throw new OutOfBytes();
    return this.bytes[this.position++];
  }

  /** A signed 32-bit value in groups of seven bits. */
  int(): number {
    const { bytes, end } = this;
    let position = this.position;
    let value = 0;
    for (let shift = 0; shift < 7 * MAX_INT_BYTES; shift += 7) {
      if (position >= end) throw new OutOfBytes();
      const byte = bytes[position++];
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) {
        this.position = position;
        return value;
      }
    }
    throw new MalformedRecord("a number runs past five bytes");
  }

  /** Reads a few numbers into `numbers`, which is faster than calling `int` for each. */
  batch(count: number): void {
    const { bytes, numbers } = this;
    let position = this.position;
    if (position + MAX_INT_BYTES * count > bytes.length) return this.carefulBatch(count);
    for (let i = 0; i < count; i++) {
      let byte = bytes[position++];
      let value = byte & 0x7f;
      if (byte >= 0x80) {
        value |= ((byte = bytes[position++]) & 0x7f) << 7;
        if (byte >= 0x80) value |= ((byte = bytes[position++]) & 0x7f) << 14;
        if (byte >= 0x80) value |= ((byte = bytes[position++]) & 0x7f) << 21;
        if (byte >= 0x80) value |= (byte = bytes[position++]) << 28;
        if (byte >= 0x80) return this.carefulBatch(count);
      }
      numbers[i] = value;
    }
    if (position > this.end) throw new OutOfBytes();
    this.position = position;
  }

  private carefulBatch(count: number): void {
    for (let i = 0; i < count; i++) this.numbers[i] = this.int();
  }

  /** A number of things that take a byte or more each, so that it is backed by bytes. */
  count(): number {
    const count = this.int();
    if (count < 0) throw new MalformedRecord(`a count is negative (${count})`);
    if (count > this.end - this.position) throw new OutOfBytes();
    return count;
  }

  i32(): number {
    const at = this.advance(4);
    const { bytes } = this;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  i64(): bigint {
    const low = this.i32() >>> 0;
    return (BigInt(this.i32()) << 32n) | BigInt(low);
  }

  text(): string {
    const at = this.advance(this.count());
    return utf8.decode(this.bytes.subarray(at, this.position));
  }

  /** Steps over `length` bytes and returns where they start. */
  advance(length: number): number {
    const at = this.position;
    if (at + length > this.end) throw new OutOfBytes();
    this.position = at + length;
    return at;
  }
}
