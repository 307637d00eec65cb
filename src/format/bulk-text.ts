/**
 * Decodes the texts of which a large log has a gigabyte: its strings and its files. Chromium frees what a
 * TextDecoder makes only in a full collection, by when it is 300 MB, and what `fromCharCode` makes within
 * moments. That is quicker for a short text, but several times slower for a long one, where it takes over
 * only if a host asks for it.
 */

import { utf8 } from "./byte-reader.ts";

const SHORT_BYTES = 128;
const PIECE_BYTES = 512;
/** By length. Passing a plain array as arguments is twice as fast as passing a typed one. */
const codeLists: number[][] = [];

let isLean = false;

/** Trades speed for memory on this thread. The texts are the same either way. */
export function setLeanDecoding(isWanted: boolean): void {
  isLean = isWanted;
}

/** The decoder must be one for UTF-8. It decides about a leading mark and about invalid bytes. */
export function decodeBulk(bytes: Uint8Array, decoder = utf8): string {
  return (isLean || bytes.length <= SHORT_BYTES ? decodeAscii(bytes) : undefined) ?? decoder.decode(bytes);
}

function decodeAscii(bytes: Uint8Array): string | undefined {
  let text = "";
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const length = Math.min(PIECE_BYTES, bytes.length - start);
    const codes = (codeLists[length] ??= Array.from({ length }, () => 0));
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
