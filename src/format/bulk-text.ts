import { utf8 } from "./byte-reader.ts";

/** As many arguments as every engine takes in one call. */
const PIECE_BYTES = 8192;

/**
 * Decodes UTF-8 that is read once and dropped, of which a large log has a gigabyte. Chromium frees the strings
 * that a TextDecoder makes only in a full collection, and those of `fromCharCode` within moments. That is
 * slower, and keeps about 60 MB off the peak.
 */
export function decodeBulk(bytes: Uint8Array): string {
  if (!isAscii(bytes)) return utf8.decode(bytes);
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + PIECE_BYTES));
  return text;
}

function isAscii(bytes: Uint8Array): boolean {
  let bits = 0;
  for (let at = 0; at < bytes.length; at++) bits |= bytes[at];
  return bits < 0x80;
}
