/** The one error that bad input causes. */
export class NrbfError extends Error {
  override name = "NrbfError";
  /** Where the fault is: a byte of the payload, or a character of a type name. */
  readonly offset: number;
  readonly reason: string;

  constructor(offset: number, reason: string) {
    super(`At offset ${offset}: ${reason}.`);
    this.offset = offset;
    this.reason = reason;
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads what .NET's BinaryWriter writes. Every length is checked against the bytes that are there. */
export class Reader {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Moves past `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.position;
    const missing = start + length - this.bytes.length;
    if (missing > 0) throw new NrbfError(start, `the data ends early (${missing} short of ${length} bytes)`);
    this.position += length;
    return start;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.position);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  count(): number {
    const count = this.int32();
    if (count < 0) throw new NrbfError(this.position - 4, `a length is negative (${count})`);
    return count;
  }

  /** An unsigned number of up to 32 bits, stored seven bits to a byte. */
  varint(): number {
    const start = this.position;
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw new NrbfError(start, "a length prefix is longer than five bytes");
  }

  string(): string {
    return this.text(this.varint());
  }

  /** Characters have no byte count, so their lead bytes are followed until there are `count` UTF-16 units. */
  chars(count: number): string {
    let length = 0;
    let units = 0;
    while (units < count) {
      const lead = this.bytes[this.position + length];
      if (lead === undefined) throw new NrbfError(this.position, "the data ends early, within characters");
      const size = Math.max(1, Math.clz32(~lead << 24));
      length += size;
      units += size === 4 ? 2 : 1;
    }
    if (units > count) throw new NrbfError(this.position, "a character does not fit in 16 bits");
    return this.text(length);
  }

  private text(length: number): string {
    const bytes = this.take(length);
    try {
      return utf8.decode(bytes);
    } catch {
      throw new NrbfError(this.position - length, "text is not valid UTF-8");
    }
  }
}
