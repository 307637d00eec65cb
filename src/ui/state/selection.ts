import type { Row } from "../../viewer/types/index.ts";
import { toastError } from "./toast.ts";
import { findLog, refreshTree, rootId, type OpenLog } from "./store.ts";

export interface Selection {
  log: OpenLog;
  row: Row;
  index: number;
  /** How many rows the tree has. */
  total: number;
}

const queues = new WeakMap<OpenLog["api"], Promise<void>>();

/**
 * Runs `step` on the selected row, after all earlier steps. The tree lives in the worker, so without
 * this order a quick second key press would start from the row that the first one is about to leave.
 */
export function withSelection(log: OpenLog, step: (selection: Selection) => void | Promise<void>): void {
  const earlier = queues.get(log.api) ?? Promise.resolve();
  const done = earlier.then(async () => {
    const selection = await findSelection(log.id);
    if (selection) await step(selection);
  });
  queues.set(log.api, done.catch(toastError));
}

async function findSelection(logId: number): Promise<Selection | null> {
  const log = findLog(logId);
  if (!log) return null;
  // A link can name a node that this log lacks; the keys then start from the root.
  const index = Math.max(0, await revealRow(log, log.place.selected ?? rootId));
  const { rows, total } = await log.api.tree.rows(index, 1);
  const row = rows[0];
  if (!row) return null;
  // Loading can insert rows between the two calls.
  const hasShifted = index > 0 && row.id !== log.place.selected && log.status.phase === "loading";
  return hasShifted ? findSelection(logId) : { log, row, index, total };
}

async function revealRow(log: OpenLog, id: string): Promise<number> {
  const visibleIndex = await log.api.tree.indexOf(id);
  if (visibleIndex >= 0) return visibleIndex;
  const index = await log.api.tree.reveal(id);
  if (index >= 0) refreshTree(log.id);
  return index;
}
