/** Quick checks of the ids in the chunk at hand. They are half of a log's numbers. */

import { lengthOfNumber, numberIn, wordAt } from "./chunk-at-hand.ts";

/** The first id of a stored string or list. The ones below it are reserved. */
export const FIRST_INDEX = 10;

/** In the place of a position: the quick way cannot tell, and the careful one must look. */
export const DOUBT = -1;

/** Of the reserved ids, 0 is null and 1 is empty. The id must not be negative. */
export function isSoundString(id: number, limit: number): boolean {
  return id < limit && (id >= FIRST_INDEX || id <= 1);
}

export function isSoundList(id: number, limit: number): boolean {
  return id < limit && (id >= FIRST_INDEX || id === 0);
}

/** Steps over string ids, and returns where they end. */
export function passStrings(start: number, end: number, count: number, limit: number): number {
  let position = start | 0;
  for (let left = count | 0; left > 0; left--) {
    const word = wordAt(position);
    const length = lengthOfNumber(word);
    position = (position + length) | 0;
    if (length === 0 || position > end || !isSoundString(numberIn(word), limit)) return DOUBT;
  }
  return position;
}

/** Steps over items, each a string id and a list id, and returns where they end. */
export function passItems(
  start: number,
  end: number,
  count: number,
  stringLimit: number,
  listLimit: number,
): number {
  let position = start | 0;
  for (let left = count | 0; left > 0; left--) {
    const spec = wordAt(position);
    position = (position + lengthOfNumber(spec)) | 0;
    // If the first number is too long, this is the same one again.
    const metadata = wordAt(position);
    const length = lengthOfNumber(metadata);
    position = (position + length) | 0;
    if (length === 0 || position > end) return DOUBT;
    if (!isSoundString(numberIn(spec), stringLimit) || !isSoundList(numberIn(metadata), listLimit))
      return DOUBT;
  }
  return position;
}
