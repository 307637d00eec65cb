/** Each log's latest search. The query itself is `place.params.q`, and the hits stay in the worker. */

import { create } from "zustand";
import type { SearchSummary } from "../../viewer/types/index.ts";
import { setParam, showView } from "../state/navigation.ts";
import type { OpenLog } from "../state/store.ts";
import { errorMessage } from "../text/format.ts";

export interface Answer {
  query: string;
  summary: SearchSummary;
  /** Differs for each search, so that whatever shows hits asks again. */
  ticket: number;
}

interface Search {
  /** The latest request. The answer before it stays on screen while it runs. */
  asked: { query: string; revision: number; ticket: number };
  phase: "running" | "done" | "cancelled";
  ended: Promise<unknown>;
  endedAt: number;
  answer?: Answer;
  failure?: string;
  /** The hit that the user is at, or -1. */
  current: number;
  /** Whether the user has asked to move into this query's results, which have yet to take the focus. */
  wantsFocus?: boolean;
}

const noSearch: Search = {
  asked: { query: "", revision: 0, ticket: 0 },
  phase: "done",
  ended: Promise.resolve(),
  endedAt: 0,
  current: -1,
};

const useSearches = create<Record<number, Search | undefined>>(() => ({}));

/** Whether the box above the results is on screen. While it is not, the header has one. */
export const usePanelBox = create(() => ({ isShown: false }));

export function useSearch(logId: number): Search {
  return useSearches((searches) => searches[logId] ?? noSearch);
}

export function searchOf(logId: number): Search {
  return useSearches.getState()[logId] ?? noSearch;
}

export function updateSearch(logId: number, change: Partial<Search>): void {
  useSearches.setState({ [logId]: { ...searchOf(logId), ...change } });
}

export function queryOf(log: OpenLog): string {
  return log.place.params.q ?? "";
}

export function setQuery(query: string): void {
  setParam("q", query === "" ? null : query);
}

/** Searches, and shows the results. */
export function showSearch(query: string): void {
  setQuery(query);
  showView("tree");
}

export function searchBox(): HTMLInputElement | null {
  return document.querySelector("input[data-query-box]");
}

/** Cancels the search before it. */
export function runSearch({ id, api, revision }: OpenLog, query: string): void {
  const ticket = searchOf(id).asked.ticket + 1;

  function end(answer: Answer | undefined, failure?: string) {
    const before = searchOf(id);
    if (before.asked.ticket !== ticket) return;
    const isRerun = before.answer?.query === query;
    const current = isRerun && answer ? Math.min(before.current, answer.summary.total - 1) : -1;
    updateSearch(id, { phase: "done", endedAt: performance.now(), answer, failure, current });
  }

  const ended = api.search.run(query).then(
    (summary) => end(summary && query.trim() !== "" ? { query, summary, ticket } : undefined),
    (error: unknown) => end(undefined, errorMessage(error)),
  );
  const wantsFocus = searchOf(id).wantsFocus && searchOf(id).asked.query === query;
  updateSearch(id, { asked: { query, revision, ticket }, phase: "running", ended, wantsFocus });
}

export async function cancelSearch({ id, api }: OpenLog): Promise<void> {
  const { asked } = searchOf(id);
  updateSearch(id, { asked: { ...asked, ticket: asked.ticket + 1 }, phase: "cancelled", answer: undefined });
  await api.search.run("");
}
