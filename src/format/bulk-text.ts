/**
 * Decodes the texts of which a large log has a gigabyte: its strings and its files. Chromium frees what a
 * TextDecoder makes only in a full collection, by when it is 300 MB, and what `fromCharCode` makes within
 * moments. That is several times slower, so it takes over only where a host asks for it.
 */

import { utf8 } from "./byte-reader.ts";

const PIECE_BYTES = 1024;
/** Passing a plain array as arguments is twice as fast as passing a typed one. */
const pieceCodes = Array.from({ length: PIECE_BYTES }, () => 0);

let isLean = false;

/** Trades speed for memory on this thread. The texts are the same either way. */
export function setLeanDecoding(isWanted: boolean): void {
  isLean = isWanted;
}

/** The decoder must be one for UTF-8. It decides about a leading mark and about invalid bytes. */
export function decodeBulk(bytes: Uint8Array, decoder = utf8): string {
  return (isLean ? decodeAscii(bytes) : undefined) ?? decoder.decode(bytes);
}

function decodeAscii(bytes: Uint8Array): string | undefined {
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, bytes.length - start);
    const codes = length === PIECE_BYTES ? pieceCodes : pieceCodes.slice(0, length);
    let allBits = 0;
    for (let i = 0; i < length; i++) {
      codes[i] = bytes[start + i];
      allBits |= codes[i];
    }
    if (allBits >= 0x80) return undefined;
    text += String.fromCharCode.apply(undefined, codes);
  }
  return text;
}
