import { ByteWriter } from "../format/byte-writer.ts";
import type { Header } from "../format/header.ts";
import { FRAMED_VERSION, Wire } from "../format/layouts.ts";

/** Collects records as an inflated log. Neighbours that pass unchanged are copied as one run. */
export class RecordOutput {
  private readonly isFramed: boolean;
  private readonly output = new ByteWriter();
  private run: Uint8Array | undefined;
  private runStart = 0;
  private runEnd = 0;

  constructor({ version, minimumReaderVersion, byteLength }: Header) {
    this.isFramed = version >= FRAMED_VERSION;
    this.output.i32(version);
    if (byteLength > 4) this.output.i32(minimumReaderVersion);
  }

  /** The bytes must stay as they are until `flush`, or until another record is written. */
  copy(wire: number, bytes: Uint8Array, start: number, end: number): void {
    const hasLength = this.isFramed || wire === Wire.string;
    const prefixBytes = intBytes(wire) + (hasLength ? intBytes(end - start) : 0);
    if (bytes !== this.run || start !== this.runEnd + prefixBytes) {
      this.flush();
      this.output.int(wire);
      if (hasLength) this.output.int(end - start);
      this.run = bytes;
      this.runStart = start;
    }
    this.runEnd = end;
  }

  write(wire: number, body: Uint8Array): void {
    this.flush();
    this.copy(wire, body, 0, body.length);
    this.flush();
  }

  flush(): void {
    if (this.run) this.output.bytes(this.run.subarray(this.runStart, this.runEnd));
    this.run = undefined;
  }

  take(): Uint8Array {
    this.flush();
    return this.output.take();
  }

  /** Like `take`, but with no copy: valid until the next record. */
  lend(): Uint8Array {
    this.flush();
    const { written } = this.output;
    this.output.length = 0;
    return written;
  }
}

function intBytes(value: number): number {
  return value >>> 7 === 0 ? 1 : Math.ceil((32 - Math.clz32(value)) / 7);
}
