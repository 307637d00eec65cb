import { create } from "zustand";
import { isTextList, readSetting, writeSetting } from "../state/settings.ts";

const setting = "recent-queries";
const limit = 10;

export const useRecentQueries = create(() => ({ queries: readSetting(setting, isTextList) ?? [] }));

function store(queries: string[]): void {
  useRecentQueries.setState({ queries });
  writeSetting(setting, queries);
}

export function rememberQuery(text: string): void {
  const query = text.trim();
  const { queries } = useRecentQueries.getState();
  // A node's id means something else in the next log.
  if (query === "" || query === queries[0] || /\$\d/.test(query)) return;
  store([query, ...queries.filter((each) => each !== query)].slice(0, limit));
}

export function forgetQueries(): void {
  store([]);
}
