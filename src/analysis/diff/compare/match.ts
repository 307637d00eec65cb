/** Ways to find the partner of each thing on the other side. */

import { pushTo } from "../../../format/collections.ts";
import { hashesOfTexts, unmatchedEntries } from "../hashes.ts";
import type { Both } from "../side.ts";

export interface Matching<T> {
  pairs: Both<T>[];
  /** What found no partner. */
  rest: Both<T[]>;
}

export function groupBy<T, Key>(values: Iterable<T>, keyOf: (value: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const value of values) pushTo(groups, keyOf(value), value);
  return groups;
}

/** Pairs things with equal keys. Several with one key pair up in order. */
export function matchBy<T>([before, after]: Both<T[]>, keyOf: (value: T) => unknown): Matching<T> {
  if (before.length === 0 || after.length === 0) return { pairs: [], rest: [before, after] };
  const waiting = groupBy([...before.keys()].toReversed(), (index) => keyOf(before[index]));
  const isTaken = new Uint8Array(before.length);
  const pairs: Both<T>[] = [];
  const added: T[] = [];
  for (const value of after) {
    const partner = waiting.get(keyOf(value))?.pop();
    if (partner === undefined) added.push(value);
    else {
      isTaken[partner] = 1;
      pairs.push([before[partner], value]);
    }
  }
  return { pairs, rest: [before.filter((_, index) => !isTaken[index]), added] };
}

/** The parts that only one side has. Two are the same if they have the same key. */
export function unmatched(parts: Both<string[]>, keyOf?: (part: string) => string): Both<string[]> {
  const hashes = mapBoth(parts, (side) => hashesOfTexts(keyOf ? side.map(keyOf) : side));
  return mapBoth(unmatchedEntries(...hashes), (indexes, side) => indexes.map((index) => parts[side][index]));
}

/** Every key once, with the last thing that has it on each side. */
export function byKey<T>(sides: Both<T[]>, keyOf: (value: T) => unknown): Both<T | undefined>[] {
  const found = new Map<unknown, Both<T | undefined>>();
  sides.forEach((values, side) => {
    for (const value of values) {
      const key = keyOf(value);
      let pair = found.get(key);
      if (!pair) found.set(key, (pair = [undefined, undefined]));
      pair[side] = value;
    }
  });
  return [...found.values()];
}

/** Names ignore case. */
export function byName<T>(sides: Both<T[]>, nameOf: (value: T) => string): Both<T | undefined>[] {
  return byKey(sides, (value) => nameOf(value).toLowerCase());
}

export function mapBoth<T, U>(both: Both<T>, map: (value: T, index: number) => U): Both<U> {
  return [map(both[0], 0), map(both[1], 1)];
}
