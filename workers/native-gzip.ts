import type { Chunks } from "../src/format/byte-source.ts";
import { pipeChunks } from "../src/format/container/web-streams.ts";

export function inflateNatively(compressed: Chunks): Chunks {
  return pipeChunks(compressed, new DecompressionStream("gzip"));
}

export function inflateZipEntry(deflated: Chunks): Chunks {
  return pipeChunks(deflated, new DecompressionStream("deflate-raw"));
}

/** A browser is done with a chunk when it asks for the next, so it needs no copies. */
export function deflateNatively(bytes: Chunks): Chunks {
  return pipeChunks(bytes, new CompressionStream("gzip"));
}
