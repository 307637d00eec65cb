/** A log that is opened and read on another thread, so that both sides of a comparison are worked on at once. */

import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import { wrap, type Endpoint } from "comlink";
import { askInBatches } from "../viewer/compare/batches.ts";
import type { Comparable } from "../viewer/compare/compare-logs.ts";
import { describeError, UsageError } from "./errors.ts";
import type { LogThreadApi } from "./log-thread.ts";
import { printNotice } from "./output.ts";

/** This code runs from a chunk in dist/node/chunks. */
const THREAD_SCRIPT = "../log-thread.js";

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL(THREAD_SCRIPT, import.meta.url), {
    workerData: port2,
    transferList: [port2],
  });
  // Calls to a thread that has failed never settle.
  const crashed = once(worker, "error").then(([error]) => {
    throw new UsageError(describeError(error));
  });
  return { worker, crashed, api: wrap<LogThreadApi>(port1 as unknown as Endpoint) };
}

function asUsageError(error: Error): never {
  throw new UsageError(error.message);
}

/** Opening starts at once, beside `action`. The log's notices, or its fault, come when `action` asks for it. */
export async function withThreadedLog<T>(
  path: string,
  entry: string | undefined,
  action: (opened: () => Promise<Comparable>) => Promise<T>,
): Promise<T> {
  const { worker, crashed, api } = startThread();
  const opening = api.open(path, entry);
  opening.catch(() => {});

  async function opened(): Promise<Comparable> {
    for (const notice of await opening.catch(asUsageError)) printNotice(notice);
    return { compare: askInBatches((questions) => api.answer(questions).catch(asUsageError)) };
  }

  try {
    return await Promise.race([action(opened), crashed]);
  } finally {
    await Promise.race([api.close(), crashed]).finally(() => worker.terminate());
  }
}
