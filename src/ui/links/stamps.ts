/** A slice has its original's fingerprint, but its ids name other events. A row's stamp tells them apart. */

import { findLog, useStore, type OpenLog } from "../state/store.ts";
import type { LogApi } from "../state/worker.ts";

interface Stamped {
  id: string;
  revision: number;
  stamp?: string;
}

const selections = new WeakMap<LogApi, Stamped>();

/** Undefined until `stampSelection` has learnt it. */
export function selectionStamp({ api, place }: OpenLog): string | undefined {
  const known = selections.get(api);
  return known?.id === place.selected ? known.stamp : undefined;
}

/** Asks the worker for the selected row's stamp, unless that has been done. Says whether it learnt one. */
export async function stampSelection({ api, place, revision }: OpenLog): Promise<boolean> {
  const id = place.selected;
  const known = selections.get(api);
  const isAsked = known?.id === id && (known.stamp !== undefined || known.revision === revision);
  if (id === null || isAsked) return false;
  const asked: Stamped = { id, revision };
  selections.set(api, asked);
  asked.stamp = (await api.scoped.stamps([id]))[0] ?? undefined;
  return asked.stamp !== undefined;
}

/** Whether the log has another row under this id, or none. It waits until loading has come far enough to tell. */
export async function isOtherRow(logId: number, id: string, stamp: string): Promise<boolean> {
  for (let log; (log = findLog(logId));) {
    const [found] = await log.api.scoped.stamps([id]);
    if (found !== null) return found !== stamp;
    if (log.status.phase !== "loading") return log.status.phase === "loaded";
    await revisionAfter(log);
  }
  return false;
}

function revisionAfter({ id, revision }: OpenLog): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useStore.subscribe(check);
    check();

    function check() {
      if (findLog(id)?.revision === revision) return;
      unsubscribe();
      resolve();
    }
  });
}
