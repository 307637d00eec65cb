import { NrbfError, type Reader } from "./reader.ts";

const HEADER_BYTES = 17;
const VERSION_OFFSET = 9;
/** Major 1, minor 0. */
const VERSION = [1, 0, 0, 0, 0, 0, 0, 0];

/** Whether the bytes begin as a payload does. It looks at the first 17 only. */
export function startsWithHeader(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && VERSION.every((byte, i) => bytes[VERSION_OFFSET + i] === byte);
}

/** Returns the id of the root record. */
export function readHeader(reader: Reader): number {
  if (!startsWithHeader(reader.bytes)) throw new NrbfError(0, "the BinaryFormatter header is missing");
  return reader.view.getInt32(reader.skip(HEADER_BYTES) + 1, true);
}
