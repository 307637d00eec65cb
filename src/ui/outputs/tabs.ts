import { setPlace } from "../state/navigation.ts";
import { activeLog } from "../state/store.ts";

/** The ids are part of links. */
export const tabTitles = {
  rebuilds: "Why it rebuilt",
  "double-writes": "Double writes",
  copies: "Copies",
  commands: "Compiler commands",
  size: "Log size",
};

export type TabId = keyof typeof tabTitles;

export function showOutputs(tab: TabId): void {
  setPlace({ view: "outputs", params: { ...activeLog()?.place.params, outputs: tab } });
}

/** Shows where a file came from, or why it was not copied. */
export function showOrigin(path: string): void {
  setPlace({ view: "outputs", params: { ...activeLog()?.place.params, outputs: "copies", origin: path } });
}
