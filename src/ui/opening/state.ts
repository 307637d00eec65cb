import { create } from "zustand";
import type { DownloadProgress } from "../../../workers/download.ts";
import type { Status } from "../../viewer/types/index.ts";

export interface ZipChoice {
  name: string;
  entries: { name: string; size: number }[];
  /** Null when the user declines. */
  answer(entry: string | null): void;
}

interface OpeningState {
  /** A log that has been handed over and has shown nothing yet. */
  pending: { name: string; cancel(): void } | null;
  /** How much of that log has arrived, if it comes from a URL. */
  download: DownloadProgress | null;
  /** Logs that the next one does not replace, because a link needs them together. */
  heldIds: number[];
  problem: { name: string; message: string } | null;
  choice: ZipChoice | null;
}

export const useOpening = create<OpeningState>(() => ({
  pending: null,
  download: null,
  heldIds: [],
  problem: null,
  choice: null,
}));

/** The newest status of each log that is loading. It is apart from the log, so that only the footer is drawn again. */
export const useLoadingStatus = create<Record<number, Status | undefined>>(() => ({}));

export function forgetLoadingStatus(logId: number): void {
  useLoadingStatus.setState(({ [logId]: _forgotten, ...others }) => others, true);
}

export function reportProblem(name: string, message: string): void {
  useOpening.setState({ problem: { name, message } });
}

export function askForEntry(name: string, entries: ZipChoice["entries"]): Promise<string | null> {
  return new Promise((resolve) => {
    function answer(entry: string | null) {
      useOpening.setState({ choice: null });
      resolve(entry);
    }
    useOpening.setState({ choice: { name, entries, answer } });
  });
}
