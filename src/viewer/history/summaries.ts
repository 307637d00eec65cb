import type { TargetExplanation, TargetOutcome } from "../../analysis/history/target.ts";

const sentences: Record<TargetOutcome, string> = {
  ran: "It ran.",
  failed: "It ran, and failed.",
  upToDate: "It was skipped: its outputs were up to date.",
  nothingToDo: "It was skipped: it had no inputs or no outputs.",
  cached: "It did not run here: its result came from a cache.",
  conditionFalse: "It was skipped: its condition was false.",
  callerSkipped: "It did not run: the target that leads to it was skipped.",
  notCalled: "It did not run: nothing that ran calls it.",
  stopped: "It did not run: the build stopped before its turn.",
  unknown: "It left no trace, and the log does not show why.",
};

/** `isReused` is for a row that only took the result of the run that is explained. */
export function summaryOf({ outcome, blockedBy, blockedTask }: TargetExplanation, isReused: boolean): string {
  const blocker = blockedTask ? `the ${blockedTask} task in ${blockedBy}` : blockedBy;
  if (blocker) return `It did not run: ${blocker}, which leads to it, had a false condition.`;
  const isEarlier = isReused && outcome !== "cached";
  return isEarlier
    ? `${sentences[outcome]} That was earlier: here its result was reused.`
    : sentences[outcome];
}
