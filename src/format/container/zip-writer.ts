/** Writes a zip as it goes, with the sizes in each local header as MSBuild has them. */

import { deflateSync } from "fflate";
import { chunksOf, type ByteSource, type Chunks } from "../byte-source.ts";
import { ByteWriter } from "../byte-writer.ts";
import { BinlogError } from "../errors.ts";
import { crc32 } from "./crc32.ts";
import { dataOffsetOf, type ZipEntry } from "./zip-directory.ts";

export interface NewEntry {
  name: string;
  size: number;
  compressedSize: number;
  method: number;
  crc: number;
  data: Chunks | Uint8Array[];
}

const DEFLATED = 8;
const UTF8_NAME = 1 << 11;
const FIRST_OF_1980 = (1 << 5) | 1;
const VERSION = 20;
const ZIP64_VERSION = 45;
const MAX_PLAIN_ENTRIES = 0xffff;
const MAX_ZIP_BYTES = 2 ** 32 - 1;

export function entryOfBytes(name: string, bytes: Uint8Array): NewEntry {
  const data = deflateSync(bytes);
  const sizes = { size: bytes.length, compressedSize: data.length };
  return { name, ...sizes, method: DEFLATED, crc: crc32(bytes), data: [data] };
}

/** An entry of another zip, still compressed. Undefined if its header does not say enough for that. */
export async function copiedEntry(source: ByteSource, entry: ZipEntry): Promise<NewEntry | undefined> {
  const start = await dataOffsetOf(source, entry.headerOffset);
  const { crc, compressedSize } = entry;
  if (start === undefined || crc === undefined || entry.isEncrypted) return undefined;
  if (start + compressedSize > (source.size ?? 0)) return undefined;
  return { ...entry, crc, data: chunksOf(source, start, start + compressedSize) };
}

/** The name that MSBuild gives a file in its archive. */
export function entryNameOf(path: string): string {
  return path.replaceAll(":", "").replaceAll("\\\\", "\\").replaceAll("/", "\\");
}

export async function* writeZip(entries: AsyncIterable<NewEntry> | Iterable<NewEntry>): Chunks {
  const directory = new ByteWriter();
  const header = new ByteWriter();
  let offset = 0;
  let count = 0;
  for await (const entry of entries) {
    const name = new TextEncoder().encode(entry.name);
    if (name.length > 0xffff) throw new BinlogError("A file's path is too long for a zip.");
    writeDirectoryEntry(directory, entry, name, offset);
    header.i32(0x04034b50);
    writeSharedFields(header, entry, name);
    header.bytes(name);
    offset += header.length + entry.compressedSize;
    count++;
    if (offset >= MAX_ZIP_BYTES) throw new BinlogError("The source files take more than 4 GiB as a zip.");
    yield header.take();
    yield* entry.data;
  }
  writeEnd(directory, count, offset);
  yield directory.take();
}

function writeSharedFields(out: ByteWriter, entry: NewEntry, name: Uint8Array): void {
  const flags = name.length === entry.name.length ? 0 : UTF8_NAME;
  for (const field of [VERSION, flags, entry.method, 0, FIRST_OF_1980]) out.u16(field);
  for (const field of [entry.crc, entry.compressedSize, entry.size]) out.i32(field);
  out.u16(name.length);
  out.u16(0);
}

function writeDirectoryEntry(out: ByteWriter, entry: NewEntry, name: Uint8Array, offset: number): void {
  out.i32(0x02014b50);
  out.u16(VERSION);
  writeSharedFields(out, entry, name);
  // No comment, disk number or attributes.
  out.bytes(new Uint8Array(10));
  out.i32(offset);
  out.bytes(name);
}

function writeEnd(out: ByteWriter, count: number, offset: number): void {
  const { length } = out;
  if (count >= MAX_PLAIN_ENTRIES) {
    out.i32(0x06064b50);
    out.i64(44n);
    for (const field of [ZIP64_VERSION, ZIP64_VERSION, 0, 0, 0, 0]) out.u16(field);
    for (const field of [count, count, length, offset]) out.i64(BigInt(field));
    out.i32(0x07064b50);
    out.i32(0);
    out.i64(BigInt(offset + length));
    out.i32(1);
  }
  const shortCount = Math.min(count, MAX_PLAIN_ENTRIES);
  out.i32(0x06054b50);
  for (const field of [0, 0, shortCount, shortCount]) out.u16(field);
  out.i32(length);
  out.i32(offset);
  out.u16(0);
}
