/** The log that comes with the page: the sample, or the one inside a page that was saved as HTML. */

import type { LogSource } from "../state/store.ts";
import { spareWorker } from "../state/worker.ts";
import { errorMessage } from "../text/format.ts";
import { fileSource, openLog } from "./openLog.ts";

export const isSavedPage = import.meta.env.MODE === "single";
export const bundledLogTitle = isSavedPage ? "Open the saved log" : "Open the sample log";

const sampleName = "sample.binlog";

export function bundledSource(): LogSource {
  if (isSavedPage) {
    const [log, ...sidecars] = filesInPage();
    return { ...fileSource(log, sidecars), isBundled: true };
  }
  return {
    name: sampleName,
    isBundled: true,
    start: async (api, options, onProgress) =>
      api.openFile(await fetchOwnFile(sampleName), options, onProgress),
  };
}

export async function openBundledLog(): Promise<void> {
  await openLog(bundledSource());
}

/** Has the next log's worker practise on the sample. Nothing depends on it, so a failure is not reported. */
export function warmUpWorker(): void {
  if (isSavedPage) return;
  const { api } = spareWorker();
  fetchOwnFile(sampleName)
    .then((sample) => api.warmUp(sample))
    .catch(() => {});
}

/** A file of the site itself. */
export async function fetchOwnFile(name: string): Promise<File> {
  try {
    const response = await fetch(new URL(name, document.baseURI));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new File([await response.blob()], name);
  } catch (error) {
    throw new Error(`${name} could not be fetched (${errorMessage(error)}). Check the connection.`);
  }
}

/** The log, then its sidecars, as src/viewer/saved-page.ts writes them. */
function filesInPage(): File[] {
  const files = [...document.querySelectorAll<HTMLElement>("[data-file]")].map((element) => {
    const parts = [...element.children].map((part) => fromBase64(part.textContent));
    return new File(parts, element.dataset.file ?? "");
  });
  // A page that was cut off before its log then gets the explanation for an empty file.
  return files.length > 0 ? files : [new File([], "the saved log")];
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  // A page that was cut off can end in the middle of a group of four.
  const binary = atob(text.slice(0, text.length - (text.length % 4)));
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
