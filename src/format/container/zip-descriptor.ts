/** A zip that is written as a stream, as CI systems do, has each entry's sizes in a descriptor after its data. */

import type { ByteSource } from "../byte-source.ts";

export interface Descriptor {
  crc: number;
  compressedSize: number;
  size: number;
  /** Of the descriptor itself. */
  byteLength: number;
}

const SIGNATURE = 0x08074b50;
const FIRST_BYTE = SIGNATURE & 0xff;
const SHORT_BYTES = 16;
const ZIP64_BYTES = 24;
const FIRST_WINDOW_BYTES = 1 << 12;
const MAX_WINDOW_BYTES = 1 << 20;

/** Undefined if the zip ends inside the entry. */
export async function findDescriptor(source: ByteSource, dataAt: number): Promise<Descriptor | undefined> {
  for (let from = dataAt; ;) {
    // Most entries are small, so the window starts small.
    const length = Math.min(FIRST_WINDOW_BYTES + from - dataAt, MAX_WINDOW_BYTES);
    const bytes = await source.read(from, from + length + ZIP64_BYTES);
    if (bytes.length === 0) return undefined;
    for (let at = bytes.indexOf(FIRST_BYTE); at >= 0 && at < length; at = bytes.indexOf(FIRST_BYTE, at + 1)) {
      const found = readDescriptor(bytes.subarray(at));
      // Data can hold the signature too, but not followed by its own length.
      if (found?.compressedSize === from + at - dataAt) return found;
    }
    from += length;
  }
}

function readDescriptor(bytes: Uint8Array): Descriptor | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u32 = (at: number) => view.getUint32(at, true);
  if (bytes.length < SHORT_BYTES || u32(0) !== SIGNATURE) return undefined;
  const [crc, compressedSize] = [u32(4), u32(8)];
  // Zip64 has zeros where the short form has the size. So has an empty entry, but a header follows that.
  const isZip64 = bytes.length >= ZIP64_BYTES && u32(12) === 0 && (crc !== 0 || u32(16) === 0);
  return {
    crc,
    compressedSize,
    size: u32(isZip64 ? 16 : 12),
    byteLength: isZip64 ? ZIP64_BYTES : SHORT_BYTES,
  };
}
