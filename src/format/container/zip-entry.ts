import { Inflate, inflateSync } from "fflate";
import { chunksOf, concat, type ByteSource, type Chunks } from "../byte-source.ts";
import { ByteWriter } from "../byte-writer.ts";
import { BinlogError, reasonOf } from "../errors.ts";
import { crc32 } from "./crc32.ts";
import { GZIP_SIGNATURE, withFallback, type Inflater, type PackedBlob } from "./gzip.ts";
import { dataOffsetOf, type ZipEntry } from "./zip-directory.ts";

const MAX_ENTRY_BYTES = 256 << 20;
const STORED = 0;
const DEFLATED = 8;
// Deflate expands up to a thousandfold, so small steps bound what one step can allocate.
const STEP_BYTES = 1 << 14;
const MAX_EXPANSION = 1032;
const SMALL_ENTRY_BYTES = 1 << 16;
/** Below this, starting a native stream costs more than it saves. */
const STREAMED_ENTRY_BYTES = 1 << 14;

/** Inflates raw deflate data at once. It may throw, and never makes much more than `size` bytes. */
export type EntryInflater = (compressed: Uint8Array, size: number) => Uint8Array;

/** The part of a host that reads entries faster. Whatever it refuses is read again without it. */
export interface NativeInflaters {
  inflate?: Inflater;
  inflateEntry?: EntryInflater;
  discard?(chunk: Uint8Array): void;
}

// The spare byte shows an entry that is larger than it claims.
const inflatePortably: EntryInflater = (compressed, size) =>
  inflateSync(compressed, { out: new Uint8Array(size + 1) });

function damaged(entry: ZipEntry, reason: string): BinlogError {
  return new BinlogError(`"${entry.name}" is damaged in its archive: ${reason}.`);
}

/** The entry's bytes as they inflate, unchecked: an entry that was cut gives what it has. */
export async function* entryChunks(source: ByteSource, entry: ZipEntry): Chunks {
  if (entry.isEncrypted)
    throw new BinlogError(`"${entry.name}" needs a password. Extract it from the zip first.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new BinlogError(`"${entry.name}" uses zip method ${entry.method}, not deflate. Extract it first.`);
  }
  const start = await dataOffsetOf(source, entry.headerOffset);
  if (start === undefined) throw damaged(entry, "its header is missing");
  const stored = chunksOf(source, start, start + entry.compressedSize);
  yield* entry.method === STORED ? stored : inflateEntry(stored, entry);
}

/** The same for a large entry, by the host's inflater as far as that gets. */
export async function* largeEntryChunks(source: ByteSource, entry: ZipEntry, inflate: Inflater): Chunks {
  const { crc } = entry;
  const start = await dataOffsetOf(source, entry.headerOffset);
  const portable = () => entryChunks(source, entry);
  if (entry.method !== DEFLATED || start === undefined || crc === undefined) return yield* portable();
  yield* withFallback(() => inflate(asGzip(source, start, entry, crc)), portable);
}

/** The entry as it lies in the zip, if that is a Blob. */
export async function packedBlobOf(source: ByteSource, entry: ZipEntry): Promise<PackedBlob | undefined> {
  const start = source.blob && (await dataOffsetOf(source, entry.headerOffset));
  if (!source.blob || start === undefined) return undefined;
  return {
    blob: source.blob.slice(start, start + entry.compressedSize),
    isDeflated: entry.method === DEFLATED,
  };
}

async function* inflateEntry(compressed: Chunks, entry: ZipEntry): Chunks {
  const output: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => output.push(bytes));
  for await (const chunk of compressed) {
    for (let at = 0; at < chunk.length; at += STEP_BYTES) {
      try {
        inflate.push(chunk.subarray(at, at + STEP_BYTES));
      } catch (error) {
        throw damaged(entry, reasonOf(error));
      }
      yield* output.splice(0);
    }
  }
}

/** The usual case, by the fastest means. Undefined if anything is amiss, which `entryChunks` then names. */
async function readQuickly(
  source: ByteSource,
  entry: ZipEntry,
  host: NativeInflaters,
): Promise<Uint8Array | undefined> {
  const { size, compressedSize, crc } = entry;
  if (entry.method !== DEFLATED || entry.isEncrypted || crc === undefined) return undefined;
  const start = await dataOffsetOf(source, entry.headerOffset);
  if (start === undefined) return undefined;
  const isSmall = compressedSize <= SMALL_ENTRY_BYTES;
  const prefersStream = !isSmall || (size >= STREAMED_ENTRY_BYTES && !host.inflateEntry);
  if (host.inflate && prefersStream)
    return gather(host.inflate(asGzip(source, start, entry, crc)), size, host);
  if (!isSmall) return undefined;
  const compressed = await source.read(start, start + compressedSize);
  if (size > compressed.length * MAX_EXPANSION) return undefined;
  const bytes = (host.inflateEntry ?? inflatePortably)(compressed, size);
  return bytes.length === size && crc32(bytes) === crc ? bytes : undefined;
}

/** Gzip holds the same data with the same checksum, so its inflater does the checking too. */
async function* asGzip(source: ByteSource, start: number, entry: ZipEntry, crc: number): Chunks {
  const { size, compressedSize } = entry;
  yield Uint8Array.of(...GZIP_SIGNATURE, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
  let missing = compressedSize;
  for await (const chunk of chunksOf(source, start, start + compressedSize)) {
    missing -= chunk.length;
    for (let at = 0; at < chunk.length; at += STEP_BYTES) yield chunk.subarray(at, at + STEP_BYTES);
  }
  // After data that is cut off, the trailer would be inflated as more of it.
  if (missing > 0) return;
  const trailer = new ByteWriter();
  trailer.i32(crc);
  trailer.i32(size);
  yield trailer.written;
}

/** Undefined unless the chunks come to exactly this size. */
async function gather(chunks: Chunks, size: number, host: NativeInflaters): Promise<Uint8Array | undefined> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of chunks) {
    length += piece.length;
    if (length > size) return undefined;
    pieces.push(piece);
  }
  if (length < size) return undefined;
  // A lone piece is copied too, since it may lie in a far larger buffer.
  const bytes = pieces.length === 1 ? pieces[0].slice() : concat(pieces);
  for (const piece of pieces) host.discard?.(piece);
  return bytes;
}

/** The entry's exact bytes, or an error that says why not. */
export async function readEntry(
  source: ByteSource,
  entry: ZipEntry,
  host: NativeInflaters = {},
): Promise<Uint8Array> {
  const tooLarge = () =>
    new BinlogError(`"${entry.name}" inflates past the limit of ${MAX_ENTRY_BYTES >> 20} MiB for one file.`);
  if (entry.size > MAX_ENTRY_BYTES) throw tooLarge();
  const usual = await readQuickly(source, entry, host).catch(() => undefined);
  if (usual) return usual;
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of entryChunks(source, entry)) {
    length += piece.length;
    if (entry.crc !== undefined && length > entry.size) throw damaged(entry, "it is larger than it claims");
    if (length > MAX_ENTRY_BYTES) throw tooLarge();
    pieces.push(piece);
  }
  const bytes = concat(pieces);
  if (length < entry.size) throw damaged(entry, "it ends early");
  if (entry.crc !== undefined && crc32(bytes) !== entry.crc) throw damaged(entry, "its checksum is wrong");
  return bytes;
}
