/** Streams a log into a new one of the same format version. */

import { decodeBulk } from "../format/bulk-text.ts";
import type { ByteSource, Chunks } from "../format/byte-source.ts";
import { TABLES_VERSION } from "../format/codecs.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { EventChecker } from "../format/event-checker.ts";
import type { Header } from "../format/header.ts";
import { FRAMED_VERSION, Wire } from "../format/layouts.ts";
import { Scanner, type RecordSink } from "../format/scanner.ts";
import type { Tables } from "../format/tables.ts";
import { archiveRecord } from "./archives.ts";
import { EventEncoder } from "./event-encoder.ts";
import { mapStrings } from "./map-strings.ts";
import { RecordOutput } from "./record-output.ts";
import type { Spool } from "./spool.ts";
import type { Work } from "./work.ts";

export interface ReplayOptions {
  /** Decodes each event and encodes it again. Otherwise its bytes are copied. */
  isStructured?: boolean;
  /** Leaves out the records and the trailing fields that cannot be decoded. */
  dropsUnknown?: boolean;
  replaceString?(text: string): string;
  /** Gives the archive to write in the place of this one, or undefined for none. */
  replaceArchive(archive: ByteSource, isWhole: boolean): Promise<ByteSource | undefined>;
  /** An archive to add at the end. */
  addedArchive?: ByteSource;
}

export interface ReplayResult {
  /** The records written, other than strings, lists and archives. */
  events: number;
  /** Whether the source had its end marker. The new log always has. */
  wasComplete: boolean;
}

interface ArrivingArchive {
  spool: Spool;
  length: number;
}

/** The new log, inflated, in chunks that are lent as a Deflater expects. `result` is filled as it goes. */
export async function* replay(
  log: OpenedLog,
  work: Work,
  options: ReplayOptions,
  result?: ReplayResult,
): Chunks {
  const copier = new Copier(log.header, work, options);
  const scanner = new Scanner(log.header, copier.tables, copier);
  async function* drain(isLast: boolean): Chunks {
    for (const piece of copier.takePieces(isLast)) {
      if (piece instanceof Uint8Array) yield piece;
      else {
        const archive = await options.replaceArchive(piece.spool, piece.spool.size === piece.length);
        if (archive) yield* archiveRecord(archive);
      }
    }
  }
  for await (const _ of work.scan(log, scanner, () => copier.events > 0)) yield* drain(false);
  yield* drain(true);
  if (options.addedArchive) yield* archiveRecord(options.addedArchive);
  yield Uint8Array.of(Wire.endOfFile);
  if (result) Object.assign(result, { events: copier.events, wasComplete: scanner.state === "ended" });
}

class Copier implements RecordSink {
  readonly tables: Tables;
  events = 0;
  private readonly work: Work;
  private readonly options: ReplayOptions;
  private readonly output: RecordOutput;
  private readonly checker: EventChecker;
  private readonly encoder: EventEncoder | undefined;
  /** Before the tables, the texts to replace lie inside the events. */
  private readonly replaceInline: ((text: string) => string) | undefined;
  private readonly needsTables: boolean;
  private readonly pieces: (Uint8Array | ArrivingArchive)[] = [];
  private archive: ArrivingArchive | undefined;

  constructor(header: Header, work: Work, options: ReplayOptions) {
    const { version } = header;
    this.work = work;
    this.tables = work.newTables();
    this.options = options;
    this.output = new RecordOutput(header);
    this.checker = new EventChecker(version, this.tables);
    this.replaceInline = version < TABLES_VERSION ? options.replaceString : undefined;
    if (options.isStructured || this.replaceInline) this.encoder = new EventEncoder(version, this.tables);
    this.needsTables = !!(this.encoder || options.dropsUnknown || version < FRAMED_VERSION);
  }

  string(bytes: Uint8Array, start: number, end: number): void {
    if (this.needsTables) this.tables.strings.add(bytes, start, end);
    const { replaceString } = this.options;
    if (replaceString) {
      const text = decodeBulk(bytes.subarray(start, end));
      const replaced = replaceString(text);
      if (replaced !== text) return this.output.write(Wire.string, new TextEncoder().encode(replaced));
    }
    this.output.copy(Wire.string, bytes, start, end);
  }

  list(bytes: Uint8Array, start: number, end: number): void {
    if (this.needsTables) this.tables.lists.add(bytes, start, end);
    this.output.copy(Wire.list, bytes, start, end);
  }

  event(wire: number, bytes: Uint8Array, start: number, end: number): void {
    const { checker, encoder, output, replaceInline } = this;
    const { dropsUnknown } = this.options;
    const isDecodable = (encoder || dropsUnknown) && checker.accepts(wire, bytes, start, end);
    if (!isDecodable && dropsUnknown) return;
    this.events++;
    if (!isDecodable) return output.copy(wire, bytes, start, end);
    const { view } = checker;
    const knownEnd = view.check();
    const keptEnd = dropsUnknown ? knownEnd : end;
    if (!encoder || view.endsAfterCommonFields) {
      if (keptEnd === end) output.copy(wire, bytes, start, end);
      else output.write(wire, bytes.subarray(start, keptEnd));
      return;
    }
    const event = replaceInline ? mapStrings(view.decode(), replaceInline) : view.decode();
    output.write(wire, encoder.encode(wire, event, bytes.subarray(knownEnd, keptEnd)));
  }

  archiveStart(length: number): void {
    this.archive = { spool: this.work.newSpool(), length };
    this.pieces.push(this.output.take(), this.archive);
  }

  archiveBytes(bytes: Uint8Array): void {
    this.archive!.spool.append(bytes);
  }

  release(): void {
    this.output.flush();
  }

  /** What is ready to write, in order. An archive waits for its last byte, or for the end of the log. */
  takePieces(isLast: boolean): (Uint8Array | ArrivingArchive)[] {
    const { archive } = this;
    if (!isLast && archive && archive.spool.size < archive.length) return [];
    return [...this.pieces.splice(0), this.output.lend()];
  }
}
