/** What `summary` and `report` call the tasks that no error accounts for. */

import type { Outcome } from "../viewer/types/index.ts";

export const SILENT_FAILURE_TITLE = "Failed without logging an error";

export function interruptedTitle(outcome: Outcome): string {
  if (outcome === "unfinished") return "Still running where the log ends";
  return outcome === "cancelled" ? "Running when it was cancelled" : "Never finished";
}
