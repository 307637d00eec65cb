import { Gzip } from "fflate";
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from "pako";
import type { Chunks } from "../byte-source.ts";

/** A host's gzip decoder. It throws on any failure, and may lose output when it does. */
export type Inflater = (compressed: Chunks, file?: WholeFile) => Chunks;

/** A gzip encoder. A chunk is only lent to it: once it asks for the next, the memory may be used again. */
export type Deflater = (bytes: Chunks) => Chunks;

/** Given for a log's own gzip data, which is worth another thread. */
export interface WholeFile {
  /** The host may read this instead of the chunks. It then tells `onRead` how much gzip data it has taken. */
  packed?: PackedBlob;
  onRead(position: number): void;
  /** For a host that gives every byte of data that ends early. Failing instead has it all inflated again. */
  onCut(): void;
}

export interface PackedBlob {
  blob: Blob;
  /** Whether a zip has deflated the gzip data once more. */
  isDeflated: boolean;
}

export type GzipFault = "cut" | "checksum" | "corrupt";

export const GZIP_SIGNATURE = [0x1f, 0x8b];
const GZIP_ONLY_WINDOW_BITS = 15 + 16;
const OUTPUT_BYTES = 1 << 16;

/**
 * Inflates with the native decoder while it works. Browsers refuse a second member or trailing bytes
 * and drop queued output as they do, so after any failure the portable one goes on from the same place.
 */
export function gunzip(open: () => Chunks, native: Inflater, onFault: (fault: GzipFault) => void): Chunks {
  return withFallback(
    () => native(open()),
    () => portableGunzip(open(), onFault),
  );
}

/** Two ways to the same bytes. Where the first fails, the second takes over. */
export async function* withFallback(native: () => Chunks, portable: () => Chunks): Chunks {
  let delivered = 0;
  try {
    for await (const chunk of native()) {
      delivered += chunk.length;
      yield chunk;
    }
    return;
  } catch {
    // The portable decoder meets the same trouble, and can say what it is.
  }
  for await (const chunk of portable()) {
    // Chunks that were already delivered come out empty, so that the consumer can still pause or stop.
    yield chunk.subarray(delivered);
    delivered = Math.max(0, delivered - chunk.length);
  }
}

/**
 * Gives every byte up to a fault, joins members and ignores what follows the last one.
 * This uses pako's zlib calls because fflate checks no checksum and drops output before an error.
 */
export async function* portableGunzip(compressed: Chunks, onFault: (fault: GzipFault) => void): Chunks {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_ONLY_WINDOW_BITS);
  let members = 0;
  // Until a later member has given output, its bytes may just as well be padding.
  const isPastLastMember = () => members > 0 && stream.total_out === 0;
  for await (const chunk of compressed) {
    stream.input = chunk;
    stream.next_in = 0;
    stream.avail_in = chunk.length;
    do {
      stream.output = new Uint8Array(OUTPUT_BYTES);
      stream.next_out = 0;
      stream.avail_out = OUTPUT_BYTES;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (stream.next_out > 0) yield stream.output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) {
        members++;
        zlibInflateReset(stream);
      } else if (status !== Z_OK && status !== Z_BUF_ERROR) {
        if (!isPastLastMember()) onFault(/(data|length) check/.test(stream.msg) ? "checksum" : "corrupt");
        return;
      }
    } while (stream.avail_in > 0 || stream.avail_out === 0);
  }
  if (!isPastLastMember()) onFault("cut");
}

/** For an encoder that reads ahead, and so cannot work on lent chunks. */
export async function* copiesOf(chunks: Chunks): Chunks {
  for await (const chunk of chunks) yield chunk.slice();
}

/** For a host that has no encoder of its own. */
export async function* portableGzip(bytes: Chunks): Chunks {
  const output: Uint8Array[] = [];
  const gzip = new Gzip({ level: 4, mtime: 0 }, (chunk) => output.push(chunk));
  for await (const chunk of bytes) {
    gzip.push(chunk);
    yield* output.splice(0);
  }
  gzip.push(new Uint8Array(0), true);
  yield* output;
}
