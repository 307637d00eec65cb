/** Between chunks and the standard streams, which browsers and Node both have. */

import type { Chunks } from "../byte-source.ts";

/** Safari cannot iterate a stream. */
async function* chunksOfStream(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export async function* pipeChunks(
  chunks: Chunks,
  stream: ReadableWritablePair<Uint8Array, BufferSource>,
): Chunks {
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
