/** The two kinds of answer to a query, behind one shape: hits in the tree, or an analysis's outline. */

import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import type { Measure } from "../../search/query/ast.ts";
import type { SearchResult } from "../../search/search.ts";
import { oneLine, ownersOf } from "../tree/lines.ts";
import type { GroupRow, Hit, HitMark, HitRow, ReportRow } from "../types/index.ts";
import { hitOf, hitRowOf } from "./hit-rows.ts";

export interface Answer {
  total: number;
  rowCount(grouped: boolean): number;
  rows(start: number, count: number, grouped: boolean): (HitRow | GroupRow)[];
  hits(start: number, count: number): Hit[];
  rowOfHit(index: number, grouped: boolean): number;
  markOf(id: string): HitMark;
}

function take<T>(values: Iterable<T>, count: number): T[] {
  const taken: T[] = [];
  if (count <= 0) return taken;
  for (const value of values) if (taken.push(value) >= count) break;
  return taken;
}

export function treeAnswer(log: BuildLog, { hits, matcher }: SearchResult, measures: Measure[]): Answer {
  return {
    total: hits.total,
    rowCount: (grouped) => hits.rowCount(grouped),
    rows: (start, count, grouped) =>
      take(hits.rows(start, grouped), count).map((row) =>
        "hit" in row
          ? hitRowOf(log, row.hit, row.index, matcher.textTests, measures)
          : { type: "group", owners: ownersOf(log, row.owner) },
      ),
    hits: (start, count) =>
      take(hits.rows(start, false), count).flatMap((row) =>
        "hit" in row ? hitOf(log, row.hit, measures) : [],
      ),
    rowOfHit: (index, grouped) => hits.rowOfHit(index, grouped),
    markOf(id) {
      const ref = resolveId(log, id);
      return ref ? hits.markOf(ref) : null;
    },
  };
}

export function reportAnswer(rows: ReportRow[]): Answer {
  const ids = new Set(rows.map((row) => row.id));
  const trail: string[] = [];
  const hits = rows.map(({ id = "", kind, text, detail, depth }): Hit => {
    trail.length = depth;
    const path = trail.filter(Boolean);
    trail.push(text);
    return { id, kind, text: detail ? `${text} ${detail}` : text, path };
  });
  return {
    total: rows.length,
    rowCount: () => rows.length,
    rows: (start, count) =>
      rows.slice(start, start + count).map((row, offset) => reportRowOf(row, start + offset)),
    hits: (start, count) => hits.slice(start, start + count),
    rowOfHit: (index) => index,
    markOf: (id) => (ids.has(id) ? "hit" : null),
  };
}

function reportRowOf(
  { id = "", kind, text, detail, badges = [], depth, query, file }: ReportRow,
  index: number,
): HitRow {
  const line = {
    id,
    kind,
    text: oneLine(text),
    detail,
    badges,
    errors: 0,
    warnings: 0,
    failed: false,
    dim: false,
  };
  return { type: "hit", index, line, highlights: { text: [], value: [] }, owners: [], depth, query, file };
}
