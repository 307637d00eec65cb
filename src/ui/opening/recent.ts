/** Recent logs are kept as handles: the browser stores where a file is, and nothing of what it holds. */

import { create } from "zustand";
import type { OpenLog } from "../state/store.ts";
import { handleOf, type FileHandle } from "./handles.ts";

export interface RecentLog {
  handle: FileHandle;
  sidecars: FileHandle[];
  openedAt: number;
}

const mostRecent = 6;
/** Raise the version when the stored shape changes: older values are then ignored. */
const key = "recent:1";
const storeName = "values";

export const useRecent = create<{ logs: RecentLog[] }>(() => ({ logs: [] }));

export async function loadRecentLogs(): Promise<RecentLog[]> {
  const stored: unknown = await request("readonly", (store) => store.get(key));
  const logs = Array.isArray(stored) ? (stored as RecentLog[]) : [];
  useRecent.setState({ logs });
  return logs;
}

export async function rememberLogs(opened: OpenLog[]): Promise<void> {
  for (const { source } of opened) {
    const handle = source.file && (await handleOf(source.file));
    if (!handle) continue;
    const zips = (source.sidecars ?? []).filter((sidecar) => sidecar instanceof File);
    const sidecars = (await Promise.all(zips.map(handleOf))).filter((each) => each !== undefined);
    await save([{ handle, sidecars, openedAt: Date.now() }, ...(await othersThan(handle))]);
  }
}

export async function forgetLog({ handle }: RecentLog): Promise<void> {
  await save(await othersThan(handle));
}

async function othersThan(handle: FileHandle): Promise<RecentLog[]> {
  const logs = await loadRecentLogs();
  const isSame = await Promise.all(logs.map((log) => log.handle.isSameEntry(handle).catch(() => false)));
  return logs.filter((_, index) => !isSame[index]);
}

async function save(all: RecentLog[]): Promise<void> {
  const logs = all.slice(0, mostRecent);
  await request("readwrite", (store) => store.put(logs, key));
  useRecent.setState({ logs });
}

/** Undefined where storage is blocked or full: there are then no recent logs. */
async function request<T>(
  mode: IDBTransactionMode,
  make: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T | undefined> {
  try {
    const opening = indexedDB.open("binlens", 1);
    opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(storeName));
    const database = await resultOf(opening);
    const made = make(database.transaction(storeName, mode).objectStore(storeName));
    return await resultOf(made).finally(() => database.close());
  } catch {
    return undefined;
  }
}

function resultOf<T>(made: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    made.addEventListener("success", () => resolve(made.result));
    made.addEventListener("error", () => reject(made.error));
  });
}
