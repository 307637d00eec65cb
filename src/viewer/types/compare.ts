/** Plain data about the differences between two builds. */

import type { Category, Change, Comparison, Rank } from "../../analysis/diff/types.ts";

export type * from "../../analysis/diff/types.ts";

/** A change without its lists, which can have an entry for each of hundreds of projects. */
export interface ChangeRow extends Omit<Change, "occurrences" | "projects"> {
  index: number;
  projectCount: number;
  occurrenceCount: number;
}

/** The changes of one rank and category. */
export interface ChangeGroup {
  key: string;
  rank: Rank;
  category: Category;
  total: number;
  /** The first few. */
  rows: ChangeRow[];
}

export interface ComparisonSummary extends Pick<Comparison, "time" | "folders" | "notices"> {
  changeCount: number;
  hasCause: boolean;
  /** Whether most of the projects are still being compared. */
  isPreview: boolean;
}
