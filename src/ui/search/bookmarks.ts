/** Bookmarks are stored as node ids under the log's fingerprint, so none of the log's text is kept. */

import { useEffect } from "react";
import { create } from "zustand";
import { isTextList, readSetting, writeSetting } from "../state/settings.ts";
import type { OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import type { LogApi } from "../state/worker.ts";

const none: string[] = [];
const useIdsByLog = create<Record<number, string[] | undefined>>(() => ({}));

async function settingOf(api: LogApi): Promise<string> {
  return `bookmarks:${await api.scoped.fingerprint()}`;
}

async function load(logId: number, api: LogApi): Promise<void> {
  const stored = readSetting(await settingOf(api), isTextList) ?? none;
  useIdsByLog.setState((ids) => ({ [logId]: ids[logId] ?? stored }));
}

export function useBookmarks({ id, api }: OpenLog): string[] {
  const ids = useIdsByLog((all) => all[id]);
  const isLoaded = ids !== undefined;
  useEffect(() => {
    if (!isLoaded) load(id, api).catch(toastError);
  }, [id, api, isLoaded]);
  return ids ?? none;
}

export async function toggleBookmark(log: OpenLog, nodeId: string): Promise<void> {
  const setting = await settingOf(log.api);
  const shown = useIdsByLog.getState()[log.id] ?? none;
  // Another tab may have added some since these were read.
  const ids = new Set([...shown, ...(readSetting(setting, isTextList) ?? none)]);
  if (shown.includes(nodeId)) ids.delete(nodeId);
  else ids.add(nodeId);
  useIdsByLog.setState({ [log.id]: [...ids] });
  writeSetting(setting, [...ids]);
}
