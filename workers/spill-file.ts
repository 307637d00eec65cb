/** Temporary files in the origin-private file system. */

import type { SpillFile } from "../src/format/pages.ts";

/** The synchronous handle, which only workers have and the DOM's types leave out. */
interface AccessHandle {
  read(into: Uint8Array, options: { at: number }): number;
  write(bytes: Uint8Array, options: { at: number }): number;
  close(): void;
}

type WorkerFileHandle = FileSystemFileHandle & { createSyncAccessHandle(): Promise<AccessHandle> };

const FOLDER = "binlens-temporary";
const removals: Promise<void>[] = [];

async function openFolder(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create });
}

/** A lock named after each file tells other tabs that it is in use. It goes when its worker does. */
function holdLock(name: string): Promise<() => void> {
  return new Promise((onHeld, onRefused) => {
    navigator.locks.request(name, () => new Promise<void>((release) => onHeld(release))).catch(onRefused);
  });
}

/** Undefined where there is no such file system, as in some private windows and on file: pages. */
export async function createSpillFile(): Promise<SpillFile | undefined> {
  try {
    const name = `binlens-${crypto.randomUUID()}`;
    const folder = await openFolder(true);
    const releaseLock = await holdLock(name);
    const file = (await folder.getFileHandle(name, { create: true })) as WorkerFileHandle;
    const handle = await file.createSyncAccessHandle();
    return {
      write(bytes, at) {
        if (handle.write(bytes, { at }) !== bytes.length) throw new Error("the disk is full");
      },
      read(into, at) {
        if (handle.read(into, { at }) !== into.length)
          throw new Error("The log's temporary file was cut short.");
      },
      close() {
        handle.close();
        removals.push(folder.removeEntry(name).finally(releaseLock));
      },
    };
  } catch {
    return undefined;
  }
}

/** Resolves once the closed files are gone, so that the worker can be ended. */
export async function spillFilesRemoved(): Promise<void> {
  await Promise.allSettled(removals.splice(0));
}

/** Deletes what a crashed or closed tab left behind, since a log can hold secrets. */
export async function sweepSpillFiles(): Promise<void> {
  try {
    const folder = await openFolder(false);
    const names: string[] = [];
    for await (const name of folder.keys()) names.push(name);
    const removeIfFree = (name: string) =>
      navigator.locks.request(
        name,
        { ifAvailable: true },
        async (lock) => lock && (await folder.removeEntry(name)),
      );
    await Promise.allSettled(names.map(removeIfFree));
  } catch {
    // No such folder, or no such file system: nothing to sweep.
  }
}
