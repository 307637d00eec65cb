import type { Chunks } from "../src/format/byte-source.ts";
import { pipeChunks } from "../src/format/container/web-streams.ts";
import { reasonOf } from "../src/format/errors.ts";

export function inflateNatively(compressed: Chunks): Chunks {
  return pipeChunks(compressed, new DecompressionStream("gzip"));
}

/** What Chromium and Firefox say when the data ends early. With other words it is just a failure, which costs only time. */
const ENDS_EARLY = /Compressed input was truncated|The input is ended without reaching the stream end/;

/** Data that is cut off, as by a killed build, is no failure here: all its bytes come, and then `onCut` is called. */
export async function* inflateUpToCut(
  compressed: Chunks,
  format: CompressionFormat,
  onCut?: () => void,
): Chunks {
  async function* thenWait(): Chunks {
    yield* compressed;
    // A failure drops the output that is still queued. The stream takes this chunk only once there is none.
    yield new Uint8Array(0);
  }
  try {
    yield* pipeChunks(thenWait(), new DecompressionStream(format));
  } catch (error) {
    if (!ENDS_EARLY.test(reasonOf(error))) throw error;
    onCut?.();
  }
}

/** A browser is done with a chunk when it asks for the next, so it needs no copies. */
export function deflateNatively(bytes: Chunks): Chunks {
  return pipeChunks(bytes, new CompressionStream("gzip"));
}
