/** A thread that holds one side of a comparison. `threaded-log.ts` starts it. */

import { workerData } from "node:worker_threads";
import { expose } from "comlink";
import { answerAll, type Question } from "../viewer/compare/batches.ts";
import { describeError } from "./errors.ts";
import { HeldLog } from "./held-log.ts";

let log: HeldLog | undefined;

/** An error's class does not cross to the other thread, so it is put into words here. */
function inWords(error: unknown): never {
  throw new Error(describeError(error));
}

const api = {
  /** Gives the log's notices. */
  async open(path: string, entry: string | undefined): Promise<string[]> {
    log = await HeldLog.open(path, entry).catch(inWords);
    return log.notices;
  },
  answer: (questions: Question[]) => answerAll(log!.viewer.compare, questions).catch(inWords),
  close: () => log?.close(),
};

export type LogThreadApi = typeof api;

expose(api, workerData);
