/** Moving among the hits. */

import type { HitRow } from "../../viewer/types/index.ts";
import { showFile, showNode } from "../state/navigation.ts";
import { activeLog, type OpenLog } from "../state/store.ts";
import { rememberQuery } from "./recent.ts";
import { searchOf, setQuery, updateSearch } from "./state.ts";

/** Makes a row the current one, and reveals its node if it has one. */
export function pickHit(log: OpenLog, row: HitRow): void {
  updateSearch(log.id, { current: row.index });
  rememberQuery(searchOf(log.id).answer?.query ?? "");
  if (row.line.id) showNode(row.line.id);
}

/** Runs the query or opens the file that a report's row leads to, and says whether there was one. */
export function followRow({ query, file }: HitRow): boolean {
  if (query) setQuery(query);
  else if (file) showFile(file);
  return Boolean(query || file);
}

export async function goToHit(log: OpenLog, index: number): Promise<void> {
  updateSearch(log.id, { current: index });
  const [row] = (await log.api.search.rows(index, 1, false)).rows;
  const isStillWanted = searchOf(log.id).current === index && activeLog()?.id === log.id;
  if (row?.type === "hit" && isStillWanted) pickHit(log, row);
}

/** Down can come before the results are drawn, so they take the focus themselves when they are. */
export async function enterResults(log: OpenLog): Promise<void> {
  updateSearch(log.id, { wantsFocus: true });
  await searchOf(log.id).ended;
  if (searchOf(log.id).current < 0) await stepHit(log, 1);
}

/** The next or previous hit, wrapping round. Enter often comes before the answer, so this waits for it. */
export async function stepHit(log: OpenLog, step: number): Promise<void> {
  await searchOf(log.id).ended;
  const { answer, current } = searchOf(log.id);
  const total = answer?.summary.total ?? 0;
  const from = current < 0 && step < 0 ? 0 : current;
  if (total > 0) await goToHit(log, (from + step + total) % total);
}
