import type { FileHandler } from "../shell/feature.ts";
import { contributions } from "../shell/registry.ts";
import { toast } from "../state/toast.ts";
import { spareWorker } from "../state/worker.ts";
import { errorMessage } from "../text/format.ts";
import { fileSource, openLog } from "./openLog.ts";
import { addSources, keepSourcesForNextLog } from "./sources.ts";
import { reportProblem } from "./state.ts";

export const fileInputId = "file-input";

export function chooseFiles(): void {
  document.getElementById(fileInputId)?.click();
}

/** Takes whatever was dropped, pasted or chosen. Files are told apart by content, not by name. */
export async function openFiles(files: File[]): Promise<void> {
  const handedAt = performance.now();
  const kinds = await Promise.all(files.map(dispatch));
  const [log, ...otherLogs] = files.filter((_, index) => kinds[index] === "log");
  const sources = files.filter((_, index) => kinds[index] === "sources");
  if (!log) {
    await Promise.all(sources.map(addSources));
    return;
  }
  if (otherLogs.length > 0) toast(`One log is shown at a time: opening ${log.name}`);
  keepSourcesForNextLog(sources);
  await openLog(fileSource(log), { handedAt });
}

/** Gives the file to a feature that wants it, or else says what it is. */
async function dispatch(file: File): Promise<"log" | "sources" | "done"> {
  try {
    const handler = await findHandler(file);
    if (!handler) {
      const worker = spareWorker();
      return await Promise.race([worker.api.identify(file), worker.crashed]);
    }
    await handler.open(file);
  } catch (error) {
    reportProblem(file.name, errorMessage(error));
  }
  return "done";
}

async function findHandler(file: File): Promise<FileHandler | undefined> {
  const handlers = contributions("fileHandlers");
  const accepted = await Promise.all(handlers.map(async (handler) => handler.accepts(file)));
  return handlers[accepted.indexOf(true)];
}

export async function openSample(): Promise<void> {
  const name = "sample.binlog";
  try {
    const response = await fetch(new URL(name, document.baseURI));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    await openLog(fileSource(new File([await response.blob()], name)));
  } catch (error) {
    reportProblem(name, `The sample could not be fetched (${errorMessage(error)}). Check the connection.`);
  }
}
