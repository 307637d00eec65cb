/** Reads a log again after a rebuild, and stays at the same place in it. */

import { findLog, updateLog, type LogSource, type OpenLog } from "../state/store.ts";
import { toast } from "../state/toast.ts";
import { errorMessage } from "../text/format.ts";
import { handleOf, readHandle } from "./handles.ts";
import { fileSource, openLog } from "./openLog.ts";
import { reportProblem } from "./state.ts";

export function canReload({ source }: OpenLog): boolean {
  return !source.isBundled && (source.url !== undefined || source.file !== undefined);
}

export async function reloadLog(log: OpenLog): Promise<void> {
  try {
    const source = await sourceAsItIsNow(log.source);
    const now = findLog(log.id);
    if (source && now) await replace(now, source);
  } catch (error) {
    reportProblem(log.source.name, errorMessage(error));
  }
}

async function replace({ id, api, entry, place, failure }: OpenLog, source: LogSource): Promise<void> {
  const trail = place.selected === null || failure ? null : await api.trailTo(place.selected);
  const log = await openLog(source, { replaces: id, entry, place: { ...place, selected: null } });
  if (!log || !trail) return;
  const end = await log.api.followTrail(trail);
  updateLog(log.id, (now) => ({ place: { ...now.place, selected: end.id } }));
  if (!end.isExact) toast("What was selected is not in the new log. The nearest row above it is selected.");
}

async function sourceAsItIsNow(source: LogSource): Promise<LogSource | null> {
  if (!source.file) return source;
  const file = await fileAsItIsNow(source.file);
  if (!file) return chooseAgain(source.name);
  const zips = (source.sidecars ?? []).filter((sidecar) => sidecar instanceof File);
  const sidecars = await Promise.all(zips.map((zip) => fileAsItIsNow(zip).catch(() => undefined)));
  return fileSource(
    file,
    sidecars.filter((sidecar) => sidecar !== undefined),
  );
}

async function fileAsItIsNow(file: File): Promise<File | undefined> {
  const handle = await handleOf(file);
  return handle && readHandle(handle);
}

/** An input that is not in the page can be collected as garbage while its dialog is open, and then never answers. */
const inputsAsking = new Set<HTMLInputElement>();

/** Without a handle, the page cannot read a file that has changed unless it is chosen again. */
async function chooseAgain(name: string): Promise<LogSource | null> {
  toast(`Choose ${name} again to reload it.`);
  const input = Object.assign(document.createElement("input"), { type: "file" });
  inputsAsking.add(input);
  await new Promise((resolve) => {
    input.addEventListener("change", resolve);
    input.addEventListener("cancel", resolve);
    input.click();
  });
  inputsAsking.delete(input);
  return input.files?.[0] ? fileSource(input.files[0]) : null;
}
