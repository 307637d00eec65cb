/** Compression by the standard streams, which browsers and Node both have. */

import { Gzip } from "fflate";
import type { Chunks } from "../byte-source.ts";

export function standardInflate(compressed: Chunks): Chunks {
  return through(compressed, new DecompressionStream("gzip"));
}

export function standardDeflate(bytes: Chunks): Chunks {
  if (typeof CompressionStream === "undefined") return portableDeflate(bytes);
  return through(bytes, new CompressionStream("gzip"));
}

/** Safari cannot iterate a stream. */
export async function* chunksOfStream(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function* through(chunks: Chunks, stream: CompressionStream | DecompressionStream): Chunks {
  const writer = stream.writable.getWriter();
  let failure: { error: unknown } | undefined;
  async function feed() {
    for await (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  }
  void feed().catch((error: unknown) => {
    failure = { error };
    return writer.abort(error).catch(() => {});
  });
  try {
    yield* chunksOfStream(stream.readable);
  } catch (error) {
    // Some platforms put an error of their own in the place of the source's.
    throw failure ? failure.error : error;
  }
}

async function* portableDeflate(bytes: Chunks): Chunks {
  const output: Uint8Array[] = [];
  const gzip = new Gzip({ level: 4, mtime: 0 }, (chunk) => output.push(chunk));
  for await (const chunk of bytes) {
    gzip.push(chunk);
    yield* output.splice(0);
  }
  gzip.push(new Uint8Array(0), true);
  yield* output;
}
