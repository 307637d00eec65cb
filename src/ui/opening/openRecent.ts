import { errorMessage } from "../text/format.ts";
import { readHandle } from "./handles.ts";
import { openFiles } from "./openFiles.ts";
import type { RecentLog } from "./recent.ts";
import { reportProblem } from "./state.ts";

export async function openRecent({ handle, sidecars }: RecentLog): Promise<void> {
  try {
    const log = await readHandle(handle);
    // The log is of use without its sources.
    const zips = await Promise.all(sidecars.map((sidecar) => readHandle(sidecar).catch(() => [])));
    await openFiles([log, ...zips.flat()]);
  } catch (error) {
    reportProblem(handle.name, errorMessage(error));
  }
}
