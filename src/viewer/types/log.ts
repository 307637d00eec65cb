/** Plain data about a log as a whole. */

export interface Counts {
  events: number;
  projects: number;
  evaluations: number;
  targets: number;
  tasks: number;
  errors: number;
  warnings: number;
}

export interface Status {
  /** The file's name, or the entry's name when the log came out of a zip. */
  name: string;
  /** "stopped" means that the user cancelled; what was read until then can be browsed. */
  phase: "loading" | "loaded" | "stopped";
  /** The share of the file read so far, from 0 to 1; null while its size is unknown. */
  progress: number | null;
  formatVersion: number;
  /** Whether the log's end marker was reached. */
  complete: boolean;
  /** Null while loading, and for a log that records no outcome. */
  succeeded: boolean | null;
  /** Whether the build, not the loading, was cancelled. */
  buildCancelled: boolean;
  counts: Counts;
  /** A sentence for everything that was skipped, cut or damaged. */
  notices: string[];
}

export interface OpenOptions {
  /** Which log to take from a zip that holds several. */
  entry?: string;
}

export type OpenResult =
  | { kind: "opened"; status: Status }
  /** The file is a zip with several logs: open it again with one of them as `entry`. */
  | { kind: "choose"; entries: { name: string; size: number }[] };

export interface Diagnostic {
  id: string;
  code: string;
  file: string;
  line: number;
  column: number;
  message: string;
  /** The full path of the project. */
  project: string | null;
  target: string | null;
  task: string | null;
}

export interface Summary {
  formatVersion: number;
  complete: boolean;
  succeeded: boolean | null;
  /** `files` counts the log's own archive, not a sidecar's. */
  counts: Counts & { files: number };
  errors: Diagnostic[];
  warnings: Diagnostic[];
  notices: string[];
}

export interface EmbeddedFile {
  /** The path as it was on the build machine: `/src/a.props` or `C:\src\a.props`. */
  path: string;
  size: number;
}

export type FileContent =
  | { kind: "text"; path: string; size: number; text: string; encoding: string }
  | { kind: "binary"; path: string; size: number };
