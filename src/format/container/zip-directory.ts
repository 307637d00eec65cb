/** Lists a zip without touching its entries' data. Zip libraries want the whole file in one buffer. */

import { utf8 } from "../byte-reader.ts";
import { sizeOf, type ByteSource } from "../byte-source.ts";
import { findDescriptor } from "./zip-descriptor.ts";

export interface ZipEntry {
  name: string;
  size: number;
  compressedSize: number;
  method: number;
  isEncrypted: boolean;
  /** Unknown for an entry that is cut off, if its header leaves the sizes for later. */
  crc: number | undefined;
  headerOffset: number;
}

export interface ZipDirectory {
  entries: ZipEntry[];
  /** The directory was missing or unreadable, so the entries were found by walking the file. */
  isDamaged: boolean;
}

const LOCAL_HEADER_BYTES = 30;
const LOCAL_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_ENTRY_BYTES = 46;
const END_RECORD = 0x06054b50;
const END_RECORD_BYTES = 22;
const ZIP64_END_RECORD = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_EXTRA = 1;
const NEEDS_ZIP64 = 0xffffffff;
const MAX_COMMENT_BYTES = 0xffff;
const ENCRYPTED = 1;
const SIZES_FOLLOW_DATA = 8;

export async function readZipDirectory(source: ByteSource): Promise<ZipDirectory> {
  const size = await sizeOf(source);
  const entries = await readCentralDirectory(source, size).catch((error: unknown) => {
    // A damaged offset or length makes the DataView throw.
    if (error instanceof RangeError) return undefined;
    throw error;
  });
  const found = entries ?? (await walkLocalHeaders(source, size));
  return { entries: found.filter((entry) => !entry.name.endsWith("/")), isDamaged: !entries };
}

/** Where an entry's data starts, or undefined if its header is not there. */
export async function dataOffsetOf(source: ByteSource, headerOffset: number): Promise<number | undefined> {
  const header = await readLocalHeader(source, headerOffset);
  return header && headerOffset + localHeaderLength(header);
}

async function readView(source: ByteSource, start: number, length: number): Promise<DataView> {
  const bytes = await source.read(start, start + length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const u16 = (view: DataView, at: number) => view.getUint16(at, true);
const u32 = (view: DataView, at: number) => view.getUint32(at, true);
const u64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function readCentralDirectory(source: ByteSource, size: number): Promise<ZipEntry[] | undefined> {
  const place = await locateDirectory(source, size);
  if (!place || place.offset + place.length > size) return undefined;
  const view = await readView(source, place.offset, place.length);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < view.byteLength;) {
    if (u32(view, at) !== DIRECTORY_ENTRY) return undefined;
    const extraAt = at + DIRECTORY_ENTRY_BYTES + u16(view, at + 28);
    const extraEnd = extraAt + u16(view, at + 30);
    if (extraEnd > view.byteLength) return undefined;
    const name = new Uint8Array(
      view.buffer,
      view.byteOffset + at + DIRECTORY_ENTRY_BYTES,
      u16(view, at + 28),
    );
    const entry: ZipEntry = {
      name: utf8.decode(name),
      size: u32(view, at + 24),
      compressedSize: u32(view, at + 20),
      method: u16(view, at + 10),
      isEncrypted: (u16(view, at + 8) & ENCRYPTED) !== 0,
      crc: u32(view, at + 16),
      headerOffset: u32(view, at + 42),
    };
    applyZip64(entry, view, extraAt, extraEnd);
    entries.push(entry);
    at = extraEnd + u16(view, at + 32);
  }
  return entries;
}

async function locateDirectory(source: ByteSource, size: number) {
  const tailLength = Math.min(size, ZIP64_LOCATOR_BYTES + END_RECORD_BYTES + MAX_COMMENT_BYTES);
  const tail = await readView(source, size - tailLength, tailLength);
  let at = tail.byteLength - END_RECORD_BYTES;
  while (at >= 0 && u32(tail, at) !== END_RECORD) at--;
  if (at < 0) return undefined;
  const locatorAt = at - ZIP64_LOCATOR_BYTES;
  if (locatorAt < 0 || u32(tail, locatorAt) !== ZIP64_LOCATOR) {
    return { length: u32(tail, at + 12), offset: u32(tail, at + 16) };
  }
  const recordOffset = u64(tail, locatorAt + 8);
  if (recordOffset > size) return undefined;
  const record = await readView(source, recordOffset, 56);
  return u32(record, 0) === ZIP64_END_RECORD
    ? { length: u64(record, 40), offset: u64(record, 48) }
    : undefined;
}

function applyZip64(entry: ZipEntry, view: DataView, start: number, end: number): void {
  for (let at = start; at + 4 <= end; at += 4 + u16(view, at + 2)) {
    if (u16(view, at) !== ZIP64_EXTRA) continue;
    const wideFields = (["size", "compressedSize", "headerOffset"] as const).filter(
      (key) => entry[key] === NEEDS_ZIP64,
    );
    wideFields.forEach((key, index) => (entry[key] = u64(view, at + 4 + 8 * index)));
  }
}

async function readLocalHeader(source: ByteSource, offset: number): Promise<DataView | undefined> {
  if (offset > (source.size ?? Infinity)) return undefined;
  const header = await readView(source, offset, LOCAL_HEADER_BYTES);
  return header.byteLength === LOCAL_HEADER_BYTES && u32(header, 0) === LOCAL_HEADER ? header : undefined;
}

function localHeaderLength(header: DataView): number {
  return LOCAL_HEADER_BYTES + u16(header, 26) + u16(header, 28);
}

/** A zip that was cut, or never closed by a killed build, still has a header before each entry. */
async function walkLocalHeaders(source: ByteSource, size: number): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let offset = 0;
  for (
    let header = await readLocalHeader(source, 0);
    header;
    header = await readLocalHeader(source, offset)
  ) {
    const nameAt = offset + LOCAL_HEADER_BYTES;
    const dataAt = offset + localHeaderLength(header);
    if (dataAt > size) break;
    const hasSizes = (u16(header, 6) & SIZES_FOLLOW_DATA) === 0;
    const descriptor = hasSizes ? undefined : await findDescriptor(source, dataAt);
    const compressedSize = hasSizes ? u32(header, 18) : (descriptor?.compressedSize ?? size - dataAt);
    entries.push({
      name: utf8.decode(await source.read(nameAt, nameAt + u16(header, 26))),
      size: descriptor?.size ?? u32(header, 22),
      compressedSize,
      method: u16(header, 8),
      isEncrypted: (u16(header, 6) & ENCRYPTED) !== 0,
      crc: hasSizes ? u32(header, 14) : descriptor?.crc,
      headerOffset: offset,
    });
    offset = dataAt + compressedSize + (descriptor?.byteLength ?? 0);
  }
  return entries;
}
