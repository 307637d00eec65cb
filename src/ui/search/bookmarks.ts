/**
 * Bookmarks are stored under the log's fingerprint as `id@stamp`, so none of the log's text is kept. A slice
 * can share that fingerprint while its ids name other events, and the stamp tells whose bookmark it is. One
 * that was stored without a stamp counts for each such log.
 */

import { create } from "zustand";
import { isTextList, readSetting, writeSetting } from "../state/settings.ts";
import type { OpenLog } from "../state/store.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";

/** By fingerprint, those that could not be stored. They last until the page is closed. */
const unstored = new Map<string, string[]>();
const useChanges = create(() => ({ count: 0 }));

const settingOf = (fingerprint: string) => `bookmarks:${fingerprint}`;
const idOf = (bookmark: string) => bookmark.split("@")[0];

/** Read afresh each time, since another tab may have changed them. */
function bookmarksUnder(fingerprint: string): string[] {
  return unstored.get(fingerprint) ?? readSetting(settingOf(fingerprint), isTextList) ?? [];
}

function isFor(bookmark: string, id: string, stamp: string | null): boolean {
  return stamp !== null && (bookmark === id || bookmark === `${id}@${stamp}`);
}

async function idsInLog(api: LogApi, bookmarks: string[]): Promise<string[]> {
  if (bookmarks.length === 0) return [];
  const ids = bookmarks.map(idOf);
  const stamps = await api.scoped.stamps(ids);
  return ids.filter((id, index) => isFor(bookmarks[index], id, stamps[index]));
}

/** The ids of this log's bookmarked rows. */
export function useBookmarks(): string[] {
  const { fingerprint = "" } = useLog();
  const { count } = useChanges();
  const { data = [] } = useQuery((api) => idsInLog(api, bookmarksUnder(fingerprint)), [fingerprint, count]);
  return data;
}

export async function toggleBookmark({ api, fingerprint }: OpenLog, id: string): Promise<void> {
  const [stamp] = await api.scoped.stamps([id]);
  if (!fingerprint || stamp === null) return;
  const before = bookmarksUnder(fingerprint);
  const others = before.filter((bookmark) => !isFor(bookmark, id, stamp));
  const after = others.length < before.length ? others : [...before, `${id}@${stamp}`];
  if (writeSetting(settingOf(fingerprint), after)) unstored.delete(fingerprint);
  else unstored.set(fingerprint, after);
  useChanges.setState(({ count }) => ({ count: count + 1 }));
}
