/** Plain data about rebuilds, copies, compiler commands and the log's size. Paths are full ones. */

import type { CopyKind } from "../../analysis/copies/copies.ts";
import type { CauseKind } from "../../analysis/rebuilds/roots.ts";

export type { CauseKind, CopyKind };

/** A node, and where in the build it lies. */
export interface Step {
  id: string;
  project: string;
  framework: string;
  target: string;
}

export interface RebuiltTarget extends Step {
  ms: number;
  /** What MSBuild found: "Now.cs is newer than Clock.dll". */
  why: string;
  /** The files that it compared. Empty where it names none. */
  input: string;
  output: string;
  /** The id of the rebuilt target that made the stale input. Null at the start of a cascade. */
  after: string | null;
}

export interface RebuildCause {
  /** Empty for a clean build. */
  file: string;
  /** The files of other causes of the same sort, where there were too many to list apart. */
  otherFiles: string[];
  kind: CauseKind;
  reason: string;
  /** The step that wrote the file, if this build did. */
  writer: Step | null;
  ms: number;
  /** In the order that they started. */
  rebuilt: RebuiltTarget[];
}

/** The step is its slowest run. */
export interface AlwaysRunTarget extends Step {
  reason: string;
  /** False for one with no Inputs and Outputs, which is listed because it runs a tool, copies files or is slow. */
  hasOutputs: boolean;
  runs: number;
  ms: number;
}

export interface RebuildReport {
  /** "unknown" if the log holds no up-to-date check at all, or if only C++ tasks that gave no reason rebuilt anything. */
  build: "clean" | "incremental" | "up-to-date" | "unknown";
  /** The verdict as a sentence. */
  summary: string;
  /** The build ran with -question and failed, so the targets of a cause were only found to be out of date. */
  stoppedByQuestion: boolean;
  /** Root causes only, the costliest first. */
  causes: RebuildCause[];
  alwaysRun: AlwaysRunTarget[];
}

/** Why one target ran. */
export interface TargetRebuild {
  /** Its check, or those of its C++ tasks, found nothing to do. */
  isUpToDate: boolean;
  /** Set if no build can find it up to date. */
  alwaysRuns: string | null;
  /** For each of its causes, `rebuilt` is the chain from the root to the target. */
  causes: RebuildCause[];
}

export interface FileCopy extends Step {
  kind: CopyKind;
  source: string;
  destination: string;
}

export interface CopyFilter {
  /** Parts of the source or destination path, in any case and with either slash. All must match. */
  words?: string[];
  /** Parts of a project's path. One must match. */
  projects?: string[];
}

export interface DoubleWrite {
  destination: string;
  /** Copied files, and for a compiler the project. In the order of their last writes. */
  sources: string[];
  /** The sources are all copies of one file, so it does not matter which wins. */
  sameOrigin: boolean;
  /** One for each source. */
  writes: FileWrite[];
}

interface FileWrite extends Step {
  kind: CopyKind | "compile";
  source: string;
  /** Where one project is compiled more than once: the global properties that set this time apart, as `Name=value`. */
  globals: string[];
}

export interface Compilation extends Step {
  task: string;
  ms: number;
}

export interface CommandLine extends Compilation {
  commandLine: string;
  /** The tool first. */
  arguments: string[];
}

export interface SizeRow {
  name: string;
  /** For a parameter or message, its task. Empty outside tasks. */
  task?: string;
  bytes: number;
  count: number;
  /** The largest record, and its node if it has one. */
  largest: number;
  id: string | null;
}

/** Every list has the largest first. Bytes are counted before compression. */
export interface LogSize {
  formatVersion: number;
  /** Null if unknown. */
  fileBytes: number | null;
  bytes: number;
  records: number;
  kinds: SizeRow[];
  tasks: SizeRow[];
  parameters: SizeRow[];
  messages: SizeRow[];
  /** `bytes` is what the file takes in the log's archive, and `size` its own length. */
  files: { path: string; bytes: number; size: number }[];
  /** The longest strings, each cut to one line. */
  strings: { text: string; bytes: number }[];
}
