import type { Viewer } from "../viewer/viewer.ts";
import { HeldLog } from "./held-log.ts";
import type { LogOptions } from "./log-command.ts";
import { printNotice } from "./output.ts";

export async function runOnLog<T>(
  path: string,
  options: LogOptions,
  action: (viewer: Viewer) => Promise<T>,
): Promise<T> {
  const log = await HeldLog.open(path, options.entry);
  try {
    for (const notice of log.notices) printNotice(notice);
    return await action(log.viewer);
  } finally {
    await log.close();
  }
}
