/** Temporary files in the origin-private file system. */

import type { SpillFile } from "../src/format/pages.ts";

/** The synchronous handle, which only workers have and the DOM's types leave out. */
interface AccessHandle {
  read(into: Uint8Array, options: { at: number }): number;
  write(bytes: Uint8Array, options: { at: number }): number;
  close(): void;
}

/** The second lets several workers have the file open at once. */
type Mode = "readwrite" | "readwrite-unsafe";

type WorkerFileHandle = FileSystemFileHandle & {
  createSyncAccessHandle(options: { mode: Mode }): Promise<AccessHandle>;
};

declare const FileSystemSyncAccessHandle: { prototype: object };

type NamedFile = SpillFile & { name: string };

const FOLDER = "binlens-temporary";
const NO_ROOM = "the disk is full, or the browser allows this site no more of it";
const REMOVAL_TRIES = 5;
const REMOVAL_RETRY_MS = 200;
const removals: Promise<void>[] = [];
const filesOpening = new Set<WorkerFileHandle>();

async function openFolder(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create });
}

/** Chromium never answers if the file's object is collected as garbage meanwhile, so a reference to it is kept. */
async function openHandle(file: WorkerFileHandle, mode: Mode): Promise<AccessHandle> {
  filesOpening.add(file);
  try {
    return await file.createSyncAccessHandle({ mode });
  } finally {
    filesOpening.delete(file);
  }
}

/** A lock named after each file tells other tabs that it is in use. It goes when its worker does. */
function holdLock(name: string): Promise<() => void> {
  return new Promise((onHeld, onRefused) => {
    navigator.locks.request(name, () => new Promise<void>((release) => onHeld(release))).catch(onRefused);
  });
}

function isNamed(error: unknown, name: string): boolean {
  return error instanceof DOMException && error.name === name;
}

/** Undefined where there is no such file system, as in some private windows and on file: pages. */
export async function createSpillFile(): Promise<SpillFile | undefined> {
  try {
    return await createFile("readwrite");
  } catch (error) {
    if (isNamed(error, "QuotaExceededError")) throw new Error(NO_ROOM, { cause: error });
    return undefined;
  }
}

/** A file that another worker can join by its name. Undefined on any failure, and outside Chromium. */
export async function createSharedFile(): Promise<NamedFile | undefined> {
  try {
    return "mode" in FileSystemSyncAccessHandle.prototype ? await createFile("readwrite-unsafe") : undefined;
  } catch {
    return undefined;
  }
}

/** Closing it leaves the file to the worker that made it. */
export async function joinSharedFile(name: string): Promise<Omit<SpillFile, "read">> {
  const file = (await (await openFolder(false)).getFileHandle(name)) as WorkerFileHandle;
  const handle = await openHandle(file, "readwrite-unsafe");
  return { write: (bytes, at) => writeWhole(handle, bytes, at), close: () => handle.close() };
}

async function createFile(mode: Mode): Promise<NamedFile> {
  const name = `binlens-${crypto.randomUUID()}`;
  const folder = await openFolder(true);
  const releaseLock = await holdLock(name);
  const file = (await folder.getFileHandle(name, { create: true })) as WorkerFileHandle;
  const handle = await openHandle(file, mode);
  return {
    name,
    write: (bytes, at) => writeWhole(handle, bytes, at),
    read(into, at) {
      if (handle.read(into, { at }) !== into.length)
        throw new Error("The log's temporary file was cut short.");
    },
    close() {
      handle.close();
      removals.push(remove(folder, name).finally(releaseLock));
    },
  };
}

/** Out of room, some browsers throw and others write a part. */
function writeWhole(handle: AccessHandle, bytes: Uint8Array, at: number): void {
  try {
    if (handle.write(bytes, { at }) === bytes.length) return;
  } catch (error) {
    if (!isNamed(error, "QuotaExceededError")) throw error;
  }
  throw new Error(NO_ROOM);
}

/** A worker that was ended can keep its file open for a moment after it has lost its lock. */
async function remove(folder: FileSystemDirectoryHandle, name: string): Promise<void> {
  for (let tries = 0; tries < REMOVAL_TRIES; tries++) {
    try {
      return await folder.removeEntry(name);
    } catch (error) {
      if (isNamed(error, "NotFoundError")) return;
    }
    await new Promise((resolve) => setTimeout(resolve, REMOVAL_RETRY_MS));
  }
}

/** Resolves once the closed files are gone, so that the worker can be ended. */
export async function spillFilesRemoved(): Promise<void> {
  await Promise.allSettled(removals.splice(0));
}

/**
 * Deletes what a crashed or closed tab left behind, since a log can hold secrets. For a file that is still
 * in use it waits, in case its owner ends without deleting it, so this may never resolve.
 */
export async function sweepSpillFiles(): Promise<void> {
  try {
    const folder = await openFolder(false);
    const names: string[] = [];
    for await (const name of folder.keys()) names.push(name);
    await Promise.allSettled(names.map((name) => navigator.locks.request(name, () => remove(folder, name))));
  } catch {
    // No such folder, or no such file system: nothing to sweep.
  }
}
