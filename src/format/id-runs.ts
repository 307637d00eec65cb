import type { ByteReader } from "./byte-reader.ts";

/** The first id of a stored string or list. The ones below it are reserved. */
export const FIRST_INDEX = 10;

const MAX_ID_BYTES = 4;

/** The ids of a table that are known to be good. */
export interface SoundIds {
  /** The reserved ids up to this one have a meaning. */
  readonly lastReservedId: number;
  /** So have all from FIRST_INDEX up to, but not including, this one. */
  readonly soundLimit: number;
}

/**
 * Steps over ids that come from `first` and `second` in turn. They are half of a log's numbers, so there is no call
 * or look-up for each.
 * At any doubt it returns false and leaves the reader in place, for the caller to look at them one by one.
 */
export function passIds(reader: ByteReader, count: number, first: SoundIds, second: SoundIds): boolean {
  const { bytes } = reader;
  let position = reader.position;
  if (position + MAX_ID_BYTES * count > bytes.length) return false;
  let limit = first.soundLimit;
  let otherLimit = second.soundLimit;
  for (let index = 0; index < count; index++) {
    let id = bytes[position++];
    if (id >= 0x80) {
      // Ids of two and three bytes come in no order, so they share a path and the processor need not guess.
      const middle = bytes[position++];
      const hasThird = middle >> 7;
      position += hasThird;
      const third = bytes[position - 1] & -hasThird;
      id = (id & 0x7f) | ((middle & 0x7f) << 7) | ((third & 0x7f) << 14);
      if (third >= 0x80) {
        if (bytes[position] >= 0x80) return false;
        id |= bytes[position++] << 21;
      }
    }
    if (id >= limit) return false;
    if (id < FIRST_INDEX && id > (index % 2 === 0 ? first : second).lastReservedId) return false;
    const usedLimit = limit;
    limit = otherLimit;
    otherLimit = usedLimit;
  }
  if (position > reader.end) return false;
  reader.position = position;
  return true;
}
