import { createEndpoint, proxy, transfer, wrap } from "comlink";
import type { WorkerApi } from "../../../workers/viewer.ts";
import { WorkerEndpoint } from "./worker-endpoint.ts";

/** Like comlink's `Remote`, but it also follows nested groups such as `api.tree`. */
type Asynchronous<T> = T extends (...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : { [Key in keyof T]: Asynchronous<T[Key]> };

export type LogApi = Asynchronous<WorkerApi>;

/** A worker holds one log. */
export interface LogWorker {
  api: LogApi;
  /** Rejects when the worker fails, since calls to a dead worker never settle. */
  crashed: Promise<never>;
  close(): Promise<void>;
}

const closeTimeoutMs = 2000;
let spare: LogWorker | null = null;

function startWorker(): LogWorker {
  const worker = new WorkerEndpoint(
    new Worker(new URL("../../../workers/viewer.ts", import.meta.url), { type: "module" }),
  );
  const api = wrap(worker) as unknown as LogApi;
  void api.connectPageReader(proxy(readBlob));
  const inflater = new WorkerEndpoint(
    new Worker(new URL("../../../workers/inflate.ts", import.meta.url), { type: "module" }),
  );
  const crashed = new Promise<never>((_, reject) => {
    const onCrash = (event: ErrorEvent) => reject(new Error(describeCrash(event)));
    worker.onError(onCrash);
    // Until it answers, and for good if it cannot start, the log's own worker inflates.
    void connect(inflater, api).then(() => inflater.onError(onCrash));
  });

  async function close() {
    // Closing deletes temporary files, but a busy or dead worker must not keep its memory for that.
    const timeout = new Promise((resolve) => setTimeout(resolve, closeTimeoutMs));
    await Promise.race([Promise.allSettled([api.close()]), timeout]);
    worker.terminate();
    inflater.terminate();
  }

  const started = { api, crashed, close };
  crashed.catch(() => {
    if (spare === started) spare = null;
  });
  return started;
}

async function readBlob(blob: Blob): Promise<ArrayBuffer> {
  const bytes = await blob.arrayBuffer();
  return transfer(bytes, [bytes]);
}

/** The page starts both workers, since Firefox now and then hangs when one starts the other. */
async function connect(inflater: WorkerEndpoint, api: LogApi): Promise<void> {
  const port = await wrap(inflater)[createEndpoint]();
  await api.connectInflater(transfer(port, [port]));
}

function describeCrash(event: ErrorEvent): string {
  if (event.message) return `The log reader stopped unexpectedly (${event.message}).`;
  return "The log reader could not be started. Check the connection and reload the page.";
}

/** The worker that the next log will get. Starting it early takes its start-up out of opening. */
export function spareWorker(): LogWorker {
  spare ??= startWorker();
  return spare;
}

export function takeWorker(): LogWorker {
  const worker = spareWorker();
  spare = null;
  return worker;
}
