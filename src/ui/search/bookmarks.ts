/** Bookmarks are stored as node ids under the log's fingerprint, so none of the log's text is kept. */

import { useMemo } from "react";
import { create } from "zustand";
import { isTextList, readSetting, writeSetting } from "../state/settings.ts";
import type { OpenLog } from "../state/store.ts";

/** By fingerprint, those that were changed on this page. They last even where nothing can be stored. */
const useChanged = create<Record<string, string[] | undefined>>(() => ({}));

const settingOf = (fingerprint: string) => `bookmarks:${fingerprint}`;

function storedIds(fingerprint: string): string[] {
  return readSetting(settingOf(fingerprint), isTextList) ?? [];
}

export function useBookmarks({ fingerprint = "" }: OpenLog): string[] {
  const changed = useChanged((all) => all[fingerprint]);
  return useMemo(() => changed ?? storedIds(fingerprint), [changed, fingerprint]);
}

export function toggleBookmark({ fingerprint }: OpenLog, nodeId: string): void {
  if (!fingerprint) return;
  // Another tab may have stored some meanwhile.
  const ids = new Set([...(useChanged.getState()[fingerprint] ?? []), ...storedIds(fingerprint)]);
  if (!ids.delete(nodeId)) ids.add(nodeId);
  useChanged.setState({ [fingerprint]: [...ids] });
  writeSetting(settingOf(fingerprint), [...ids]);
}
