/**
 * Frees inflated and deflated chunks as soon as they are read. Chromium frees the buffers that it made itself only
 * in a full collection, which beside a large open log is rare. And memory that is used again is faster than fresh.
 */

import type { Chunks } from "../src/format/byte-source.ts";

const ownChunks = new WeakSet<Uint8Array>();
/** What is transferred through a channel whose far end is closed is dropped at once. */
const { port1: nowhere, port2: farEnd } = new MessageChannel();
farEnd.close();

/** Notes the chunks that have a buffer to themselves, so that `discard` can tell them from a file's own bytes. */
export async function* discardable(chunks: Chunks): Chunks {
  for await (const chunk of chunks) {
    if (chunk.byteLength === chunk.buffer.byteLength) ownChunks.add(chunk);
    yield chunk;
  }
}

export function discard(chunk: Uint8Array): void {
  if (ownChunks.delete(chunk)) nowhere.postMessage(null, [chunk.buffer]);
}
