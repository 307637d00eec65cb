/** How a hit is shown: cut around its match, highlighted, and with the nodes that own it. */

import type { BuildLog } from "../../model/build-log.ts";
import { idOf } from "../../model/ids.ts";
import type { KindName } from "../../model/kinds.ts";
import { labelOf } from "../../model/labels.ts";
import { ROOT } from "../../model/node-table.ts";
import { kindOf, NONE, parentOf, refTo, type Ref } from "../../model/refs.ts";
import type { Measure } from "../../search/query/ast.ts";
import type { TextTest } from "../../search/text-tests.ts";
import { fullTextOf } from "../tree/copy.ts";
import { crumbOf, lineOf, oneLine, ownersOf, rowText } from "../tree/lines.ts";
import type { Crumb, Hit, HitRow, Range } from "../types/index.ts";

const LEAD_CHARACTERS = 12;
/** A match further in than this would be out of sight in a narrow list. */
const VISIBLE_CHARACTERS = 30;
const SEARCHED_CHARACTERS = 1 << 20;
/** Deeper than any real build. Whole paths would grow with the square of the depth. */
const MAX_PATH_LEVELS = 500;

export function hitRowOf(
  log: BuildLog,
  ref: Ref,
  index: number,
  tests: TextTest[],
  measures: Measure[],
): HitRow {
  const line = lineOf(log, ref);
  const label = labelOf(log, ref);
  const text = excerptOf(
    line.kind,
    label.name,
    line.text,
    tests.filter((test) => test.term.field !== "value" || label.value === undefined),
  );
  const value = excerptOf(
    line.kind,
    label.value ?? "",
    line.value ?? "",
    tests.filter((test) => test.term.field !== "name"),
  );
  return {
    type: "hit",
    index,
    line: { ...line, text: text.shown, value: line.value === undefined ? undefined : value.shown },
    highlights: { text: text.ranges, value: value.ranges },
    owners: ownersAround(log, ref),
    ...timesOf(log, ref, measures),
  };
}

function excerptOf(
  kind: KindName,
  whole: string,
  usual: string,
  tests: TextTest[],
): { shown: string; ranges: Range[] } {
  const rangesIn = (text: string) => merge(tests.flatMap((test) => test.ranges(text)));
  const ranges = rangesIn(usual);
  if (ranges.length > 0 && ranges[0][0] < VISIBLE_CHARACTERS) return { shown: usual, ranges };
  const first = rangesIn(whole.slice(0, SEARCHED_CHARACTERS)).at(0)?.[0];
  if (first === undefined) return { shown: usual, ranges };
  const from = Math.max(0, first - LEAD_CHARACTERS, whole.lastIndexOf("\n", first) + 1);
  const shown = (from > 0 ? "…" : "") + rowText(kind, whole.slice(from)).trimStart();
  return { shown, ranges: rangesIn(shown) };
}

function merge(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

function ownersAround(log: BuildLog, ref: Ref): Crumb[] {
  const parent = log.nodes.parent(ref.node);
  const owners = parent ? ownersOf(log, parent) : [];
  if (ref.entry !== NONE) owners.push(crumbOf(log, refTo(ref.node)));
  if (ref.metadata !== NONE) owners.push(crumbOf(log, refTo(ref.node, ref.entry)));
  return owners;
}

function timesOf(log: BuildLog, ref: Ref, measures: Measure[]): { startMs?: number; endMs?: number } {
  if (Number.isNaN(log.startMs(ref.node))) return {};
  return {
    ...(measures.includes("start") && { startMs: log.startMs(ref.node) }),
    ...(measures.includes("end") && { endMs: log.endMs(ref.node) }),
  };
}

/** The ancestors below the root. */
function pathOf(log: BuildLog, ref: Ref): string[] {
  const path: string[] = [];
  for (let at = parentOf(log, ref); at && at.node !== ROOT; at = parentOf(log, at)) {
    if (path.length === MAX_PATH_LEVELS) return ["…", ...path.reverse()];
    path.push(oneLine(labelOf(log, at).name));
  }
  return path.reverse();
}

export function hitOf(log: BuildLog, ref: Ref, measures: Measure[]): Hit {
  const isTimed = ref.entry === NONE && log.isTimed(ref.node);
  return {
    id: idOf(log, ref),
    kind: kindOf(log, ref),
    text: fullTextOf(log, ref),
    path: pathOf(log, ref),
    ...(isTimed && { durationMs: log.durationMs(ref.node) }),
    ...timesOf(log, ref, measures),
  };
}
