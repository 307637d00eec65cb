/** Where things lie in the chart, in CSS pixels. */

import type { TimeRange, TrackName } from "../../viewer/types/timing.ts";
import { lengthOf } from "./ranges.ts";

/** The lanes' titles are to the left of it. */
export const GUTTER = 92;
const RIGHT_MARGIN = 12;
export const RULER = 22;
export const ROW = 19;
/** The strip above a lane's rows, for failures and search hits. */
export const MARKS = 10;
export const LANE = MARKS + 3 * ROW + 9;

export const rows = ["project", "target", "task"] as const;

export function plotWidth(width: number): number {
  return Math.max(1, width - GUTTER - RIGHT_MARGIN);
}

export function shareAt(x: number, width: number): number {
  return Math.max(0, Math.min(1, (x - GUTTER) / plotWidth(width)));
}

export function timeAt(x: number, width: number, view: TimeRange): number {
  return view.from + shareAt(x, width) * lengthOf(view);
}

/** Far outside the view a position is capped, since a canvas loses precision there. */
export function xOf(time: number, width: number, view: TimeRange): number {
  const x = GUTTER + ((time - view.from) / lengthOf(view)) * plotWidth(width);
  return Math.max(-width, Math.min(2 * width, x));
}

/** What can be drawn at a height counted from the top of the first lane. */
export function tracksAt(y: number): { lane: number; tracks: TrackName[] } {
  const lane = Math.floor(y / LANE);
  const row = Math.floor((y - lane * LANE - MARKS) / ROW);
  if (row < 0) return { lane, tracks: ["failed", "hits"] };
  return { lane, tracks: row < rows.length ? [rows[row]] : ["path", "nodeWait"] };
}
