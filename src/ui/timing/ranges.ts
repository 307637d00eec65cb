/** Arithmetic on ranges of time, and their form in links. */

import type { TimeRange } from "../../viewer/types/timing.ts";

/** The names in `place.params`. */
export const params = { view: "time", range: "range", highlight: "path", table: "table" };

const SHORTEST_VIEW_MS = 0.05;
const MARGIN = 0.15;

export const lengthOf = ({ from, to }: TimeRange) => to - from;

export function formatRange({ from, to }: TimeRange): string {
  return [from, to].map((ms) => Number(Math.max(0, ms).toFixed(3))).join("-");
}

export function parseRange(text: string | undefined): TimeRange | undefined {
  const [from, to] = (text ?? "").split("-").map(Number);
  return from < to && Number.isFinite(to) ? { from, to } : undefined;
}

export function between(a: number, b: number): TimeRange {
  return { from: Math.min(a, b), to: Math.max(a, b) };
}

/** Moves and resizes a view so that it lies within the build. */
export function fitted(view: TimeRange, totalMs: number): TimeRange {
  const length = Math.min(totalMs, Math.max(SHORTEST_VIEW_MS, lengthOf(view)));
  const from = Math.max(0, Math.min(view.from, totalMs - length));
  return { from, to: from + length };
}

/** Keeps the time at `anchor`, a share of the view's width, in its place. */
export function zoomed(view: TimeRange, factor: number, anchor = 0.5): TimeRange {
  const length = Math.max(SHORTEST_VIEW_MS, lengthOf(view) * factor);
  const from = view.from + anchor * (lengthOf(view) - length);
  return { from, to: from + length };
}

export function panned(view: TimeRange, share: number): TimeRange {
  const shift = share * lengthOf(view);
  return { from: view.from + shift, to: view.to + shift };
}

export function withMargin(range: TimeRange): TimeRange {
  const margin = Math.max(SHORTEST_VIEW_MS, lengthOf(range) * MARGIN);
  return { from: range.from - margin, to: range.to + margin };
}

/** A range about twice as long that holds the view, and that stays the same while the view moves a little. */
export function rangeToFetch(view: TimeRange): TimeRange {
  const length = 2 ** (Math.ceil(2 * Math.log2(lengthOf(view))) / 2);
  const from = (Math.floor(view.from / (length / 2)) - 0.5) * (length / 2);
  return { from, to: from + 2 * length };
}
