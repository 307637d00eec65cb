import { proxy, wrap, type Remote } from "comlink";
import type { Chunks } from "../src/format/byte-source.ts";
import type { WholeFile } from "../src/format/container/gzip.ts";
import type { MirrorFile } from "../src/model/mirror.ts";
import { askAhead } from "./ask-ahead.ts";
import type { InflateApi } from "./inflate.ts";
import { createSharedFile } from "./spill-file.ts";

/** Enough to keep the other worker busy, and little enough that its output does not pile up. */
const BATCHES_AHEAD = 12;

let ready: Remote<InflateApi> | undefined;
/** By a batch's buffer, since the scanner passes on views of it. */
const origins = new WeakMap<ArrayBufferLike, { id: number; mirroredAt?: number }>();

/** Takes the way to the inflating worker, which the page has started. */
export function connectInflater(port: MessagePort): void {
  ready = wrap<InflateApi>(port);
}

export function inflateInOtherWorker(compressed: Chunks, file: WholeFile): Chunks | undefined {
  return ready && inflateWith(ready, compressed, file);
}

async function* inflateWith(api: Remote<InflateApi>, compressed: Chunks, file: WholeFile): Chunks {
  const chunks = compressed[Symbol.asyncIterator]();
  const nextChunk = async () => {
    const next = await chunks.next();
    // Sending a view would send its whole buffer.
    return next.done ? undefined : next.value.slice();
  };
  const id = await api.start(file.packed ?? proxy(nextChunk));
  try {
    for await (const { bytes, bytesRead, isCut, mirroredAt } of askAhead(() => api.next(id), BATCHES_AHEAD)) {
      if (file.packed) file.onRead(bytesRead);
      if (isCut) file.onCut();
      origins.set(bytes.buffer, { id, mirroredAt });
      yield bytes;
    }
  } finally {
    void api.stop(id);
    void chunks.return?.();
  }
}

export async function createMirrorFile(chunk: Uint8Array): Promise<MirrorFile | undefined> {
  const api = ready;
  const id = origins.get(chunk.buffer)?.id;
  if (!api || id === undefined) return undefined;
  const file = await createSharedFile();
  if (!file) return undefined;
  await api.startMirror(id, file.name);
  return { ...file, positionOf, stopWriting: () => void api.stopMirror(id) };
}

function positionOf(chunk: Uint8Array): number | undefined {
  const position = origins.get(chunk.buffer)?.mirroredAt;
  return position === undefined ? undefined : position + chunk.byteOffset;
}
