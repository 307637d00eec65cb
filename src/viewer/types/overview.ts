/** Plain data for the Overview. Long lists are capped, and come with their totals. */

import type { Diagnostic } from "./log.ts";
import type { Crumb } from "./tree.ts";

export type Outcome = "succeeded" | "failed" | "cancelled" | "unfinished" | "no-build" | "loading";

export interface PlacedDiagnostic extends Diagnostic {
  /** Project › target › task, as far as they are known. */
  path: Crumb[];
}

export interface ErrorReport extends PlacedDiagnostic {
  /** Where each line of a tool's standard error is an error, the next of those. They have no reports of their own. */
  furtherLines: string[];
  /** The last lines that the task wrote before it, and the next ones if it is itself a line of a tool. */
  output: string[];
  /** Whether the error says only that something failed, so that the cause is in the output. */
  needsOutput: boolean;
  /** The id of the first error that says the same, for no other cause, such as in another project. Null for that one. */
  repeatOf: string | null;
  /** Its likely cause, where the log shows one that the message leaves out. Only the first of a task has it. */
  remark: string | null;
}

export interface WarningGroup {
  /** Empty for warnings without a code, which have a group for each target. */
  code: string;
  count: number;
  warnings: PlacedDiagnostic[];
}

/** A project, target or task that failed without an error, or that never finished. */
export interface Suspect {
  id: string;
  path: Crumb[];
  output: string[];
  /** What that probably means. It holds no text of the log. */
  remark: string | null;
}

export interface Overview {
  outcome: Outcome;
  durationMs: number | null;
  /** The file names of the projects or solutions that were asked for. */
  entryProjects: string[];
  configuration: string | null;
  msbuildVersion: string | null;
  /** Distinct project files, and MSBuild nodes. */
  projectCount: number;
  nodeCount: number;
  errorCount: number;
  warningCount: number;
  /** The first 100, and after them only errors that say something new. */
  errors: ErrorReport[];
  /** The most frequent code first. */
  warningGroups: WarningGroup[];
  /** The innermost things that failed and logged no error. */
  silentFailures: Suspect[];
  /** For a cut log or a cancelled build: the innermost things that were still running. */
  unfinished: Suspect[];
}
