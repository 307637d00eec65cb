import { create } from "zustand";
import type { DownloadProgress } from "../../../workers/download.ts";
import type { OpenOptions, OpenResult, Status } from "../../viewer/types/index.ts";
import type { LogApi } from "./worker.ts";

export const rootId = "build";

/** Where the user is in a log. Plain data, so that it can be written to a link. */
export interface Place {
  view: string;
  selected: string | null;
  file: string | null;
  /** From 1; 0 for no line in particular. */
  line: number;
  /** Features' own state, such as a query. */
  params: Record<string, string>;
}

export const startPlace: Place = { view: "overview", selected: null, file: null, line: 0, params: {} };

/** Where a log comes from, and how to start loading it. */
export interface LogSource {
  name: string;
  file?: File;
  /** Absolute. It may hold a signature, so it is never stored. */
  url?: string;
  /** The log that came with the page: the sample, or the one inside a saved page. */
  isBundled?: boolean;
  /** Zips of source files, or their URLs, to add once the log has loaded. */
  sidecars?: (File | string)[];
  start(
    api: LogApi,
    options: OpenOptions,
    onProgress: (status: Status) => void,
    onDownload: (progress: DownloadProgress) => void,
  ): Promise<OpenResult>;
}

export interface OpenLog {
  id: number;
  api: LogApi;
  source: LogSource;
  /** The log's name in the zip that it was chosen from. */
  entry?: string;
  status: Status;
  place: Place;
  /** Grows when answers may have changed: more was loaded, or sources were attached. */
  revision: number;
  /** Grows when the tree's rows may have changed, or its selection should be scrolled into view. */
  treeRevision: number;
  openedInMs?: number;
  /** Tells this log from any other. Known a moment after it first shows. */
  fingerprint?: string;
  /** Why the worker can no longer be relied on. */
  failure?: string;
  closeWorker(): Promise<void>;
}

interface State {
  logs: OpenLog[];
  activeId: number | null;
}

export const useStore = create<State>(() => ({ logs: [], activeId: null }));

function activeIn(state: State): OpenLog | null {
  return state.logs.find((log) => log.id === state.activeId) ?? null;
}

export function activeLog(): OpenLog | null {
  return activeIn(useStore.getState());
}

export function useActiveLog(): OpenLog | null {
  return useStore(activeIn);
}

/** The log as it is now; null once it has been closed. */
export function findLog(id: number): OpenLog | null {
  return useStore.getState().logs.find((log) => log.id === id) ?? null;
}

/** Adds the log and shows it. It takes the position of the first log that it replaces. */
export function addLog(log: OpenLog, replaced: OpenLog[] = []): void {
  const isReplaced = (other: OpenLog) => replaced.some(({ id }) => id === other.id);
  useStore.setState(({ logs }) => {
    const position = logs.findIndex(isReplaced);
    const kept = logs.filter((other) => !isReplaced(other));
    return { logs: kept.toSpliced(position < 0 ? kept.length : position, 0, log), activeId: log.id };
  });
  for (const other of replaced) void other.closeWorker();
}

export function activateLog(id: number): void {
  useStore.setState({ activeId: id });
}

export function updateLog(id: number, change: (log: OpenLog) => Partial<OpenLog>): void {
  useStore.setState(({ logs }) => ({
    logs: logs.map((log) => (log.id === id ? { ...log, ...change(log) } : log)),
  }));
}

export function closeLog(id: number): void {
  void findLog(id)?.closeWorker();
  useStore.setState(({ logs, activeId }) => {
    const rest = logs.filter((log) => log.id !== id);
    return { logs: rest, activeId: activeId === id ? (rest.at(-1)?.id ?? null) : activeId };
  });
}

export function refreshLog(id: number): void {
  updateLog(id, (log) => ({ revision: log.revision + 1 }));
}

export function refreshTree(id: number): void {
  updateLog(id, (log) => ({ treeRevision: log.treeRevision + 1 }));
}
