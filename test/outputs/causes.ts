import { openLog } from "../support/logs.ts";

export const rebuildsOf = async (log: Uint8Array) => (await openLog(log)).outputs.rebuilds();

/** By the file of each cause: its kind, and the targets that it rebuilt. */
export const outline = ({ causes }) =>
  Object.fromEntries(
    causes.map(({ file, kind, rebuilt }) => [file, [kind, ...rebuilt.map((t) => t.target)]]),
  );
