/** Plain data about a search. */

import type { Measure, Problem } from "../../search/query/ast.ts";
import type { Crumb, KindName, NodeLine } from "./tree.ts";

export interface SearchSummary {
  /** Exact, whatever the number. */
  total: number;
  /** The log was still loading, or loading was cancelled. */
  partial: boolean;
  elapsedMs: number;
  /** Mistakes in the query. With an error among them nothing was searched. */
  problems: Problem[];
  /** How an ambiguous term was read, and what a report has to say. */
  notes: string[];
  /** The times that the query asks for. The hits are sorted by the first. */
  measures: Measure[];
  /** With `$time`: the hits' durations added up. */
  totalDurationMs?: number;
  /** The answer is an analysis's own outline, as for `$copy`, and cannot be grouped. */
  isReport: boolean;
}

/** A part of a text, in UTF-16 units. */
export type Range = [from: number, to: number];

export interface HitRow {
  type: "hit";
  /** The place among the hits, from 0. */
  index: number;
  /** Its text and value are cut around the first match. In a report the id is empty if the row leads to no node. */
  line: NodeLine;
  highlights: { text: Range[]; value: Range[] };
  /** Project › target › task around the hit, and the list and item that hold it. */
  owners: Crumb[];
  startMs?: number;
  endMs?: number;
  /** Only in reports: the indentation, and a query to run or a file to open when the row is activated. */
  depth?: number;
  query?: string;
  file?: string;
}

/** Heads the hits that share a project, target and task. */
export interface GroupRow {
  type: "group";
  owners: Crumb[];
}

export interface ResultWindow {
  /** Rows, which with grouping is more than hits. */
  total: number;
  start: number;
  rows: (HitRow | GroupRow)[];
}

export interface Hit {
  id: string;
  kind: KindName;
  /** Uncut. */
  text: string;
  /** The ancestors' texts, from below the root down. */
  path: string[];
  durationMs?: number;
  startMs?: number;
  endMs?: number;
}

/** A line of the outline that an analysis gives as the answer to a query. */
export interface ReportRow {
  depth: number;
  kind: KindName;
  text: string;
  detail?: string;
  badges?: string[];
  /** The node that the row leads to, a query to run when it is activated, or an embedded file to open. */
  id?: string;
  query?: string;
  file?: string;
}

export interface Report {
  rows: ReportRow[];
  /** Says what the log lacks, or what the query needs. */
  notes: string[];
}

export type HitMark = "hit" | "ancestor" | null;
export type NameCategory = "task" | "target" | "property" | "project";
export type ExportFormat = "text" | "csv" | "json";
