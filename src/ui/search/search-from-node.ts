import { activeLog, type OpenLog } from "../state/store.ts";
import { queryFromNode, type NodeSearch } from "./node-queries.ts";
import { failedBuildQuery } from "./SearchRunner.tsx";
import { queryOf, searchBox, showSearch } from "./state.ts";

/** Leaves the caret after the new clause, ready for the words to look for. */
export async function searchFromNode(log: OpenLog, id: string, search: NodeSearch): Promise<void> {
  const details = await log.api.tree.details(id);
  if (!details || activeLog()?.id !== log.id) return;
  // The page put that one there, and the user hardly means to narrow it.
  const current = queryOf(log) === failedBuildQuery ? "" : queryOf(log);
  showSearch(`${queryFromNode(search, details, current)} `);
  searchBox()?.focus();
}
