/** Plain data about one project's properties and items, and the log's projects. */

import type { GroupRow, HitRow } from "./search.ts";
import type { Crumb } from "./tree.ts";

export type ScopedSubject = "properties" | "items";

export interface ScopedRequest {
  /** Any row inside the project or evaluation. */
  id: string;
  subject: ScopedSubject;
  query: string;
  /** The lists that the user has opened or closed. With a query they start open, and without one closed. */
  toggled: string[];
}

export interface ScopedRow extends HitRow {
  /** Only for a list of items. */
  expanded?: boolean;
}

export interface ScopedWindow {
  /** Null if the row lies in no project or evaluation. */
  owner: Crumb | null;
  /** Why the query could not be used. */
  problem?: string;
  total: number;
  start: number;
  rows: (ScopedRow | GroupRow)[];
}

export interface ProjectChoice {
  id: string;
  path: string;
  framework: string;
}
