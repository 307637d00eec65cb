import { wrap, type Remote } from "comlink";
import type { Chunks } from "../src/format/byte-source.ts";
import type { WholeFile } from "../src/format/container/gzip.ts";
import type { InflateApi } from "./inflate.ts";

/** Enough to keep the other worker busy, and little enough that its output does not pile up. */
const BATCHES_AHEAD = 12;

let ready: Remote<InflateApi> | undefined;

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
      yield batch.bytes;
    }
  } finally {
    void api.stop(id);
  }
}
