import type { FileHandler } from "../shell/feature.ts";
import { contributions } from "../shell/registry.ts";
import { activeLog } from "../state/store.ts";
import { spareWorker } from "../state/worker.ts";
import { errorMessage } from "../text/format.ts";
import { pickFiles } from "./handles.ts";
import { fileSource, openLogs } from "./openLog.ts";
import { rememberLogs } from "./recent.ts";
import { addSources, sidecarsOf } from "./sources.ts";
import { reportProblem } from "./state.ts";

export const fileInputId = "file-input";

/** Prefers the picker that gives handles, since recent files and reloading need them. */
export function chooseFiles(): void {
  const chooseByInput = () => document.getElementById(fileInputId)?.click();
  if (window.showOpenFilePicker) pickFiles().then(openFiles, chooseByInput);
  else chooseByInput();
}

/** Takes whatever was dropped, pasted or chosen. Files are told apart by content, not by name. */
export async function openFiles(files: File[]): Promise<void> {
  const handedAt = performance.now();
  const kinds = await Promise.all(files.map(dispatch));
  const logs = files.filter((_, index) => kinds[index] === "log");
  const sources = files.filter((_, index) => kinds[index] === "sources");
  if (logs.length === 0) {
    await Promise.all(sources.map(addSources));
    return;
  }
  // The Compare view asks for another log, so there one more joins those that are open.
  const keepOthers = logs.length === 1 && activeLog()?.place.view === "compare";
  const opened = await openLogs(
    logs.map((log, index) => ({
      source: fileSource(log, sidecarsOf(log, logs, sources)),
      keepOthers,
      handedAt: index === 0 ? handedAt : undefined,
    })),
  );
  await rememberLogs(opened);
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
