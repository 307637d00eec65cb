/** Moves within the active log. To move within another one, call `activateLog` first. */

import { activeLog, refreshTree, updateLog, type Place } from "./store.ts";

export function setPlace(change: Partial<Place>): void {
  const log = activeLog();
  if (!log) return;
  updateLog(log.id, ({ place }) => ({ place: { ...place, ...change } }));
  // Going to the node that is already selected still scrolls to it.
  if (change.selected === log.place.selected) refreshTree(log.id);
}

export function showView(view: string): void {
  setPlace({ view });
}

/** Selects a node without leaving the current view. */
export function selectNode(id: string): void {
  setPlace({ selected: id });
}

export function showNode(id: string): void {
  setPlace({ view: "tree", selected: id });
}

export function showFile(path: string, line = 0): void {
  setPlace({ view: "files", file: path, line });
}

/** Null removes the parameter. */
export function setParam(name: string, value: string | null): void {
  const params = { ...activeLog()?.place.params };
  if (value === null) delete params[name];
  else params[name] = value;
  setPlace({ params });
}
