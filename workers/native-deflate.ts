import type { Deflater } from "../src/format/container/gzip.ts";
import { pipeChunks } from "../src/format/container/web-streams.ts";

export const deflateNatively: Deflater = (bytes) => pipeChunks(bytes, new CompressionStream("gzip"));
