/** The visible rows of the payload tree, as a flat list. */

import type { PayloadEntry, PayloadRow } from "../../viewer/types/payloads.ts";

export interface Line {
  /** Stays the same while the line is visible. */
  key: number;
  entry: number;
  row: PayloadRow;
  depth: number;
  position: number;
  siblings: number;
  isOpen: boolean;
  /** Whether a collection shows its members in place of its items. */
  isRaw: boolean;
  isError?: boolean;
}

let keys = 0;

function newLine(row: PayloadRow, entry: number, depth: number, index: number, siblings: number): Line {
  return { key: ++keys, entry, row, depth, position: index + 1, siblings, isOpen: false, isRaw: false };
}

export function entryLines(entries: PayloadEntry[]): Line[] {
  return entries.map((entry, i) => {
    if ("root" in entry) return newLine(entry.root, i, 0, i, entries.length);
    const row = { label: entry.name, text: entry.error, type: "", fullType: "" };
    return {
      ...newLine({ ...row, isString: false, isCollection: false }, i, 0, i, entries.length),
      isError: true,
    };
  });
}

/** Another line where the same record is open. A record is open in one place at most. */
export function openTwin(lines: Line[], { key, entry, row }: Line): Line | undefined {
  if (row.record === undefined || !row.branch) return undefined;
  return lines.find(
    (line) => line.isOpen && line.key !== key && line.entry === entry && line.row.record === row.record,
  );
}

/** Replaces what is under a line. Null closes it. */
export function withChildren(lines: Line[], parent: Line, rows: PayloadRow[] | null): Line[] {
  const start = lines.findIndex(({ key }) => key === parent.key);
  if (start < 0 || (rows && openTwin(lines, parent))) return lines;
  let end = start + 1;
  while (end < lines.length && lines[end].depth > parent.depth) end++;
  const children = rows?.map((row, i) => newLine(row, parent.entry, parent.depth + 1, i, rows.length)) ?? [];
  return lines.toSpliced(start, end - start, { ...parent, isOpen: rows !== null }, ...children);
}

export function parentOf(lines: Line[], index: number): Line | undefined {
  return lines.findLast((line, i) => i < index && line.depth < lines[index].depth);
}
