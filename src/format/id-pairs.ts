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
 * Steps over pairs of ids, which are half of a log's numbers, with no call or look-up for each.
 * At any doubt it returns false and leaves the reader in place, for the caller to look at them one by one.
 */
export function passIdPairs(reader: ByteReader, pairs: number, first: SoundIds, second: SoundIds): boolean {
  const { bytes } = reader;
  let position = reader.position;
  if (position + 2 * MAX_ID_BYTES * pairs > bytes.length) return false;
  let limit = first.soundLimit;
  let otherLimit = second.soundLimit;
  for (let left = 2 * pairs; left > 0; left--) {
    let byte = bytes[position++];
    let id = byte & 0x7f;
    if (byte >= 0x80) {
      id |= ((byte = bytes[position++]) & 0x7f) << 7;
      if (byte >= 0x80) id |= ((byte = bytes[position++]) & 0x7f) << 14;
      if (byte >= 0x80) id |= (byte = bytes[position++]) << 21;
      if (byte >= 0x80) return false;
    }
    if (id >= limit) return false;
    if (id < FIRST_INDEX && id > (left % 2 === 0 ? first : second).lastReservedId) return false;
    const usedLimit = limit;
    limit = otherLimit;
    otherLimit = usedLimit;
  }
  if (position > reader.end) return false;
  reader.position = position;
  return true;
}
