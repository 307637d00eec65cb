/** A second worker that reads and inflates a log, so that the first does nothing but index. */

import { expose, transfer } from "comlink";
import { blobSource, chunksOf, type Chunks } from "../src/format/byte-source.ts";
import type { PackedBlob } from "../src/format/container/gzip.ts";
import { MAX_OFFERED_BYTES } from "../src/format/pages.ts";
import { askAhead } from "./ask-ahead.ts";
import { MirrorWriter } from "./mirror-writer.ts";
import { inflateUpToCut } from "./native-gzip.ts";
import { discard, discardable } from "./spent-chunks.ts";

/** Small, so that the other worker soon has something to do. */
const FIRST_BATCH_BYTES = 1 << 17;
/** The decoder inflates each piece at once, and deflate can expand a thousandfold. */
const PIECE_BYTES = 1 << 17;
const READ_BYTES = 1 << 20;
/** Those of a download, which the other worker hands over only between its turns at indexing. */
const CHUNKS_AHEAD = 16;

type NextChunk = () => Promise<Uint8Array | undefined>;

export interface Batch {
  bytes: Uint8Array;
  bytesRead: number;
  /** Whether the data has turned out to end early. */
  isCut: boolean;
  /** Its position in the stream's mirror file, if it is there. */
  mirroredAt?: number;
}

/**
 * Reads into one buffer again and again, since the first use of memory costs as much as inflating does.
 * The decoder is done with a piece when it asks for the next.
 */
async function* readAll(blob: Blob): Chunks {
  const reader = tryReusingReader(blob);
  if (!reader) return yield* chunksOf(blobSource(blob));
  try {
    let next = await reader.read(new Uint8Array(READ_BYTES));
    for (; !next.done; next = await reader.read(new Uint8Array(next.value.buffer))) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** Safari has none. */
function tryReusingReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

async function* piecesOf(chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
}

function unpack({ blob, isDeflated }: PackedBlob): Chunks {
  return isDeflated ? inflateUpToCut(piecesOf(readAll(blob)), "deflate-raw") : readAll(blob);
}

async function* batchesOf(compressed: Chunks, mirror: MirrorWriter): AsyncGenerator<Batch, undefined> {
  let bytesRead = 0;
  let isCut = false;
  async function* pieces() {
    for await (const piece of piecesOf(compressed)) {
      bytesRead += piece.length;
      yield piece;
    }
  }
  const inflated = inflateUpToCut(pieces(), "gzip", () => (isCut = true));
  for await (const bytes of joined(inflated))
    yield { bytes, bytesRead, isCut, mirroredAt: mirror.append(bytes) };
}

/**
 * Browsers inflate 64 KiB at a time. The other worker pays for each chunk, and copies each record that lies
 * across two, so it is sent larger ones.
 */
async function* joined(chunks: Chunks): Chunks {
  let batch = new Uint8Array(FIRST_BATCH_BYTES);
  let used = 0;
  for await (const chunk of discardable(chunks)) {
    for (let rest = chunk; rest.length > 0;) {
      const part = rest.subarray(0, batch.length - used);
      batch.set(part, used);
      used += part.length;
      rest = rest.subarray(part.length);
      if (used < batch.length) continue;
      yield batch;
      batch = new Uint8Array(Math.min(2 * used, MAX_OFFERED_BYTES));
      used = 0;
    }
    discard(chunk);
  }
  yield batch.slice(0, used);
}

const streams = new Map<number, { batches: AsyncGenerator<Batch, undefined>; mirror: MirrorWriter }>();
let lastId = 0;

const api = {
  /** Takes a file, or a way to ask the other worker for one chunk after another. */
  start(input: PackedBlob | NextChunk): number {
    const compressed = typeof input === "function" ? askAhead(input, CHUNKS_AHEAD) : unpack(input);
    const mirror = new MirrorWriter();
    streams.set(++lastId, { batches: batchesOf(compressed, mirror), mirror });
    return lastId;
  },

  /** Undefined after the last batch. Calls may overlap, and are answered in order. */
  async next(id: number): Promise<Batch | undefined> {
    const batch = (await streams.get(id)?.batches.next())?.value;
    return batch && transfer(batch, [batch.bytes.buffer]);
  },

  async startMirror(id: number, fileName: string): Promise<void> {
    await streams.get(id)?.mirror.start(fileName);
  },

  stopMirror(id: number): void {
    streams.get(id)?.mirror.stop();
  },

  async stop(id: number): Promise<void> {
    api.stopMirror(id);
    await streams.get(id)?.batches.return(undefined);
    streams.delete(id);
  },
};

export type InflateApi = typeof api;

expose(api);
