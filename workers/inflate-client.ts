import { wrap, type Remote } from "comlink";
import type { Chunks } from "../src/format/byte-source.ts";
import type { WholeFile } from "../src/format/container/gzip.ts";
import type { InflateApi } from "./inflate.ts";

/** Enough to keep the other worker busy, and little enough that its output does not pile up. */
const BATCHES_AHEAD = 6;

let ready: Remote<InflateApi> | undefined;

/** Starts the inflating worker. Until it answers, and wherever it cannot start, inflating stays in this one. */
export async function startInflateWorker(): Promise<void> {
  try {
    const api = wrap<InflateApi>(new Worker(new URL("./inflate.ts", import.meta.url), { type: "module" }));
    await api.stop(0);
    ready = api;
  } catch {
    // A page from file: or an older browser cannot start a worker from a worker.
  }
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
      yield* batch.chunks;
    }
  } finally {
    void api.stop(id);
  }
}
