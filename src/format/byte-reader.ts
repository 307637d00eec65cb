import { MalformedRecord, OutOfBytes } from "./errors.ts";

// A leading U+FEFF is content, not a mark.
export const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** A cursor over a range of bytes, with the primitives of the format. */
export class ByteReader {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  end = 0;

  seek(bytes: Uint8Array, position: number, end = bytes.length): this {
    this.bytes = bytes;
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
    // This is the innermost step of everything, so numbers of up to three bytes take a short cut.
    const { bytes, position } = this;
    if (position + 3 > this.end) return this.longInt();
    const first = bytes[position];
    if (first < 0x80) {
      this.position = position + 1;
      return first;
    }
    const second = bytes[position + 1];
    if (second < 0x80) {
      this.position = position + 2;
      return (first & 0x7f) | (second << 7);
    }
    const third = bytes[position + 2];
    if (third >= 0x80) return this.longInt();
    this.position = position + 3;
    return (first & 0x7f) | ((second & 0x7f) << 7) | (third << 14);
  }

  private longInt(): number {
    const { bytes, end } = this;
    let position = this.position;
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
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
