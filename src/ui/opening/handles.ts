/** A handle names a file on disk, so the file can be read again after a rebuild. Only some browsers have them. */

import { toastError } from "../state/toast.ts";

export interface FileHandle extends FileSystemFileHandle {
  requestPermission?(): Promise<PermissionState>;
}

declare global {
  interface Window {
    showOpenFilePicker?(options: { multiple: boolean }): Promise<FileHandle[]>;
    launchQueue?: { setConsumer(consume: (launch: { files: FileHandle[] }) => void): void };
  }
  interface DataTransferItem {
    getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
  }
}

const handles = new WeakMap<File, Promise<FileSystemHandle | null | undefined>>();

export async function handleOf(file: File): Promise<FileHandle | undefined> {
  const handle = await handles.get(file);
  return handle?.kind === "file" ? (handle as FileHandle) : undefined;
}

/** The file as it is now. The browser may ask the user first. */
export async function readHandle(handle: FileHandle): Promise<File> {
  if ((await handle.requestPermission?.()) === "denied") throw new Error("Reading it was not allowed.");
  const file = await handle.getFile().catch((error: unknown) => {
    const isGone = error instanceof DOMException && error.name === "NotFoundError";
    throw isGone ? new Error("The file has been moved or deleted.") : error;
  });
  handles.set(file, Promise.resolve(handle));
  return file;
}

/** None if the user declines. Fails in another site's frame, by policy, and under tools that intercept choosers. */
export async function pickFiles(): Promise<File[]> {
  const picked = await window.showOpenFilePicker?.({ multiple: true }).catch((error: unknown) => {
    const isAborted = error instanceof DOMException && error.name === "AbortError";
    if (isAborted && !/intercept/i.test(error.message)) return [];
    throw error;
  });
  return Promise.all((picked ?? []).map(readHandle));
}

/** Must be called during the drop event, after which the items are gone. */
export function noteDroppedHandles(files: File[], data: DataTransfer): void {
  // Outside a secure context, asking for a handle ends the tab in some versions of Chromium.
  if (!isSecureContext) return;
  const items = [...data.items].filter((item) => item.kind === "file");
  for (const [index, file] of files.entries()) {
    const handle = items[index]?.getAsFileSystemHandle?.().catch(() => null);
    if (handle) handles.set(file, handle);
  }
}

/** The installed app is handed the files that are opened with it in the file manager. */
export function onLaunch(open: (files: File[]) => Promise<void>): void {
  window.launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) Promise.all(files.map(readHandle)).then(open, toastError);
  });
}
