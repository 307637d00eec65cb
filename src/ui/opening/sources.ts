/** A `.ProjectImports.zip` holds the source files of a log that was written without them. */

import { activeLog, findLog, refreshLog, type OpenLog } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import { errorMessage } from "../text/format.ts";
import { reportProblem, useOpening } from "./state.ts";

let waiting: File[] = [];

export function keepSourcesForNextLog(files: File[]): void {
  waiting.push(...files);
}

export async function attachWaitingSources(logId: number): Promise<void> {
  const log = findLog(logId);
  if (!log) return;
  const files = waiting;
  waiting = [];
  await Promise.all(files.map((file) => attach(log, file)));
}

/** For sources that came without a log. */
export async function addSources(file: File): Promise<void> {
  const log = activeLog();
  if (log && !useOpening.getState().pending) return attach(log, file);
  keepSourcesForNextLog([file]);
  toast(`${file.name} holds a build's source files, not its log. Open the .binlog and they will be added.`);
}

async function attach(log: OpenLog, file: File): Promise<void> {
  try {
    await log.api.addSourcesFile(file);
    refreshLog(log.id);
    toast(`Added the source files from ${file.name}`);
  } catch (error) {
    reportProblem(file.name, errorMessage(error));
  }
}
