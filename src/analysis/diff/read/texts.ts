/** A log's strings and lists as the comparison sees them: normalised, or as hashes of that. */

import { decodeBulk } from "../../../format/bulk-text.ts";
import { ByteReader } from "../../../format/byte-reader.ts";
import type { ListId, StringId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import { itemsOf, openItems } from "../../../model/entries.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Role } from "../../../model/roles.ts";
import { tasksNamed } from "../../tasks.ts";
import { hashText, mix } from "../hashes.ts";
import { isVolatileName, Normaliser } from "../normalise.ts";
import type { Rules, Setting } from "../side.ts";

/** In characters. Long values recur too: every project is given the whole solution's configuration. */
const CACHED_LENGTH = 8 << 20;
/** The hash of a name whose value is left out. */
export const IGNORED = 1;

/** So many digits of a hash are enough to know it by. The SDK names a file after the first ten. */
const HASH_START = 8;
const HEX_WORD = new RegExp(String.raw`\b[\da-f]{${HASH_START},128}\b`, "gi");

/** The results of Hash tasks, by their start. They follow from their inputs, which are full of paths. */
function computedHashes(log: BuildLog): Map<string, string> {
  const hashes = new Map<string, string>();
  for (const task of tasksNamed(log, ["Hash"])) {
    for (const node of log.contentsOf(task)) {
      const isText = log.nodes.role(node) === Role.textProperty;
      const value = isText ? log.message(node) : (itemsOf(log, node)[0]?.spec ?? "");
      const hash = /(?:^|=)([\da-f]{40,})$/i.exec(value)?.[1];
      if (hash) hashes.set(hash.slice(0, HASH_START), hash);
    }
  }
  return hashes;
}

export class Texts {
  readonly log: BuildLog;
  readonly normaliser: Normaliser;
  readonly isExact: boolean;
  readonly #computedHashes: Map<string, string>;
  readonly #values = new Map<StringId, string>();
  #cachedLength = 0;
  readonly #valueHashes: Int32Array;
  readonly #nameHashes: Int32Array;
  readonly #listHashes: Int32Array;
  readonly #reader = new ByteReader();

  constructor(log: BuildLog, rules: Rules) {
    this.log = log;
    this.normaliser = new Normaliser(rules.folders);
    this.isExact = rules.exact;
    this.#computedHashes = log.memo(computedHashes);
    this.#valueHashes = new Int32Array(log.strings.limit);
    this.#nameHashes = new Int32Array(log.strings.limit);
    this.#listHashes = new Int32Array(log.lists.limit);
  }

  readonly #withoutHash = (word: string) =>
    this.#computedHashes.get(word.slice(0, HASH_START))?.startsWith(word) ? "<hash>" : word;

  text(text: string): string {
    if (this.isExact) return text;
    return this.normaliser.text(text).replace(HEX_WORD, this.#withoutHash);
  }

  ignores(name: string): boolean {
    return !this.isExact && isVolatileName(name);
  }

  value(id: StringId): string {
    let value = this.#values.get(id);
    if (value === undefined) {
      value = this.text(this.log.strings.text(id));
      if (this.#cachedLength > CACHED_LENGTH) {
        this.#values.clear();
        this.#cachedLength = 0;
      }
      this.#values.set(id, value);
      this.#cachedLength += value.length;
    }
    return value;
  }

  /** Goes past the table's cache, since each string is hashed once. */
  valueHash(id: StringId): number {
    return (this.#valueHashes[id] ||= hashText(this.text(decodeBulk(this.log.strings.bytes(id)))));
  }

  /** MSBuild's names ignore case. */
  nameHash(id: StringId): number {
    if (this.#nameHashes[id] === 0) {
      const name = this.log.strings.text(id);
      this.#nameHashes[id] = this.ignores(name) ? IGNORED : hashText(name.toLowerCase());
    }
    return this.#nameHashes[id];
  }

  /** To MSBuild an empty value is the same as none. */
  forEachPair(list: ListId, visit: (name: StringId, value: StringId, entry: number) => void): void {
    const reader = this.#reader;
    const count = this.log.lists.open(list, reader);
    for (let entry = 0; entry < count; entry++) {
      const name = reader.int() as StringId;
      const value = reader.int() as StringId;
      const isEmpty = !this.isExact && this.log.strings.byteLength(value) === 0;
      if (!isEmpty && this.nameHash(name) !== IGNORED) visit(name, value, entry);
    }
  }

  listHash(list: ListId): number {
    if (this.#listHashes[list] === 0) {
      let sum = 1;
      this.forEachPair(list, (name, value) => {
        sum = (sum + mix(this.nameHash(name), this.valueHash(value))) | 0;
      });
      this.#listHashes[list] = sum;
    }
    return this.#listHashes[list];
  }

  /** An entry's id is `idPrefix` and its index. */
  settings(list: ListId, idPrefix: string, isWanted = (_name: StringId) => true): Setting[] {
    const settings: Setting[] = [];
    this.forEachPair(list, (name, value, entry) => {
      if (!isWanted(name)) return;
      settings.push({ name: this.log.strings.text(name), value: this.value(value), id: idPrefix + entry });
    });
    return settings;
  }

  /** The order of items comes from the file system or from which project finished first. */
  itemsHash(node: NodeId, isOrdered = this.isExact): number {
    const { reader, count } = openItems(this.log, node);
    let hash = 0;
    for (let entry = 0; entry < count; entry++) {
      const item = mix(this.valueHash(reader.int() as StringId), this.listHash(reader.int() as ListId));
      hash = isOrdered ? mix(hash, item) : (hash + item) | 0;
    }
    return hash;
  }
}
