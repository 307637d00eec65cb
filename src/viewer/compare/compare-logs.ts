import { compareSides } from "../../analysis/diff/compare/compare.ts";
import type { Side } from "../../analysis/diff/side.ts";
import type { CompareOptions, Comparison } from "../types/compare.ts";

/** A Viewer whose loading has ended, or a proxy for one in another worker. */
export interface Comparable {
  compare: Side;
}

/** What differs from the first build to the second, with the diagnostics that are new or fixed. */
export function compareLogs(
  before: Comparable,
  after: Comparable,
  options?: CompareOptions,
): Promise<Comparison> {
  return compareSides([before.compare, after.compare], options);
}
