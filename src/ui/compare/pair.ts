/** Which two logs are compared, and the way from a row into either. The choice is part of the link. */

import { createContext, useContext } from "react";
import type { Link } from "../../viewer/types/compare.ts";
import { setPlace, showFile, showNode } from "../state/navigation.ts";
import { activateLog, activeLog, type OpenLog } from "../state/store.ts";

export const sides = ["before", "after"] as const;
export type Side = (typeof sides)[number];
export type Pair = Record<Side, OpenLog>;

export const sideTitles: Record<Side, string> = { before: "Before", after: "After" };

const paramPrefix = "compare-";
export const params = {
  before: `${paramPrefix}before`,
  after: `${paramPrefix}after`,
  exact: `${paramPrefix}exact`,
  filter: `${paramPrefix}filter`,
  tab: `${paramPrefix}tab`,
};

/** The logs at the chosen positions, or else the active log and its neighbour in the order of opening. */
export function pairOf(active: OpenLog, logs: OpenLog[]): Pair | null {
  const [before, after] = sides.map((side) => logs[Number(active.place.params[params[side]]) - 1]);
  if (before && after) return { before, after };
  const later = Math.max(
    1,
    logs.findIndex(({ id }) => id === active.id),
  );
  return logs[later] ? { before: logs[later - 1], after: logs[later] } : null;
}

export function choosePair(pair: Pair, logs: OpenLog[]): void {
  const positions = sides.map((side) => [params[side], String(logs.indexOf(pair[side]) + 1)]);
  setPlace({ params: { ...activeLog()?.place.params, ...Object.fromEntries(positions) } });
}

/** The other log takes over the view's state, so that its Compare tab leads back to the same rows. */
export function follow(log: OpenLog, link: Link): void {
  const own = Object.entries(activeLog()?.place.params ?? {}).filter(([name]) =>
    name.startsWith(paramPrefix),
  );
  activateLog(log.id);
  const kept = Object.entries(activeLog()?.place.params ?? {}).filter(
    ([name]) => !name.startsWith(paramPrefix),
  );
  setPlace({ params: Object.fromEntries([...kept, ...own]) });
  if (link.id) showNode(link.id);
  else if (link.file) showFile(link.file);
}

export const PairContext = createContext<Pair | null>(null);

export function usePair(): Pair {
  const pair = useContext(PairContext);
  if (!pair) throw new Error("usePair was called outside the Compare view.");
  return pair;
}
