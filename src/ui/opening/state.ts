import { create } from "zustand";

export interface ZipChoice {
  name: string;
  entries: { name: string; size: number }[];
  /** Null when the user declines. */
  answer(entry: string | null): void;
}

interface OpeningState {
  /** A log that has been handed over and has shown nothing yet. */
  pending: { name: string; cancel(): void } | null;
  problem: { name: string; message: string } | null;
  choice: ZipChoice | null;
}

export const useOpening = create<OpeningState>(() => ({ pending: null, problem: null, choice: null }));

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
