import type { Chunks } from "../src/format/byte-source.ts";
import { pipeChunks } from "../src/format/container/web-streams.ts";

export function inflateNatively(compressed: Chunks): Chunks {
  return pipeChunks(compressed, new DecompressionStream("gzip"));
}

export function deflateNatively(bytes: Chunks): Chunks {
  return pipeChunks(bytes, new CompressionStream("gzip"));
}
