import { ByteReader, utf8 } from "./byte-reader.ts";
import { FloatColumn, IntColumn } from "./column.ts";
import { MalformedRecord } from "./errors.ts";
import { offsetOf, Pages } from "./pages.ts";

/** An index into the string table: 0 is null, 1 is empty, and stored strings start at 10. */
export type StringId = number & { readonly brand: "StringId" };
/** An index into the table of name-value lists: 0 is no list, and stored lists start at 10. */
export type ListId = number & { readonly brand: "ListId" };

export type Pair = readonly [name: string | null, value: string | null];

export const NULL_STRING = 0 as StringId;
export const NO_LIST = 0 as ListId;
export const FIRST_INDEX = 10;

const CACHE_SLOTS = 1 << 16;
const CACHED_STRING_BYTES = 1024;
const LIST_CACHE_SLOTS = 1 << 12;
const CACHED_LIST_PAIRS = 64;

/** The log's strings, kept as UTF-8 and decoded on demand through a small cache. */
export class StringTable {
  /** One past the highest id. */
  limit = FIRST_INDEX;
  readonly pages = new Pages();
  private readonly addresses = new FloatColumn();
  private readonly lengths = new IntColumn();
  private readonly cachedIds = new Int32Array(CACHE_SLOTS);
  private readonly cachedTexts = Array<string>(CACHE_SLOTS).fill("");

  constructor() {
    // The reserved ids read as empty.
    this.addresses.set(FIRST_INDEX - 1, this.pages.append(new Uint8Array(0), 0, 0));
    this.lengths.set(FIRST_INDEX - 1, 0);
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    this.addresses.set(this.limit, this.pages.append(bytes, start, end));
    this.lengths.set(this.limit++, end - start);
  }

  has(index: number): boolean {
    return index >= FIRST_INDEX ? index < this.limit : index === 0 || index === 1;
  }

  /** The text, with null as empty. */
  text(id: StringId): string {
    const slot = id & (CACHE_SLOTS - 1);
    if (this.cachedIds[slot] === id) return this.cachedTexts[slot];
    const bytes = this.bytes(id);
    const text = utf8.decode(bytes);
    if (bytes.length <= CACHED_STRING_BYTES) {
      this.cachedIds[slot] = id;
      this.cachedTexts[slot] = text;
    }
    return text;
  }

  textOrNull(id: StringId): string | null {
    return id === NULL_STRING ? null : this.text(id);
  }

  bytes(id: StringId): Uint8Array {
    const start = this.offset(id);
    return this.page(id).subarray(start, start + this.byteLength(id));
  }

  /** With `offset` and `byteLength`, a way to the bytes that allocates nothing. */
  page(id: StringId): Uint8Array {
    return this.pages.pageOf(this.addresses.get(id));
  }

  offset(id: StringId): number {
    return offsetOf(this.addresses.get(id));
  }

  byteLength(id: StringId): number {
    return this.lengths.get(id);
  }
}

/**
 * The log's name-value lists, kept as they are on the wire: a count, then pairs of string ids.
 * @public The emitted declarations name it.
 */
export class ListTable {
  limit = FIRST_INDEX;
  private readonly strings: StringTable;
  readonly pages = new Pages();
  private readonly addresses = new FloatColumn();
  private readonly sizes = new IntColumn();
  private readonly broken = new Set<number>();
  private readonly reader = new ByteReader();
  private readonly cachedIds = new Int32Array(LIST_CACHE_SLOTS);
  private readonly cachedPairs = Array<readonly Pair[]>(LIST_CACHE_SLOTS).fill([]);

  constructor(strings: StringTable) {
    this.strings = strings;
    // The reserved ids read as empty.
    this.addresses.set(FIRST_INDEX - 1, this.pages.append(Uint8Array.of(0), 0, 1));
    this.sizes.set(FIRST_INDEX - 1, 0);
  }

  /** A list that is damaged keeps its index, and fails only the events that use it. */
  add(bytes: Uint8Array, start: number, end: number): void {
    const size = this.checkedSize(bytes, start, end);
    if (size === undefined) this.broken.add(this.limit);
    this.addresses.set(this.limit, size === undefined ? 0 : this.pages.append(bytes, start, end));
    this.sizes.set(this.limit++, size ?? 0);
  }

  has(index: number): boolean {
    if (index < FIRST_INDEX) return index === 0;
    return index < this.limit && (this.broken.size === 0 || !this.broken.has(index));
  }

  size(id: ListId): number {
    return this.sizes.get(id);
  }

  /** Points the reader at the list's string ids, and returns how many pairs follow. */
  open(id: ListId, reader: ByteReader): number {
    const address = this.addresses.get(id);
    return reader.seek(this.pages.pageOf(address), offsetOf(address)).int();
  }

  /** The string ids, as name, value, name, value… */
  ids(id: ListId): StringId[] {
    const ids: StringId[] = [];
    for (let left = 2 * this.open(id, this.reader); left > 0; left--) ids.push(this.reader.int() as StringId);
    return ids;
  }

  pairs(id: ListId): readonly Pair[] {
    const slot = id & (LIST_CACHE_SLOTS - 1);
    if (this.cachedIds[slot] === id) return this.cachedPairs[slot];
    const ids = this.ids(id);
    const pairs: Pair[] = [];
    for (let i = 0; i < ids.length; i += 2) {
      pairs.push([this.strings.textOrNull(ids[i]), this.strings.textOrNull(ids[i + 1])]);
    }
    if (pairs.length <= CACHED_LIST_PAIRS) {
      this.cachedIds[slot] = id;
      this.cachedPairs[slot] = pairs;
    }
    return pairs;
  }

  /** The value of the first pair with this name. MSBuild's names ignore case. */
  find(id: ListId, name: string): string | undefined {
    const { reader, strings } = this;
    const wanted = name.toLowerCase();
    // Comparing lengths first spares decoding; it holds for ASCII names only.
    const byteLength = /^[ -~]*$/.test(name) ? name.length : undefined;
    for (let left = this.open(id, reader); left > 0; left--) {
      const key = reader.int() as StringId;
      const value = reader.int() as StringId;
      if (byteLength !== undefined && strings.byteLength(key) !== byteLength) continue;
      if (strings.text(key).toLowerCase() === wanted) return strings.text(value);
    }
    return undefined;
  }

  private checkedSize(bytes: Uint8Array, start: number, end: number): number | undefined {
    const reader = this.reader.seek(bytes, start, end);
    try {
      const size = reader.count();
      for (let left = 2 * size; left > 0; left--) {
        if (!this.strings.has(reader.int())) return undefined;
      }
      return size;
    } catch (error) {
      if (error instanceof MalformedRecord) return undefined;
      throw error;
    }
  }
}

export class Tables {
  readonly strings = new StringTable();
  readonly lists = new ListTable(this.strings);
}
