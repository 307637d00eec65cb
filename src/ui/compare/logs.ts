/** Having several logs open. */

import { chooseFiles } from "../opening/openFiles.ts";
import { showView } from "../state/navigation.ts";
import { activateLog, startPlace, useStore, type OpenLog } from "../state/store.ts";

/** A log that is opened while the Compare view shows is added to the others. */
export function chooseAnotherLog(): void {
  showView("compare");
  chooseFiles();
}

export function showNextLog(): void {
  const { logs, activeId } = useStore.getState();
  activateLog(logs[(logs.findIndex(({ id }) => id === activeId) + 1) % logs.length].id);
}

/** A log that joins another starts at their comparison, unless a link gave it another view. */
export function compareArrivals(): void {
  useStore.subscribe(({ logs, activeId }, earlier) => {
    if (earlier.logs.length === 0 || logs.length <= earlier.logs.length) return;
    if (logs.find(({ id }) => id === activeId)?.place.view === startPlace.view) showView("compare");
  });
}

/** Two builds often leave logs of one name, so those get their position too. */
export function labelOf(log: OpenLog, logs: OpenLog[]): string {
  const { name } = log.status;
  const isShared = logs.some((other) => other.id !== log.id && other.status.name === name);
  return isShared ? `${name} (${logs.findIndex(({ id }) => id === log.id) + 1})` : name;
}
