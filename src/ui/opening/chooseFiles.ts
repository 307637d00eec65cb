import { readHandle } from "./handles.ts";
import { openFiles } from "./openFiles.ts";

export const fileInputId = "file-input";

/** Prefers the chooser that gives handles, since recent files and reloading need them. */
export function chooseFiles(): void {
  const picked = window.showOpenFilePicker?.({ multiple: true });
  if (!picked) return chooseByInput();
  picked
    .then((handles) => Promise.all(handles.map(readHandle)))
    .then(openFiles, (error: unknown) => {
      if (!wasDeclined(error)) chooseByInput();
    });
}

function chooseByInput(): void {
  document.getElementById(fileInputId)?.click();
}

/** The picker also fails in another site's frame, by policy, and under tools that intercept choosers. */
function wasDeclined(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError" && !/intercept/i.test(error.message);
}
