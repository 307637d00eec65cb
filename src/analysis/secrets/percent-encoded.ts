/** Assignments and URLs that were percent-encoded as a whole, to travel inside another URL. */

import { findAssignments } from "./assignments.ts";
import { eachMatch, matchAt, type Detection } from "./detection.ts";
import { findQueryKeys, findUrlCredentials } from "./shapes.ts";
import { unescapePercents } from "./spellings.ts";

const ENCODED_SIGN = /%3[ADad]/g;
const STRETCH_CHARACTER = /[^\s"'<>&;=]/;
const STRETCH_REST = new RegExp(`${STRETCH_CHARACTER.source}*`, "y");
const ESCAPE = /%[2-7][\da-f]/iy;
const ESCAPE_LENGTH = "%3D".length;

export function findPercentEncoded(text: string, found: Detection[]): void {
  eachMatch(ENCODED_SIGN, text, ({ index }) => {
    let from = index;
    while (from > 0 && STRETCH_CHARACTER.test(text[from - 1])) from--;
    const to = index + matchAt(STRETCH_REST, text, index)![0].length;
    const decoded = unescapePercents(text.slice(from, to));
    const inside: Detection[] = [];
    for (const find of [findUrlCredentials, findAssignments, findQueryKeys]) find(decoded, inside);
    if (inside.length === 0) return to;
    const positions = positionsOf(text, from, decoded.length);
    for (const each of inside)
      found.push({ ...each, start: positions[each.start], end: positions[each.end] });
    return to;
  });
}

/** Where in the text each decoded character starts, and where the last one ends. */
function positionsOf(text: string, from: number, count: number): Int32Array {
  const positions = new Int32Array(count + 1);
  let position = from;
  for (let i = 0; i <= count; i++) {
    positions[i] = position;
    position += matchAt(ESCAPE, text, position) ? ESCAPE_LENGTH : 1;
  }
  return positions;
}
