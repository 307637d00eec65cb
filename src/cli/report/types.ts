/** What `binlens report --json` prints. Scripts rely on this shape, which docs/ci.md describes. */

import type { Outcome } from "../../viewer/types/index.ts";
import type { LogOptions } from "../log-command.ts";

export const CHECK_NAMES = ["errors", "new-warnings", "double-writes", "secrets"] as const;
export type CheckName = (typeof CHECK_NAMES)[number];

export interface ReportOptions extends LogOptions {
  baseline?: string;
  failOn?: CheckName[];
}

export interface Check {
  name: CheckName;
  passed: boolean;
  /** What was found. It holds no text of the log. */
  text: string;
}

/** The first few of a list that can be of any length. */
export interface Some<T> {
  total: number;
  items: T[];
}

export interface ReportedDiagnostic {
  code: string;
  message: string;
  /** Relative to the folder that holds all projects, if it lies there. */
  file: string;
  line: number;
  column: number;
  /** The project's file name. */
  project: string;
}

/** A project, target and task, and the last lines that the task wrote. */
export interface Place {
  path: string[];
  output: string[];
}

export interface LikelyCause {
  category: string;
  name: string;
  /** Only for packages and tools. */
  before: string | null;
  after: string | null;
}

export interface BaselineReport {
  outcome: Outcome;
  durationMs: number | null;
  newErrors: Some<ReportedDiagnostic>;
  newWarnings: Some<ReportedDiagnostic>;
  fixedErrors: number;
  fixedWarnings: number;
  causes: Some<LikelyCause>;
}

export interface ReportedError extends ReportedDiagnostic, Place {
  furtherLines: string[];
  remark: string | null;
  listedAt: { file: string; line: number } | null;
  emptyProperties: string[];
  /** The index of the earlier item that says the same. */
  repeatOf: number | null;
  /** How many of its repeats had no room, at least. */
  unlistedRepeats: number;
}

export interface ReportedSuspect extends Place {
  /** It failed without an error, or was at work where the log ends or the build was cancelled. */
  state: "failed" | "interrupted";
  remark: string | null;
}

export interface BuildReport {
  outcome: Outcome;
  durationMs: number | null;
  entryProjects: Some<string>;
  configuration: string | null;
  msbuildVersion: string | null;
  projectCount: number;
  checks: Check[];
  errors: Some<ReportedError>;
  suspects: ReportedSuspect[];
  /** `total` counts warnings, and each item stands for all of one code. */
  warnings: Some<ReportedDiagnostic & { count: number }>;
  findings: { title: string; text: string }[];
  /** The longest steps of the critical path. */
  slowest: { path: string[]; ms: number }[];
  rebuilds: Some<{ file: string; otherFiles: number; reason: string; targets: number; ms: number }> & {
    /** With -question nothing was rebuilt, and the targets were only found to be out of date. */
    stoppedByQuestion: boolean;
  };
  /** The slow targets that have no Inputs and Outputs. The path is of the slowest run, and `ms` of all. */
  alwaysRun: Some<{ path: string[]; runs: number; ms: number }>;
  baseline: BaselineReport | null;
  notices: string[];
}
