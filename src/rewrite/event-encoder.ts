import { ByteWriter } from "../format/byte-writer.ts";
import type { FieldWriter } from "../format/codecs.ts";
import { FIRST_INDEX } from "../format/id-runs.ts";
import type { LogEvent } from "../format/layouts.ts";
import { Plans } from "../format/plans.ts";
import type { ListId, Pair, StringId, Tables } from "../format/tables.ts";
import { encodeEvent } from "../format/writer.ts";

/**
 * Encodes the events of a log against that log's own tables. Unknown records and fields may hold table
 * indexes, and can pass through only if no index moves.
 */
export class EventEncoder implements FieldWriter {
  readonly version: number;
  readonly body = new ByteWriter();
  private readonly tables: Tables;
  private readonly plans: Plans;
  private readonly strings = new Map<string | null, number>([
    [null, 0],
    ["", 1],
  ]);
  private readonly lists = new Map([["", 0]]);
  /** The list table hands out the same array again while it is cached, which spares making its key. */
  private readonly recentLists = new WeakMap<readonly Pair[], number>();
  private nextString = FIRST_INDEX;
  private nextList = FIRST_INDEX;

  constructor(version: number, tables: Tables) {
    this.version = version;
    this.tables = tables;
    this.plans = new Plans(version);
  }

  /** The body, valid until the next call. */
  encode(wire: number, event: LogEvent, unknownFields: Uint8Array): Uint8Array {
    this.catchUp();
    encodeEvent(this, this.plans, wire, event);
    this.body.bytes(unknownFields);
    return this.body.written;
  }

  stringIndex(text: string | null): number {
    return this.strings.get(text)!;
  }

  listIndex(pairs: readonly Pair[]): number {
    let index = this.recentLists.get(pairs);
    if (index === undefined) this.recentLists.set(pairs, (index = this.lists.get(this.keyOf(pairs))!));
    return index;
  }

  private keyOf(pairs: readonly Pair[]): string {
    return pairs.map(([name, value]) => `${this.stringIndex(name)}=${this.stringIndex(value)}`).join();
  }

  private catchUp(): void {
    const { strings, lists } = this.tables;
    for (; this.nextString < strings.limit; this.nextString++) {
      const text = strings.text(this.nextString as StringId);
      if (!this.strings.has(text)) this.strings.set(text, this.nextString);
    }
    for (; this.nextList < lists.limit; this.nextList++) {
      const key = lists.has(this.nextList) ? this.keyOf(lists.pairs(this.nextList as ListId)) : "";
      if (!this.lists.has(key)) this.lists.set(key, this.nextList);
    }
  }
}
