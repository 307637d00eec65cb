import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline, Readable, type TransformOptions } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { createGunzip, createGzip, inflateRawSync, type ZlibOptions } from "node:zlib";
import { copiesOf, type WholeFile } from "../format/container/gzip.ts";
import type { SpillFile } from "../format/pages.ts";
import type { Host } from "../viewer/host.ts";

const MB = 1 << 20;

// zlib fills one chunk on the thread pool while the last is being indexed. Small chunks or an empty
// input queue would leave it waiting for the main thread.
const GUNZIP_OPTIONS: ZlibOptions & TransformOptions = {
  chunkSize: 2 * MB,
  readableHighWaterMark: 4 * MB,
  writableHighWaterMark: 2 * MB,
};

async function* inflate(chunks: AsyncIterable<Uint8Array>, file?: WholeFile): AsyncIterable<Uint8Array> {
  try {
    yield* inflateBeforeEnding(chunks);
  } catch (error) {
    const endsEarly = (error as NodeJS.ErrnoException).code === "Z_BUF_ERROR";
    if (!file || !endsEarly) throw error;
    file.onCut();
  }
}

/** zlib drops its queued output when data ends early. So it only learns of the end once there is none. */
async function* inflateBeforeEnding(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const gunzip = createGunzip(GUNZIP_OPTIONS);
  const input = Readable.from(chunks, { highWaterMark: 1 });
  let isAllInflated = false;
  function endOnceEmpty(): void {
    if (isAllInflated && gunzip.readableLength === 0) gunzip.end();
  }
  input.on("error", (error) => gunzip.destroy(error));
  input.on("end", () =>
    gunzip.flush(() => {
      isAllInflated = true;
      endOnceEmpty();
    }),
  );
  input.pipe(gunzip, { end: false });
  try {
    for await (const chunk of gunzip as AsyncIterable<Buffer>) {
      yield plainBytes(chunk);
      endOnceEmpty();
    }
  } finally {
    input.destroy();
  }
}

const SMALLEST_CHUNK = 64;

/** With a chunk of the file's own size, it is made in one piece and holds no other memory alive. */
function inflateEntry(compressed: Uint8Array, size: number): Uint8Array {
  const room = size + SMALLEST_CHUNK;
  return plainBytes(inflateRawSync(compressed, { chunkSize: room, maxOutputLength: room }));
}

// On a log, level 4 is twice as fast as the default and a few percent larger.
const GZIP_OPTIONS: ZlibOptions & TransformOptions = {
  level: 4,
  chunkSize: MB,
  writableHighWaterMark: 4 * MB,
};

async function* deflate(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const gzip = createGzip(GZIP_OPTIONS);
  pipeline(Readable.from(copiesOf(chunks), { highWaterMark: 1 }), gzip, () => {});
  for await (const chunk of gzip as AsyncIterable<Buffer>) yield plainBytes(chunk);
}

/** A Buffer's `slice` does not copy as a Uint8Array's does, so the engine is never handed one. */
export function plainBytes(buffer: Buffer): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

/** Without a name, the file vanishes with the process however that ends. Not every system allows it. */
function tryUnlink(path: string): boolean {
  try {
    unlinkSync(path);
    return true;
  } catch {
    return false;
  }
}

function openSpillFile(): SpillFile {
  const path = join(tmpdir(), `binlens-${randomUUID()}.tmp`);
  const file = openSync(path, "wx+", 0o600);
  const unlinked = tryUnlink(path);
  let closed = false;
  return {
    write(bytes, position) {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(file, bytes, done, bytes.length - done, position + done);
      }
    },
    read(into, position) {
      for (let done = 0; done < into.length;) {
        const count = readSync(file, into, done, into.length - done, position + done);
        if (count === 0) throw new Error("The temporary file is shorter than what was written to it.");
        done += count;
      }
    },
    close() {
      if (closed) return;
      closed = true;
      closeSync(file);
      if (!unlinked) rmSync(path, { force: true });
    },
  };
}

async function createSpillFile(): Promise<SpillFile | undefined> {
  try {
    return openSpillFile();
  } catch {
    // With no writable temporary folder, the pages stay in memory.
    return undefined;
  }
}

export const nodeHost: Host = {
  inflate,
  inflateEntry,
  deflate,
  pause: () => setImmediate(),
  createSpillFile,
};
