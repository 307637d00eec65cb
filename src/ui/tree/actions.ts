import { create } from "zustand";
import type { Arrangement, Row } from "../../viewer/types/index.ts";
import { selectNode } from "../state/navigation.ts";
import { activeLog, refreshTree, type OpenLog } from "../state/store.ts";

/** The node whose children are being filtered in the bar above the tree. */
export const useFilterBar = create<{ target: { logId: number; row: Row } | null }>(() => ({ target: null }));

/** Selects unless the user has gone to another log while the worker was answering. */
export function select(log: OpenLog, id: string): void {
  if (activeLog()?.id === log.id) selectNode(id);
}

export async function selectIndex(log: OpenLog, index: number): Promise<void> {
  const row = (await log.api.tree.rows(index, 1)).rows[0];
  if (row) select(log, row.id);
}

export async function selectParent(log: OpenLog, row: Row): Promise<void> {
  const parent = await log.api.tree.parentOf(row.id);
  if (parent !== null) select(log, parent);
}

export async function setExpanded(log: OpenLog, id: string, expanded: boolean): Promise<void> {
  await log.api.tree.setExpanded(id, expanded);
  refreshTree(log.id);
}

export async function toggle(log: OpenLog, row: Row): Promise<void> {
  if (row.expanded !== null) await setExpanded(log, row.id, !row.expanded);
}

export async function setSubtreeExpanded(log: OpenLog, id: string, expanded: boolean): Promise<void> {
  await log.api.tree.setSubtreeExpanded(id, expanded);
  refreshTree(log.id);
}

export async function arrange(log: OpenLog, id: string, arrangement: Arrangement): Promise<void> {
  await log.api.tree.arrange(id, arrangement);
  await setExpanded(log, id, true);
}
