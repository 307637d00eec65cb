const encoder = new TextEncoder();

/** A growing buffer with the primitives of the format. */
export class ByteWriter {
  private buffer = new Uint8Array(1024);
  length = 0;

  /** What was written so far. Valid until the next write. */
  get written(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    this.reserve(1);
    this.buffer[this.length++] = value;
  }

  int(value: number): void {
    this.reserve(5);
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.buffer[this.length++] = rest | 0x80;
    this.buffer[this.length++] = rest;
  }

  u16(value: number): void {
    this.byte(value);
    this.byte(value >> 8);
  }

  i32(value: number): void {
    for (let shift = 0; shift < 32; shift += 8) this.byte(value >> shift);
  }

  i64(value: bigint): void {
    this.i32(Number(BigInt.asIntN(32, value)));
    this.i32(Number(BigInt.asIntN(32, value >> 32n)));
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** The length, then the bytes. */
  block(bytes: Uint8Array): void {
    this.int(bytes.length);
    this.bytes(bytes);
  }

  text(value: string): void {
    this.block(encoder.encode(value));
  }

  /** A copy of what was written, which leaves the buffer empty. */
  take(): Uint8Array {
    const bytes = this.written.slice();
    this.length = 0;
    return bytes;
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const grown = new Uint8Array(Math.max(this.buffer.length * 2, this.length + extra));
    grown.set(this.written);
    this.buffer = grown;
  }
}
