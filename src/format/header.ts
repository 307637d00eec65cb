import { ByteReader } from "./byte-reader.ts";
import { BinlogError } from "./errors.ts";
import { FRAMED_VERSION, NEWEST_VERSION } from "./layouts.ts";

export interface Header {
  version: number;
  minimumReaderVersion: number;
  byteLength: number;
}

export const MAX_HEADER_BYTES = 8;
// The format has no signature, so a small first number is all that marks a log.
const MAX_PLAUSIBLE_VERSION = 9999;

/** The header, or undefined if these bytes do not start a log. */
export function readHeader(bytes: Uint8Array): Header | undefined {
  if (bytes.length < 4) return undefined;
  const reader = new ByteReader().seek(bytes, 0);
  const version = reader.i32();
  if (version < 1 || version > MAX_PLAUSIBLE_VERSION) return undefined;
  const short = { version, minimumReaderVersion: version, byteLength: 4 };
  if (version < FRAMED_VERSION) return short;
  if (bytes.length < MAX_HEADER_BYTES) return undefined;
  const minimumReaderVersion = reader.i32();
  // Development builds wrote format 18 before it had the second number.
  if (version === FRAMED_VERSION && minimumReaderVersion >>> 0 > FRAMED_VERSION) return short;
  if (minimumReaderVersion < 1 || minimumReaderVersion > MAX_PLAUSIBLE_VERSION) return undefined;
  return { version, minimumReaderVersion, byteLength: MAX_HEADER_BYTES };
}

export function assertReadable({ version, minimumReaderVersion }: Header): void {
  if (version <= NEWEST_VERSION || minimumReaderVersion <= NEWEST_VERSION) return;
  throw new BinlogError(
    `This log has format ${version} and needs a reader for format ${minimumReaderVersion} or later. ` +
      `This version of Binlens reads up to format ${NEWEST_VERSION}: update Binlens.`,
  );
}
