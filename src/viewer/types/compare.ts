/** Plain data about the differences between two builds. */

import type { Category, Change, Comparison, Rank } from "../../analysis/diff/types.ts";

export type * from "../../analysis/diff/types.ts";

/** A change without its lists, which can have an entry for each of hundreds of projects. */
export interface ChangeRow extends Omit<Change, "occurrences" | "projects"> {
  index: number;
  projectCount: number;
  occurrenceCount: number;
}

export interface ChangeFilter {
  /** Words that must all occur in a change. */
  text: string;
  category: Category | null;
}

export interface ChangePage {
  total: number;
  rows: ChangeRow[];
}

export interface ComparisonSummary extends Pick<Comparison, "time" | "folders" | "notices"> {
  /** In the order of the changes. */
  counts: { rank: Rank; category: Category; count: number }[];
}
