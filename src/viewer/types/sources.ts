/** Plain data about source files. */

import type { Preprocessed } from "../../analysis/sources/preprocess.ts";
import type { SourcePlace } from "./tree.ts";

export type { Preprocessed };

/** One evaluation of a project. */
export interface ProjectInstance {
  /** The full path. */
  project: string;
  framework: string;
  /** The id of the evaluation's node; in a log without evaluations, that of the project. */
  evaluation: string;
  /** Whether it belongs to the restore pass. */
  restore: boolean;
}

export interface Excerpt {
  path: string;
  firstLine: number;
  lines: string[];
}

export interface ErrorSource {
  /** A likely cause that takes the sources to find. */
  remark: string | null;
  /** The lines that the remark names as `file(line)`, in its order. */
  remarkPlaces: SourcePlace[];
  /** The remark's only line, where it tells more than the error's own: that is the SDK's, or is not in the log. */
  blamedLine: SourcePlace | null;
  /** For a file that is missing or listed twice, or a package that is refused, the item that asks for it. */
  listedAt: SourcePlace | null;
  /** The properties that this item, or else the failing task or expression, uses and that had no value. */
  emptyProperties: string[];
}

export interface DefinedTarget {
  name: string;
  line: number;
}

/** What an Import element, or a project's SDK, came to in one evaluation. */
export interface ImportOutcome {
  line: number;
  id: string;
  /** The imported file, or what was not imported. */
  path: string;
  /** Why it was not imported. Undefined if it was. */
  reason?: string;
}

export interface TargetRuns extends DefinedTarget {
  /** The ids of its runs in one evaluation. */
  runs: string[];
}

export interface FileAnnotations {
  imports: ImportOutcome[];
  targets: TargetRuns[];
}

export type ReferenceValue =
  | {
      kind: "property";
      /** After evaluation. Null if the log does not say. */
      evaluated: string | null;
      /** What this line saw, where that is known and differs. */
      here?: string;
      /** The last value that a target gave it. */
      built?: string;
    }
  | {
      kind: "items";
      /** At the end of the build, or null if the log does not say. */
      count: number | null;
      evaluatedCount: number | null;
      first: string[];
    };

export interface Reference extends SourcePlace {
  kind: ReferenceValue["kind"];
  name: string;
}

export interface FileMatch {
  path: string;
  line: number;
  /** The line; of a very long one, the part around the match. */
  text: string;
}

/** One short step of a search through the files. */
export interface FindStep {
  matches: FileMatch[];
  /** Why files were left out. */
  notices: string[];
  /** Where the next step starts; null after the last. */
  next: FindPosition | null;
  fileCount: number;
}

export interface FindPosition {
  file: number;
  line: number;
}
