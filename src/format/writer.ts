import { ByteWriter } from "./byte-writer.ts";
import type { FieldWriter } from "./codecs.ts";
import { FIRST_INDEX } from "./id-runs.ts";
import { commonFields, FRAMED_VERSION, layouts, Wire, wireKindOf, type LogEvent } from "./layouts.ts";
import { IMPORTANCE_FLAG_VERSION, Plans } from "./plans.ts";
import type { Pair } from "./tables.ts";

const LOW_IMPORTANCE = 2;
// Reusing an index is optional, so forgetting bounds the memory at the cost of a few repeats.
const MAX_REMEMBERED_CHARACTERS = 128 << 20;
const MAX_REMEMBERED_ENTRIES = 4 << 20;

/** Encodes events as an inflated log of any version. Call `take` now and then to collect the bytes. */
export class LogWriter implements FieldWriter {
  readonly version: number;
  readonly body = new ByteWriter();
  private readonly output = new ByteWriter();
  private readonly listBody = new ByteWriter();
  private readonly plans: Plans;
  private readonly strings = new Indexes();
  private readonly lists = new Indexes();

  constructor(version: number, minimumReaderVersion = FRAMED_VERSION) {
    this.version = version;
    this.plans = new Plans(version);
    this.output.i32(version);
    if (version >= FRAMED_VERSION) this.output.i32(minimumReaderVersion);
  }

  write(event: LogEvent): void {
    const wire = Object.hasOwn(layouts, event.kind) ? wireKindOf(event.kind, this.version) : undefined;
    if (wire === undefined) throw new RangeError(`Format ${this.version} has no ${event.kind} record.`);
    // The body is built aside, because the strings that it uses must come first in the file.
    encodeEvent(this, this.plans, wire, event);
    this.writeRecord(wire, this.body.written);
  }

  /** Writes a record as it is, with a length where the version has one. */
  writeRecord(wire: number, body: Uint8Array): void {
    this.output.int(wire);
    if (this.version >= FRAMED_VERSION || wire === Wire.archive) this.output.block(body);
    else this.output.bytes(body);
  }

  /** How many bytes `take` would give. */
  get pendingBytes(): number {
    return this.output.length;
  }

  end(): void {
    this.output.int(Wire.endOfFile);
  }

  /** The bytes written since the last call. */
  take(): Uint8Array {
    return this.output.take();
  }

  stringIndex(text: string | null): number {
    if (text === null) return 0;
    if (text === "") return 1;
    const known = this.strings.get(text);
    if (known !== undefined) return known;
    this.output.int(Wire.string);
    this.output.text(text);
    return this.strings.add(text);
  }

  listIndex(pairs: readonly Pair[]): number {
    if (pairs.length === 0) return 0;
    const indexes: number[] = [];
    for (const [name, value] of pairs) indexes.push(this.stringIndex(name), this.stringIndex(value));
    const key = indexes.join();
    const known = this.lists.get(key);
    if (known !== undefined) return known;
    this.listBody.length = 0;
    this.listBody.int(pairs.length);
    for (const index of indexes) this.listBody.int(index);
    this.writeRecord(Wire.list, this.listBody.written);
    return this.lists.add(key);
  }
}

/** Puts the event's fields in `writer.body`. */
export function encodeEvent(writer: FieldWriter, plans: Plans, wire: number, event: LogEvent): void {
  const values: Record<string, unknown> = event;
  const flags = flagsOf(event, writer.version);
  writer.body.length = 0;
  writer.body.int(flags);
  for (const { name, codec } of plans.get(wire, flags).steps) {
    codec.write(writer, values[name] ?? (name === "importance" ? LOW_IMPORTANCE : codec.absent));
  }
}

function flagsOf(event: LogEvent, version: number): number {
  const values: Record<string, unknown> = event;
  const ownFields = layouts[event.kind].fields;
  let flags = 0;
  for (const [name, { flag }] of flaggedFields) {
    if (values[name] !== undefined && !(name in ownFields)) flags |= flag;
  }
  return version < IMPORTANCE_FLAG_VERSION ? flags & ~commonFields.importance.flag : flags;
}

const flaggedFields = Object.entries(commonFields);

/** The table indexes given out so far, by value. */
class Indexes {
  private readonly known = new Map<string, number>();
  private characters = 0;
  private next = FIRST_INDEX;

  get(key: string): number | undefined {
    return this.known.get(key);
  }

  add(key: string): number {
    if (this.characters > MAX_REMEMBERED_CHARACTERS || this.known.size >= MAX_REMEMBERED_ENTRIES) {
      this.known.clear();
      this.characters = 0;
    }
    this.characters += key.length;
    this.known.set(key, this.next);
    return this.next++;
  }
}
