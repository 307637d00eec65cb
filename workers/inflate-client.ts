import { wrap, type Remote } from "comlink";
import type { Chunks } from "../src/format/byte-source.ts";
import type { WholeFile } from "../src/format/container/gzip.ts";
import type { MirrorFile } from "../src/model/mirror.ts";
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

export function inflateInOtherWorker(file: WholeFile): Chunks | undefined {
  return ready && inflateWith(ready, file);
}

async function* inflateWith(api: Remote<InflateApi>, file: WholeFile): Chunks {
  const id = await api.start(file.blob);
  const ask = () => {
    const batch = api.next(id);
    // After one failure the rest are never awaited.
    batch.catch(() => {});
    return batch;
  };
  const ahead = Array.from({ length: BATCHES_AHEAD }, ask);
  try {
    for (let batch = await ahead.shift(); batch; batch = await ahead.shift()) {
      ahead.push(ask());
      file.onRead(batch.bytesRead);
      origins.set(batch.bytes.buffer, { id, mirroredAt: batch.mirroredAt });
      yield batch.bytes;
    }
  } finally {
    void api.stop(id);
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
