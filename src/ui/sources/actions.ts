/** Ways into the Files view. Its state lives in the place, so that links and Back work. */

import type { Row } from "../../viewer/types/index.ts";
import { setPlace, showNode } from "../state/navigation.ts";
import { activeLog, type OpenLog, type Place } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import { toggle } from "../tree/actions.ts";

export type Subject = "property" | "target";

/** A preprocessed project opens like a file whose path is this and the id of its evaluation. */
export const PREPROCESSED = "preprocessed:";

/** A parameter that is undefined stays as it is. */
export function showInFiles(place: Partial<Place>, changes: Record<string, string | undefined>): void {
  const params = { ...activeLog()?.place.params };
  for (const [name, value] of Object.entries(changes)) if (value !== undefined) params[name] = value;
  setPlace({ view: "files", ...place, params });
}

export function explain(subject: Subject, name: string, evaluation?: string): void {
  showInFiles({}, { explain: `${subject}:${name}`, evaluation });
}

export function showFind(): void {
  showInFiles({}, { find: activeLog()?.place.params.find ?? "" });
}

export function showPreprocessed(evaluation: string): void {
  showInFiles({ file: PREPROCESSED + evaluation, line: 0 }, { evaluation });
}

async function evaluationAt(log: OpenLog, row: Row): Promise<string | undefined> {
  return (await log.api.sources.evaluationAt(row.id))?.evaluation;
}

/** A row without a source of its own does what else there is to do: it follows its link, or opens. */
export async function openRow(log: OpenLog, row: Row): Promise<void> {
  const place = row.kind === "folder" && row.expanded !== null ? null : await log.api.sources.locate(row.id);
  if (place)
    showInFiles({ file: place.file, line: place.line }, { evaluation: await evaluationAt(log, row) });
  else if (row.link) showNode(row.link.id);
  else if (row.expanded !== null) await toggle(log, row);
  else toast("The log names no source for this row");
}

export async function openImport(log: OpenLog, row: Row): Promise<void> {
  const details = await log.api.tree.details(row.id);
  if (details) showInFiles({ file: details.text, line: 0 }, { evaluation: await evaluationAt(log, row) });
}

export async function preprocessAt(log: OpenLog, row: Row): Promise<void> {
  const evaluation = await evaluationAt(log, row);
  if (evaluation) showPreprocessed(evaluation);
}
