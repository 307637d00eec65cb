/** A `.ProjectImports.zip` holds the source files of a log that was written without them. */

import { activeLog, findLog, refreshLog, type OpenLog } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import { errorMessage } from "../text/format.ts";
import { reportProblem, useOpening } from "./state.ts";
import { nameInUrl } from "./urlSource.ts";

let waiting: File[] = [];

/** Of the zips that came with several logs, those named after this one, or after none of them. */
export function sidecarsOf(log: File, logs: File[], zips: File[]): File[] {
  return zips.filter((zip) => isNamedAfter(zip, log) || !logs.some((other) => isNamedAfter(zip, other)));
}

function isNamedAfter(zip: File, log: File): boolean {
  return zip.name.replace(/\.[^.]*\.zip$/i, "") === log.name.replace(/\.[^.]*$/, "");
}

/** Adds the sources that came with the log, or before it. */
export async function attachSources(logId: number): Promise<void> {
  const log = findLog(logId);
  if (!log) return;
  const sidecars = [...(log.source.sidecars ?? []), ...waiting];
  waiting = [];
  await Promise.all(sidecars.map((sidecar) => attach(log, sidecar)));
}

/** For sources that came without a log. */
export async function addSources(file: File): Promise<void> {
  const log = activeLog();
  if (log && !useOpening.getState().pending) return attach(log, file);
  waiting.push(file);
  toast(`${file.name} holds a build's source files, not its log. Open the .binlog and they will be added.`);
}

async function attach(log: OpenLog, sidecar: File | string): Promise<void> {
  const name = sidecar instanceof File ? sidecar.name : nameInUrl(sidecar);
  try {
    await (sidecar instanceof File ? log.api.addSourcesFile(sidecar) : log.api.addSourcesUrl(sidecar));
    refreshLog(log.id);
    toast(`Added the source files from ${name}`);
  } catch (error) {
    reportProblem(name, errorMessage(error));
  }
}
