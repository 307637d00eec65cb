/** The types that a field can have. Each knows how to read, skip and write itself in any version. */

import { ByteReader } from "./byte-reader.ts";
import type { ByteWriter } from "./byte-writer.ts";
import { isAtHand } from "./chunk-at-hand.ts";
import { MalformedRecord } from "./errors.ts";
import { DOUBT, passItems } from "./id-runs.ts";
import type { ListId, Pair, StringId, Tables } from "./tables.ts";

/** The version that brought the string and list tables. */
export const TABLES_VERSION = 10;

export class FieldReader extends ByteReader {
  readonly version: number;
  readonly tables: Tables;

  constructor(version: number, tables: Tables) {
    super();
    this.version = version;
    this.tables = tables;
  }

  stringId(): StringId {
    const index = this.int();
    if (!this.tables.strings.has(index)) throw missingString(index);
    return index as StringId;
  }

  listId(): ListId {
    const index = this.int();
    if (!this.tables.lists.has(index)) throw missingList(index);
    return index as ListId;
  }

  /** Checks a list of strings, and returns its length. */
  passStringIds(): number {
    const count = this.count();
    for (let left = count; left > 0; left--) this.stringId();
    return count;
  }

  /** Checks a list of items, each a string id and a list id. They outnumber events, hence a loop of their own. */
  passItems(): void {
    const count = this.count();
    if (isAtHand(this.bytes) && this.passSoundItems(count)) return;
    for (let left = count; left > 0; left--) {
      this.stringId();
      this.listId();
    }
  }

  private passSoundItems(count: number): boolean {
    const { strings, lists } = this.tables;
    const end = passItems(this.position, this.end, count, strings.limit, lists.soundLimit);
    if (end !== DOUBT) this.position = end;
    return end !== DOUBT;
  }
}

function missingString(index: number): MalformedRecord {
  return new MalformedRecord(`string ${index} does not exist`);
}

function missingList(index: number): MalformedRecord {
  return new MalformedRecord(`list ${index} is missing or damaged`);
}

export interface FieldWriter {
  readonly version: number;
  readonly body: ByteWriter;
  /** These emit a table record the first time that they meet a value. */
  stringIndex(text: string | null): number;
  listIndex(pairs: readonly Pair[]): number;
}

export interface Codec<T> {
  read(reader: FieldReader): T;
  /** Checks all that `read` does, and builds nothing. */
  skip(reader: FieldReader): void;
  write(writer: FieldWriter, value: T): void;
  /** The value in versions that lack the field. */
  readonly absent: T;
}

export type ValueOf<C> = C extends Codec<infer T> ? T : never;

export const int: Codec<number> = {
  read: (reader) => reader.int(),
  skip: (reader) => reader.int(),
  write: (writer, value) => writer.body.int(value),
  absent: 0,
};

export const i32: Codec<number> = {
  read: (reader) => reader.i32(),
  skip: (reader) => reader.advance(4),
  write: (writer, value) => writer.body.i32(value),
  absent: 0,
};

export const i64: Codec<bigint> = {
  read: (reader) => reader.i64(),
  skip: (reader) => reader.advance(8),
  write: (writer, value) => writer.body.i64(value),
  absent: 0n,
};

export const bool: Codec<boolean> = {
  read: (reader) => reader.byte() !== 0,
  skip: (reader) => reader.byte(),
  write: (writer, value) => writer.body.byte(value ? 1 : 0),
  absent: false,
};

/** Before the tables, null is written as the empty string. */
export const str: Codec<string | null> = {
  read(reader) {
    if (reader.version < TABLES_VERSION) return reader.text();
    return reader.tables.strings.textOrNull(reader.stringId());
  },
  skip(reader) {
    if (reader.version < TABLES_VERSION) reader.advance(reader.count());
    else reader.stringId();
  },
  write(writer, value) {
    if (writer.version < TABLES_VERSION) writer.body.text(value ?? "");
    else writer.body.int(writer.stringIndex(value));
  },
  absent: null,
};

/** A string that could be null before the tables too. */
export const ostr: Codec<string | null> = changedAt(TABLES_VERSION, optional(str), str);

const inlinePairs = list<Pair>({
  read: (reader) => [str.read(reader), str.read(reader)],
  skip(reader) {
    str.skip(reader);
    str.skip(reader);
  },
  write(writer, [name, value]) {
    str.write(writer, name);
    str.write(writer, value);
  },
  absent: [null, null],
});

export const dict: Codec<readonly Pair[]> = changedAt(TABLES_VERSION, inlinePairs, {
  read: (reader) => reader.tables.lists.pairs(reader.listId()),
  skip: (reader) => reader.listId(),
  write: (writer, pairs) => writer.body.int(writer.listIndex(pairs)),
  absent: [],
});

export function changedAt<T>(version: number, before: Codec<T>, after: Codec<T>): Codec<T> {
  const pick = (side: { version: number }) => (side.version < version ? before : after);
  return {
    read: (reader) => pick(reader).read(reader),
    skip: (reader) => pick(reader).skip(reader),
    write: (writer, value) => pick(writer).write(writer, value),
    absent: after.absent,
  };
}

export function optional<T>(codec: Codec<T>): Codec<T | null> {
  return {
    read: (reader) => (reader.byte() === 0 ? null : codec.read(reader)),
    skip(reader) {
      if (reader.byte() !== 0) codec.skip(reader);
    },
    write(writer, value) {
      bool.write(writer, value !== null);
      if (value !== null) codec.write(writer, value);
    },
    absent: null,
  };
}

export function list<T>(codec: Codec<T>): Codec<readonly T[]> {
  return {
    read(reader) {
      const values: T[] = [];
      for (let left = reader.count(); left > 0; left--) values.push(codec.read(reader));
      return values;
    },
    skip(reader) {
      for (let left = reader.count(); left > 0; left--) codec.skip(reader);
    },
    write(writer, values) {
      writer.body.int(values.length);
      for (const value of values) codec.write(writer, value);
    },
    absent: [],
  };
}

/** A field that exists from some version on. */
export interface VersionedCodec<T> extends Codec<T> {
  readonly since?: number;
}

export function since<T>(version: number, codec: Codec<T>, absent: T = codec.absent): VersionedCodec<T> {
  return { read: codec.read, skip: codec.skip, write: codec.write, absent, since: version };
}

/** Fields by name, in wire order. */
export type Fields = Record<string, VersionedCodec<unknown>>;
export type ValuesOf<F extends Fields> = { [Name in keyof F]: ValueOf<F[Name]> };

export function existsIn(version: number, codec: VersionedCodec<unknown>): boolean {
  return version >= (codec.since ?? 0);
}

export function struct<F extends Fields>(fields: F): Codec<ValuesOf<F>> {
  const entries = Object.entries(fields);
  const codecs = Object.values(fields);
  return {
    read(reader) {
      const values: Record<string, unknown> = {};
      for (const [name, codec] of entries) {
        values[name] = existsIn(reader.version, codec) ? codec.read(reader) : codec.absent;
      }
      return values as ValuesOf<F>;
    },
    skip(reader) {
      for (const codec of codecs) if (existsIn(reader.version, codec)) codec.skip(reader);
    },
    write(writer, values) {
      for (const [name, codec] of entries)
        if (existsIn(writer.version, codec)) codec.write(writer, values[name]);
    },
    absent: Object.fromEntries(entries.map(([name, codec]) => [name, codec.absent])) as ValuesOf<F>,
  };
}
