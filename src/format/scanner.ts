import { ByteReader } from "./byte-reader.ts";
import { startsWith } from "./byte-source.ts";
import { isAtHand, lengthOfNumber, numberIn, putAway, takeInHand, wordAt } from "./chunk-at-hand.ts";
import { MalformedRecord, OutOfBytes } from "./errors.ts";
import type { Header } from "./header.ts";
import { FRAMED_VERSION, Wire } from "./layouts.ts";
import { MAX_OFFERED_BYTES } from "./pages.ts";
import { RecordView } from "./record-view.ts";
import type { Tables } from "./tables.ts";

/** Receives records in file order. The bytes are only valid during the call. */
export interface RecordSink {
  /** The sink must add these two to the scanner's tables before it returns. */
  string(bytes: Uint8Array, start: number, end: number): void;
  list(bytes: Uint8Array, start: number, end: number): void;
  /** Any other record but an archive; from format 18 also one of an unknown kind. */
  event(wire: number, bytes: Uint8Array, start: number, end: number): void;
  /** An archive can be far larger than memory, so it comes in pieces. */
  archiveStart(length: number): void;
  archiveBytes(bytes: Uint8Array): void;
  /** Offers a chunk that never changes. Records that lie in it may be kept without a copy. */
  offer?(chunk: Uint8Array): void;
  /** For a sink that puts off copying: the bytes given so far stay valid until this is called. */
  release?(): void;
}

const MAX_RECORD_BYTES = 256 << 20;
const ZIP_SIGNATURE = [0x50, 0x4b, 3, 4];

/** Cuts inflated bytes into records, wherever the chunks happen to end. */
export class Scanner {
  state: "reading" | "ended" | "damaged" = "reading";
  /** Why the state is "damaged". */
  damage = "";
  bytesTaken = 0;
  private readonly version: number;
  private readonly sink: RecordSink;
  /** Before format 18 the only way past an event is to walk its fields. */
  private readonly view: RecordView;
  private readonly reader = new ByteReader();
  /** Holds the start of a record that goes on in the next chunk. */
  private buffer = new Uint8Array(1 << 16);
  private buffered = 0;
  /** How much must be buffered before another try makes sense. */
  private needed = 0;
  private headerBytesLeft: number;
  private archiveBytesLeft = 0;

  constructor(header: Header, tables: Tables, sink: RecordSink) {
    this.version = header.version;
    this.headerBytesLeft = header.byteLength;
    this.sink = sink;
    this.view = new RecordView(header.version, tables);
  }

  /** Takes the next chunk of the log, which starts with its header. */
  push(chunk: Uint8Array): void {
    this.bytesTaken += chunk.length;
    // In pieces that a sink can keep as pages.
    for (let at = 0; at < chunk.length; at += MAX_OFFERED_BYTES)
      this.pushPiece(chunk.subarray(at, at + MAX_OFFERED_BYTES));
  }

  private pushPiece(chunk: Uint8Array): void {
    if (this.state !== "reading") return;
    const headerBytes = Math.min(this.headerBytesLeft, chunk.length);
    this.headerBytesLeft -= headerBytes;
    let position = this.finishPendingRecord(chunk, headerBytes);
    if (position === chunk.length) return;
    this.sink.offer?.(chunk);
    if (this.archiveBytesLeft < chunk.length) takeInHand(chunk);
    position = this.scan(chunk, position, chunk.length);
    putAway();
    if (this.state === "reading") this.append(chunk.subarray(position));
  }

  /** Call when no more bytes will come. */
  finish(): void {
    this.scanBuffer();
  }

  /** Copies only as much of the chunk as the pending record takes. Returns where the rest starts. */
  private finishPendingRecord(chunk: Uint8Array, start: number): number {
    let position = start;
    while (this.buffered > 0 && position < chunk.length && this.state === "reading") {
      const piece = chunk.subarray(position, position + Math.max(this.needed - this.buffered, 1));
      this.append(piece);
      position += piece.length;
      if (this.buffered < this.needed) break;
      this.scanBuffer();
      if (this.buffered > position - start) continue;
      // What is left came from this chunk, so it can be read there.
      position -= this.buffered;
      this.buffered = 0;
    }
    return position;
  }

  private append(chunk: Uint8Array): void {
    const length = this.buffered + chunk.length;
    if (length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(length, 2 * this.buffer.length));
      grown.set(this.buffer.subarray(0, this.buffered));
      this.buffer = grown;
    }
    this.buffer.set(chunk, this.buffered);
    this.buffered = length;
  }

  private scanBuffer(): void {
    const consumed = this.scan(this.buffer, 0, this.buffered);
    this.buffer.copyWithin(0, consumed, this.buffered);
    this.buffered -= consumed;
  }

  /** Reads the whole records in a range, and returns where they end. */
  private scan(bytes: Uint8Array, start: number, end: number): number {
    const reader = this.reader.seek(bytes, start, end);
    let consumed = start;
    this.needed = 0;
    try {
      while (this.state === "reading") {
        consumed = this.readPlainRecords(bytes, consumed, end);
        reader.position = consumed;
        if (consumed === end || !this.readRecord(reader)) break;
        consumed = reader.position;
      }
    } catch (error) {
      if (!(error instanceof MalformedRecord)) throw error;
      const pending = end - consumed;
      if (!(error instanceof OutOfBytes)) this.fail(error.message);
      else if (pending > MAX_RECORD_BYTES)
        this.fail(`a record runs past the limit of ${MAX_RECORD_BYTES >> 20} MiB`);
      // The record's length is unknown. Waiting for twice as much keeps the retries linear.
      else this.needed = 2 * pending;
    }
    this.sink.release?.();
    return consumed;
  }

  /** The quick way through records that have a length and have all arrived. Returns where it met another. */
  private readPlainRecords(bytes: Uint8Array, start: number, end: number): number {
    if (this.version < FRAMED_VERSION || this.archiveBytesLeft > 0) return start;
    let position = start;
    while (isAtHand(bytes)) {
      const wire = wordAt(position) & 0xff;
      if (wire >= 0x80 || wire === Wire.endOfFile || wire === Wire.archive) break;
      const word = wordAt(position + 1);
      const lengthBytes = lengthOfNumber(word);
      const bodyStart = position + 1 + lengthBytes;
      const bodyEnd = bodyStart + numberIn(word);
      if (lengthBytes === 0 || bodyEnd > end) break;
      this.deliver(wire, bytes, bodyStart, bodyEnd);
      position = bodyEnd;
    }
    return position;
  }

  /** Returns false if the record has not all arrived. */
  private readRecord(reader: ByteReader): boolean {
    if (this.archiveBytesLeft > 0) {
      this.passArchiveBytes(reader);
      return true;
    }
    const recordStart = reader.position;
    const wire = reader.int();
    if (wire === Wire.endOfFile) this.state = "ended";
    else if (wire === Wire.archive) this.startArchive(reader);
    else {
      const isFramed = wire === Wire.string || this.version >= FRAMED_VERSION;
      const length = isFramed ? readLength(reader) : this.measure(wire, reader);
      const end = reader.position + length;
      if (end > reader.end) {
        this.needed = end - recordStart;
        return false;
      }
      this.deliver(wire, reader.bytes, reader.position, end);
      reader.position = end;
    }
    return true;
  }

  private deliver(wire: number, bytes: Uint8Array, start: number, end: number): void {
    if (wire === Wire.string) this.sink.string(bytes, start, end);
    else if (wire === Wire.list) this.sink.list(bytes, start, end);
    else this.sink.event(wire, bytes, start, end);
  }

  private measure(wire: number, reader: ByteReader): number {
    const start = reader.position;
    if (wire === Wire.list) {
      for (let left = 2 * reader.count(); left > 0; left--) reader.int();
      const length = reader.position - start;
      reader.position = start;
      return length;
    }
    if (!this.view.plans.knows(wire)) throw new MalformedRecord(`record kind ${wire} does not exist`);
    return this.view.open(wire, reader.bytes, start, reader.end).check() - start;
  }

  private startArchive(reader: ByteReader): void {
    const length = this.hasWideArchiveLength(reader) ? Number(reader.i64()) : reader.int();
    if (length < 0) throw new MalformedRecord(`the embedded archive's length is negative (${length})`);
    this.archiveBytesLeft = length;
    this.sink.archiveStart(length);
  }

  /** MSBuild 17.7.1 and some 17.8 previews wrote the length as eight bytes. */
  private hasWideArchiveLength(reader: ByteReader): boolean {
    if (this.version !== 16) return false;
    if (reader.position + 8 + ZIP_SIGNATURE.length > reader.end) throw new OutOfBytes();
    return startsWith(reader.bytes, ZIP_SIGNATURE, reader.position + 8);
  }

  private passArchiveBytes(reader: ByteReader): void {
    const length = Math.min(this.archiveBytesLeft, reader.end - reader.position);
    const start = reader.advance(length);
    this.archiveBytesLeft -= length;
    this.sink.archiveBytes(reader.bytes.subarray(start, start + length));
  }

  private fail(damage: string): void {
    this.state = "damaged";
    this.damage = damage;
  }
}

function readLength(reader: ByteReader): number {
  const length = reader.int();
  if (length >= 0 && length <= MAX_RECORD_BYTES) return length;
  throw new MalformedRecord(
    `a record claims ${length} bytes, outside the limit of ${MAX_RECORD_BYTES >> 20} MiB`,
  );
}
