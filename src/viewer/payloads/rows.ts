import {
  childText,
  collectionOf,
  enumNumber,
  isContainer,
  rawContents,
  type Child,
  type Contents,
} from "../../analysis/payloads/contents.ts";
import { clip, fullTypeName, shortTypeName } from "../../analysis/payloads/value-text.ts";
import type { Payload } from "../../nrbf/index.ts";
import type { PayloadBranch, PayloadRow } from "../types/payloads.ts";

/** More children than this are grouped into ranges, so that any item is a few steps away. */
const MOST_ROWS = 100;
const LONGEST_TYPE = 2000;

export function rowOf(child: Child): PayloadRow {
  const row = plainRow(child.label, childText(child));
  const { value } = child;
  if (value === null) return row;
  row.type = shortTypeName(fullTypeName(value));
  row.fullType = clip(fullTypeName(value), LONGEST_TYPE);
  row.isString = value.kind === "string";
  if ("id" in value) row.record = value.id;
  if (!isContainer(value)) return row;
  if (value.libraryName !== null) row.fullType += `, ${clip(value.libraryName)}`;
  row.isCollection = collectionOf(value) !== undefined;
  if (rawContents(value).length > 0 && enumNumber(value) === undefined) row.branch = { record: value.id };
  return row;
}

export function rowsUnder(payload: Payload, branch: PayloadBranch): PayloadRow[] {
  const record = payload.records.get(branch.record);
  if (!isContainer(record)) throw new Error(`Record ${branch.record} is not a class or an array.`);
  const collection = branch.raw ? undefined : collectionOf(record);
  const contents = collection?.contents() ?? rawContents(record);
  const start = branch.range?.start ?? 0;
  const end = Math.min(branch.range?.end ?? Infinity, contents.length);
  let step = 1;
  while (end - start > step * MOST_ROWS) step *= MOST_ROWS;
  const rows: PayloadRow[] = [];
  for (let first = start; first < end; first += step) {
    const range = { start: first, end: Math.min(first + step, end) };
    if (range.end - first === 1) rows.push(rowOf(contents.at(first)));
    else rows.push({ ...plainRow(rangeLabel(contents, range), ""), branch: { ...branch, range } });
  }
  return rows;
}

function rangeLabel(contents: Contents, { start, end }: { start: number; end: number }): string {
  return `${contents.at(start).label} … ${contents.at(end - 1).label}`;
}

function plainRow(label: string, text: string): PayloadRow {
  return { label, text, type: "", fullType: "", isString: false, isCollection: false };
}
