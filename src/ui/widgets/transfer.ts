/** Ways for data to leave the page, all of them at the user's request. */

import { toast, toastError, toastWithAction } from "../state/toast.ts";

/** Browsers read the blob some time after the click. */
const keepBlobMs = 60_000;

export function download(name: string, content: Blob | Uint8Array | string): void {
  // An opaque type keeps the browser from rendering a log's HTML or renaming the file.
  const blob = new Blob([content as BlobPart], { type: "application/octet-stream" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keepBlobMs);
}

export async function copyText(text: string, confirmation = "Copied"): Promise<void> {
  if (await tryCopying(text)) return toast(confirmation);
  // Safari copies only during a click or a key press, which is over when the text has come from the worker.
  async function run() {
    if (await tryCopying(text)) toast(confirmation);
    else toastError("The browser did not allow copying to the clipboard.");
  }
  toastWithAction("The browser needs one more click to copy this.", { title: "Copy", run });
}

async function tryCopying(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(text);
  }
}

/** Pages served over plain HTTP have no `navigator.clipboard`. */
function copyByCommand(text: string): boolean {
  function fill(event: ClipboardEvent) {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}
