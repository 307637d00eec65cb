import type { PayloadFileKind } from "../../analysis/payloads/file-kind.ts";

export type { PayloadFileKind };

/** Names the rows under a row: those of a record, or a range of them where there are many. */
export interface PayloadBranch {
  record: number;
  /** The members of a collection's class, in place of its items. */
  raw?: boolean;
  range?: { start: number; end: number };
}

export interface PayloadRow {
  label: string;
  /** Long strings are cut: `payloads.text` has all of one. */
  text: string;
  /** A short name. It is empty for null and for a range. */
  type: string;
  /** With the assembly, where the payload names one. */
  fullType: string;
  /** The id, where the value is a record. */
  record?: number;
  isString: boolean;
  isCollection: boolean;
  branch?: PayloadBranch;
}

export type PayloadEntry = { name: string; line?: number } & (
  { root: PayloadRow; records: number; byteLength: number } | { error: string }
);

export interface PayloadListing {
  kind: PayloadFileKind;
  entries: PayloadEntry[];
  /** How many entries are not serialized. */
  plainEntries: number;
  notices: string[];
}

/** An MSB3825 diagnostic. */
export interface PayloadWarning {
  id: string;
  file: string;
  /** Null if the message names none. */
  entry: string | null;
  isEmbedded: boolean;
}
