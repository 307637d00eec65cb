/** The .resources file that GenerateResource compiles from a .resx: a header, names, then values. */

import { BinlogError } from "../../format/errors.ts";
import { startsWithHeader } from "../../nrbf/header.ts";
import { NrbfError, Reader } from "../../nrbf/reader.ts";
import type { StoredEntries, StoredEntry } from "./file-kind.ts";

/** In version 2, lower type codes are primitives, strings, byte arrays and streams. */
const FIRST_USER_TYPE = 0x40;
/** The first of the formats that System.Resources.Extensions marks each value with. */
const BINARY_FORMATTER = 1;

interface Directory {
  version: number;
  /** Whether values of user types begin with a format and a length. */
  marksFormats: boolean;
  /** In the order of their values. */
  names: { name: string; start: number }[];
}

export function readResources(bytes: Uint8Array): StoredEntries {
  const directory = readDirectory(bytes);
  const entries: StoredEntry[] = [];
  directory.names.forEach(({ name, start }, i) => {
    // A value ends where the next begins, so that no bytes are decoded twice.
    const value = bytes.subarray(start, directory.names[i + 1]?.start);
    try {
      const payload = payloadIn(new Reader(value), directory);
      if (payload) entries.push({ name, bytes: payload });
    } catch (error) {
      if (!(error instanceof NrbfError)) throw error;
      entries.push({ name, error: `The value is damaged: ${error.reason}.` });
    }
  });
  return { entries, plainEntries: directory.names.length - entries.length, notices: [] };
}

function payloadIn(reader: Reader, { version, marksFormats }: Directory): Uint8Array | undefined {
  const typeCode = reader.varint();
  const rest = reader.bytes.subarray(reader.position);
  // Version 1 lists primitives among the user types, so only the bytes tell.
  if (version === 1) return startsWithHeader(rest) ? rest : undefined;
  if (typeCode < FIRST_USER_TYPE) return undefined;
  if (!marksFormats) return rest;
  return reader.varint() === BINARY_FORMATTER ? reader.take(reader.varint()) : undefined;
}

function readDirectory(bytes: Uint8Array): Directory {
  try {
    return parseDirectory(new Reader(bytes));
  } catch (error) {
    if (!(error instanceof NrbfError)) throw error;
    throw new BinlogError(`The .resources file is damaged at offset ${error.offset}: ${error.reason}.`);
  }
}

function parseDirectory(reader: Reader): Directory {
  // The magic number and the version of the outer header.
  reader.skip(8);
  const readerNames = new TextDecoder().decode(reader.take(reader.count()));
  const version = reader.int32();
  if (version !== 1 && version !== 2)
    throw new BinlogError(`.resources version ${version} is not supported.`);
  const count = reader.count();
  for (let types = reader.count(); types > 0; types--) reader.skip(reader.varint());
  // Padding to a multiple of eight, then a hash and a position for each name.
  reader.skip((-reader.position & 7) + 8 * count);
  const valuesStart = reader.count();
  const utf16 = new TextDecoder("utf-16le", { ignoreBOM: true });
  const names: Directory["names"] = [];
  while (names.length < count) {
    names.push({ name: utf16.decode(reader.take(reader.varint())), start: valuesStart + reader.count() });
  }
  names.sort((a, b) => a.start - b.start);
  return { version, marksFormats: readerNames.includes("DeserializingResourceReader"), names };
}
