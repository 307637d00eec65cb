/** Older logs have no event for a cancelled build. Only a task that had to be stopped gives it away. */

import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../build-log.ts";

const FIRST_FORMAT_WITH_EVENT = 24;
const TOOL_TERMINATED = "MSB5021";
const WAITING_FOR_TASK = "MSB4220";
const NODE_CRASHED = "MSB4166";

export function hasNodeCrashed(log: BuildLog): boolean {
  return log.errors.some((error) => log.record(error).text(Field.code) === NODE_CRASHED);
}

export function inferCancellation(log: BuildLog): void {
  if (log.formatVersion >= FIRST_FORMAT_WITH_EVENT) return;
  const [warning] = log.warningsByCode.get(TOOL_TERMINATED) ?? log.warningsByCode.get(WAITING_FOR_TASK) ?? [];
  // After a crash, the other nodes' tasks are stopped with the same words.
  if (!warning || hasNodeCrashed(log)) return;
  log.cancelledMs ??= log.startMs(warning);
}
