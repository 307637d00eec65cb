/** Plain data about the build tree. Ids are opaque strings that stay the same for one file. */

import type { Arrangement } from "../../model/arrangements.ts";
import type { KindName } from "../../model/kinds.ts";

export type { Arrangement, KindName };

export interface Link {
  id: string;
  text: string;
  /** What a terse text, such as an arrow, stands for. */
  meaning?: string;
}

/** A step in a breadcrumb. */
export interface Crumb extends Link {
  kind: KindName;
}

/** What a node looks like on one line. Texts are cut at the first line break or at 260 characters. */
export interface NodeLine {
  id: string;
  kind: KindName;
  text: string;
  /** Shown as `text = value`. */
  value?: string;
  /** A diagnostic's or message's code, shown before the text. */
  code?: string;
  /** Quiet text after the rest: requested targets, a position, a reason. */
  detail?: string;
  /** Short tags: the framework, "restore", "up to date", "unfinished". */
  badges: string[];
  /** Another node: a project's evaluation, the target that caused this one, a skipped target's real run. */
  link?: Link;
  /** How many children a folder or a list has. */
  count?: number;
  durationMs?: number;
  /** Diagnostics below this node. */
  errors: number;
  warnings: number;
  failed: boolean;
  /** Nothing happened here. */
  dim: boolean;
}

export interface Row extends NodeLine {
  /** The root is at depth 0. */
  depth: number;
  /** Null for a node without children. */
  expanded: boolean | null;
  /** The place among its visible siblings, from 1, and their number. */
  position: number;
  siblings: number;
  /** The duration as a share of the whole build's, from 0 to 1. */
  share?: number;
  /** Present when the user has sorted or filtered this node's children. */
  arrangement?: Arrangement;
}

export interface RowWindow {
  /** How many rows the tree has as it is expanded now. */
  total: number;
  start: number;
  rows: Row[];
}

export interface SourcePlace {
  file: string;
  /** From 1; 0 when the log does not say. */
  line: number;
  column: number;
}

export interface Fact {
  label: string;
  text: string;
  /** The node that the fact leads to. */
  id?: string;
}

export interface NodeDetails {
  line: NodeLine;
  /** The ancestors from the root down, without the node itself. */
  path: Crumb[];
  /** The uncut name or text, and value. Either can run to many megabytes. */
  text: string;
  value?: string;
  /** The uncut line, as Copy gives it. */
  fullText: string;
  /** The build machine's wall clock in milliseconds, to be shown as UTC so that it is not converted. */
  startMs?: number;
  endMs?: number;
  facts: Fact[];
  /** The place in a source file that the record itself names. */
  origin?: SourcePlace;
  /** A task's command lines (or the selected one), each split into arguments. */
  commandLines: string[][];
}

export interface CopiedText {
  text: string;
  /** Whether the text stops early because it reached the size limit. */
  cut: boolean;
}
