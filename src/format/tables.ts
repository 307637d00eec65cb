import { decodeBulk } from "./bulk-text.ts";
import { ByteReader } from "./byte-reader.ts";
import { startsWith } from "./byte-source.ts";
import { isAtHand } from "./chunk-at-hand.ts";
import { IntRows } from "./column.ts";
import { MalformedRecord } from "./errors.ts";
import { DOUBT, FIRST_INDEX, isSoundList, isSoundString, passStrings } from "./id-runs.ts";
import { Pages } from "./pages.ts";

/** An index into the string table: 0 is null, 1 is empty, and stored strings start at 10. */
export type StringId = number & { readonly brand: "StringId" };
/** An index into the table of name-value lists: 0 is no list, and stored lists start at 10. */
export type ListId = number & { readonly brand: "ListId" };

export type Pair = readonly [name: string | null, value: string | null];

export const NULL_STRING = 0 as StringId;
export const NO_LIST = 0 as ListId;

const CACHE_SLOTS = 1 << 16;
const CACHED_STRING_BYTES = 1024;
/** Command lines and the like: few, rarely read, and most of the bytes of all strings. */
const LONG_STRING_BYTES = 4096;
const LIST_CACHE_SLOTS = 1 << 12;
const CACHED_LIST_PAIRS = 64;

// The fields of a row of either table.
const PAGE = 0;
const OFFSET = 1;
/** A string's bytes, or a list's pairs. */
const SIZE = 2;

function addRow(rows: IntRows, id: number, page: number, offset: number, size: number): void {
  const fields = rows.add(id);
  const at = rows.startOf(id);
  fields[at + PAGE] = page;
  fields[at + OFFSET] = offset;
  fields[at + SIZE] = size;
}

/** The log's strings, kept as UTF-8 and decoded on demand through a small cache. */
export class StringTable {
  /** One past the highest id. */
  limit = FIRST_INDEX;
  readonly shortPages = new Pages();
  /** Apart from the others, so that they can go to disk. */
  readonly longPages = new Pages();
  private readonly rows = new IntRows(3);
  private readonly cachedIds = new Int32Array(CACHE_SLOTS);
  private readonly cachedTexts = Array<string>(CACHE_SLOTS).fill("");

  constructor() {
    // The rows of the reserved ids point at the start of the first page, and so read as empty.
    this.shortPages.append(new Uint8Array(0), 0, 0);
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    const pages = this.pagesFor(end - start);
    const offset = pages.append(bytes, start, end);
    addRow(this.rows, this.limit++, pages.lastPage, offset, end - start);
  }

  has(index: number): boolean {
    return index >= 0 && isSoundString(index, this.limit);
  }

  /** The text, with null as empty. */
  text(id: StringId): string {
    const slot = id & (CACHE_SLOTS - 1);
    return this.cachedIds[slot] === id ? this.cachedTexts[slot] : this.decode(id, slot);
  }

  textOrNull(id: StringId): string | null {
    return id === NULL_STRING ? null : this.text(id);
  }

  /** Use them at once: the memory of a page that came from disk is used again. */
  bytes(id: StringId): Uint8Array {
    const start = this.offset(id);
    return this.page(id).subarray(start, start + this.byteLength(id));
  }

  /** With `offset` and `byteLength`, a way to the bytes that allocates nothing. */
  page(id: StringId): Uint8Array {
    return this.pagesFor(this.byteLength(id)).page(this.rows.get(id, PAGE));
  }

  offset(id: StringId): number {
    return this.rows.get(id, OFFSET);
  }

  byteLength(id: StringId): number {
    return this.rows.get(id, SIZE);
  }

  startsWith(id: StringId, prefix: Uint8Array): boolean {
    return this.byteLength(id) >= prefix.length && startsWith(this.page(id), prefix, this.offset(id));
  }

  private pagesFor(byteLength: number): Pages {
    return byteLength < LONG_STRING_BYTES ? this.shortPages : this.longPages;
  }

  private decode(id: StringId, slot: number): string {
    const bytes = this.bytes(id);
    const text = decodeBulk(bytes);
    if (bytes.length <= CACHED_STRING_BYTES) {
      this.cachedIds[slot] = id;
      this.cachedTexts[slot] = text;
    }
    return text;
  }
}

/**
 * The log's name-value lists, kept as they are on the wire: a count, then pairs of string ids.
 * @public The emitted declarations name it.
 */
export class ListTable {
  limit = FIRST_INDEX;
  /** The first list that is damaged, or else `limit`. */
  soundLimit = FIRST_INDEX;
  private readonly strings: StringTable;
  readonly pages = new Pages();
  private readonly rows = new IntRows(3);
  private readonly broken = new Set<number>();
  private readonly reader = new ByteReader();
  private readonly cachedIds = new Int32Array(LIST_CACHE_SLOTS);
  private readonly cachedPairs = Array<readonly Pair[]>(LIST_CACHE_SLOTS).fill([]);

  constructor(strings: StringTable) {
    this.strings = strings;
    // The rows of the reserved ids point at this empty list.
    this.pages.append(Uint8Array.of(0), 0, 1);
  }

  /** A list that is damaged keeps its index, and fails only the events that use it. */
  add(bytes: Uint8Array, start: number, end: number): void {
    const size = this.checkedSize(bytes, start, end);
    if (size === undefined) {
      this.broken.add(this.limit);
      this.rows.add(this.limit++);
      return;
    }
    const offset = this.pages.append(bytes, start, end);
    if (this.soundLimit === this.limit) this.soundLimit++;
    addRow(this.rows, this.limit++, this.pages.lastPage, offset, size);
  }

  has(index: number): boolean {
    if (index < 0 || !isSoundList(index, this.limit)) return false;
    return index < this.soundLimit || !this.broken.has(index);
  }

  size(id: ListId): number {
    return this.rows.get(id, SIZE);
  }

  /** Points the reader at the list's string ids, and returns how many pairs follow. */
  open(id: ListId, reader: ByteReader): number {
    const { rows } = this;
    return reader.seek(this.pages.page(rows.get(id, PAGE)), rows.get(id, OFFSET)).int();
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
      const isSound =
        isAtHand(bytes) && passStrings(reader.position, end, 2 * size, this.strings.limit) !== DOUBT;
      if (isSound) return size;
      for (let left = 2 * size; left > 0; left--) if (!this.strings.has(reader.int())) return undefined;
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
