/** The result of comparing two builds, as plain data. */

export type Category =
  | "outcome"
  | "diagnostic"
  | "switch"
  | "global"
  | "tool"
  | "file"
  | "package"
  | "property"
  | "item"
  | "metadata"
  | "import"
  | "project"
  | "environment"
  | "command"
  | "target"
  | "task"
  | "parameter";

/** How the build ended, what probably made it differ, and what followed from that. */
export type Rank = "result" | "cause" | "effect";

/** Where to look in one log. For something that is absent, the node that would hold it. */
export interface Link {
  id?: string;
  /** An embedded file, by its path on the build machine. */
  file?: string;
}

export interface Difference {
  category: Category;
  name: string;
  /** What the name belongs to, such as a target and task, an item, or a diagnostic's place. May be empty. */
  context: string;
  /** Null where it is absent. Of a list, a file or a command line, only the parts that differ. */
  before: string | null;
  after: string | null;
  /** For a value made of parts (items, lines, arguments, a list with semicolons), those on one side only. */
  removed: string[];
  added: string[];
  /** How many there are. A long list is cut, and then ends in a line that says so. */
  removedCount: number;
  addedCount: number;
  links: { before: Link; after: Link };
  /** For a diagnostic, a sentence on why it may be neither new nor fixed. */
  caveat?: string;
}

export interface Scope {
  /** Relative to the build's root. Null for the build as a whole. */
  project: string | null;
  framework: string;
  restore: boolean;
}

export interface Occurrence extends Difference, Scope {}

/** One row: a difference, and everywhere that it recurs. Its own values are those of the first occurrence. */
export interface Change extends Difference {
  rank: Rank;
  /** Null unless it concerns exactly one project. */
  project: string | null;
  projects: string[];
  /** How many different pairs of values the row stands for, when they all differ in the same way. */
  variants: number;
  occurrences: Occurrence[];
}

export interface ComparedDiagnostic {
  severity: "error" | "warning";
  id: string;
  code: string;
  /** With its folders normalised, like the message. */
  file: string;
  line: number;
  column: number;
  message: string;
  project: string | null;
  framework: string;
}

export interface TimeChange {
  name: string;
  /** Self time. 0 where it did not run. */
  beforeMs: number;
  afterMs: number;
  links: { before: Link; after: Link };
}

export type TimeKind = "projects" | "targets" | "tasks";

/** The lists have the largest difference first, and leave out what took the same time. */
export interface TimeComparison extends Record<TimeKind, TimeChange[]> {
  beforeMs: number;
  afterMs: number;
}

export interface Comparison {
  /** Results, then causes, then effects. Never anything about time. */
  changes: Change[];
  /** Errors first. `fixed` are those that the second build no longer reports. */
  diagnostics: { new: ComparedDiagnostic[]; fixed: ComparedDiagnostic[] };
  time: TimeComparison;
  /** What each placeholder, such as `<root>`, stands for in each log. */
  folders: { name: string; before: string | null; after: string | null }[];
  /** A sentence for everything that could not be compared. */
  notices: string[];
}

export interface CompareOptions {
  /** Also reports folders, separators, ids, timestamps and order. */
  exact?: boolean;
  /** Called with the share that is done, from 0 to 1. */
  onProgress?(share: number): void;
  /** Called once if many projects differ, with a comparison that has all of the rest and a few of the projects. */
  onPreview?(preview: Comparison): void;
}
