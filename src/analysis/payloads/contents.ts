/** What is inside a record, for the tree and for the text: a collection's items, or the raw members. */

import { countOf } from "../../format/count.ts";
import type { ArrayRecord, ClassRecord, NrbfValue } from "../../nrbf/index.ts";
import { clip, primitiveText } from "./value-text.ts";

export type Container = ClassRecord | ArrayRecord;

export interface Child {
  label: string;
  value: NrbfValue;
  /** More than 1 for a run of nulls. */
  count?: number;
}

/** Children are made when asked for, and there are never more of them than the payload has bytes. */
export interface Contents {
  length: number;
  at(position: number): Child;
}

export interface Collection {
  size: number;
  /** The arrays that hold the items. */
  storage: ArrayRecord[];
  contents(): Contents;
}

/** Classes with more members are none of the collections, and are not searched for their fields. */
const MOST_MEMBERS = 16;
const LIST = /^System\.Collections\.(ArrayList$|Generic\.List`1\[)/;

export function isContainer(value: NrbfValue | undefined): value is Container {
  return value?.kind === "class" || value?.kind === "array";
}

export function rawContents(record: Container): Contents {
  if (record.kind === "array") return itemsOf(record, record.length);
  const { memberNames, values } = record;
  return { length: values.length, at: (i) => ({ label: clip(memberNames[i]), value: values[i] }) };
}

/** Undefined for other records, and for a collection whose members do not add up. */
export function collectionOf(record: Container): Collection | undefined {
  if (record.kind !== "class" || record.values.length > MOST_MEMBERS) return undefined;
  if (LIST.test(record.typeName)) return listOf(record);
  if (record.typeName === "System.Collections.Hashtable") return hashtableOf(record);
  if (record.typeName.startsWith("System.Collections.Generic.Dictionary`2[")) return dictionaryOf(record);
  return undefined;
}

function arrayIn(record: ClassRecord, name: string): ArrayRecord | undefined {
  const value = record.member(name);
  return value?.kind === "array" && value.lengths.length === 1 ? value : undefined;
}

function listOf(record: ClassRecord): Collection | undefined {
  const items = arrayIn(record, "_items");
  const size = record.member("_size");
  if (!items || size?.kind !== "primitive" || size.type !== "Int32") return undefined;
  if (size.value < 0 || size.value > items.length) return undefined;
  return { size: size.value, storage: [items], contents: () => itemsOf(items, size.value) };
}

function hashtableOf(record: ClassRecord): Collection | undefined {
  const keys = arrayIn(record, "Keys");
  const values = arrayIn(record, "Values");
  // Keys are never null, so a run of nulls among them is only a way to declare billions of entries.
  if (!keys || keys.length !== values?.length || keys.runCount !== keys.length) return undefined;
  const contents = () => pairsOf(keys.length, (i) => [keys.get(i), values.get(i)]);
  return { size: keys.length, storage: [keys, values], contents };
}

function dictionaryOf(record: ClassRecord): Collection | undefined {
  // An empty dictionary leaves the member out.
  if (record.member("KeyValuePairs") === undefined && record.member("HashSize") !== undefined) {
    return { size: 0, storage: [], contents: () => pairsOf(0, () => [null, null]) };
  }
  const pairs = arrayIn(record, "KeyValuePairs");
  if (!pairs || pairs.runCount !== pairs.length) return undefined;
  const pairAt = (i: number) => pairIn(pairs.get(i));
  function contents(array: ArrayRecord): Contents {
    const isWellFormed = every(array.length, (i) => pairAt(i) !== undefined);
    return isWellFormed ? pairsOf(array.length, (i) => pairAt(i)!) : rawContents(array);
  }
  return { size: pairs.length, storage: [pairs], contents: () => contents(pairs) };
}

function pairIn(item: NrbfValue): readonly NrbfValue[] | undefined {
  if (item?.kind !== "class" || item.values.length !== 2) return undefined;
  return item.memberNames[0] === "key" && item.memberNames[1] === "value" ? item.values : undefined;
}

function every(length: number, holds: (index: number) => boolean): boolean {
  for (let i = 0; i < length; i++) if (!holds(i)) return false;
  return true;
}

/** Keys label their values. Where a key is an object itself, key and value each get a row. */
function pairsOf(size: number, pairAt: (index: number) => readonly NrbfValue[]): Contents {
  if (every(size, (i) => !isContainer(pairAt(i)[0]))) {
    return { length: size, at: (i) => ({ label: `[${valueText(pairAt(i)[0])}]`, value: pairAt(i)[1] }) };
  }
  function at(position: number): Child {
    const [index, side] = [position >>> 1, position % 2];
    return { label: `[${index}].${side === 0 ? "key" : "value"}`, value: pairAt(index)[side] };
  }
  return { length: 2 * size, at };
}

function itemsOf(array: ArrayRecord, size: number): Contents {
  function at(position: number): Child {
    const run = array.run(position);
    const count = Math.min(run.count, size - run.index);
    const last = count > 1 ? ` … ${indexText(array, run.index + count - 1)}` : "";
    return { label: `[${indexText(array, run.index)}${last}]`, value: run.value, count };
  }
  return { length: size === 0 ? 0 : array.runOf(size - 1) + 1, at };
}

function indexText({ lengths }: ArrayRecord, index: number): string {
  const indexes: number[] = [];
  let rest = index;
  for (const length of lengths.toReversed()) {
    indexes.unshift(rest % length);
    rest = Math.floor(rest / length);
  }
  return indexes.join(",");
}

/** The number behind an enum's value, which is written as a class with this one member. */
export function enumNumber(record: Container): string | undefined {
  const number = record.kind === "class" && record.values.length === 1 ? record.member("value__") : undefined;
  return number?.kind === "primitive" ? primitiveText(number) : undefined;
}

/** A value on one line: a string cut at `limit`, a collection's size, nothing for other objects. */
function valueText(value: NrbfValue, limit?: number): string {
  if (value === null) return "null";
  if (value.kind === "string") return JSON.stringify(clip(value.value, limit));
  if (value.kind === "primitive") {
    return value.type === "Char" ? JSON.stringify(value.value) : clip(primitiveText(value));
  }
  if (value.kind === "array") {
    return value.lengths.length > 1 ? `${value.lengths.join(" × ")} items` : countOf(value.length, "item");
  }
  const collection = collectionOf(value);
  return collection ? countOf(collection.size, "item") : (enumNumber(value) ?? "");
}

export function childText({ value, count = 1 }: Child, limit?: number): string {
  return count > 1 ? countOf(count, "null") : valueText(value, limit);
}
