/** What the rows below a target's run say about it. */

import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Role } from "../../model/roles.ts";
import { splitList } from "../conditions/references.ts";
import { messagesOf, parameterValues, taskName, tasksOf } from "../tasks.ts";

type RunOutcome = "ran" | "failed" | "upToDate" | "nothingToDo";

const createEmptyMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["targetHasNoInputs", "targetHasNoOutputs"]);
const createContinuedMatcher = (log: BuildLog) => new MessageMatcher(log.strings, ["taskContinued"]);

export function outcomeOfRun(log: BuildLog, run: NodeId): RunOutcome {
  if (log.nodes.has(run, Flag.failed)) return "failed";
  if (log.nodes.has(run, Flag.upToDate)) return "upToDate";
  const saysEmpty = (message: NodeId) => log.memo(createEmptyMatcher).nameOf(log.nodes.name(message));
  return messagesOf(log, run).some(saysEmpty) ? "nothingToDo" : "ran";
}

/** Whether a run came to its last element, or found that it need not begin. */
export function wasCompleted(log: BuildLog, run: NodeId): boolean {
  return log.nodes.has(run, Flag.finished) && !stoppedBuild(log, run);
}

/** Whether a run failed and took the build with it. With ErrorAndContinue it fails, and the build goes on. */
export function stoppedBuild(log: BuildLog, run: NodeId): boolean {
  if (!log.nodes.has(run, Flag.failed)) return false;
  const last = tasksOf(log, run).findLast((task) => log.nodes.has(task, Flag.failed));
  const saysContinued = (message: NodeId) => log.memo(createContinuedMatcher).nameOf(log.nodes.name(message));
  return !last || !messagesOf(log, last).some(saysContinued);
}

/** Whether a project asked for all its targets. `runs` are those that started. */
export function wentToTheEnd(log: BuildLog, project: NodeId, runs: NodeId[]): boolean {
  if (!log.nodes.has(project, Flag.finished)) return false;
  if (!log.nodes.has(project, Flag.failed)) return true;
  const failed = runs.filter((run) => log.nodes.has(run, Flag.failed));
  return failed.length > 0 && !failed.some((run) => stoppedBuild(log, run));
}

/** A run's CallTarget tasks. */
export function callsOf(log: BuildLog, run: NodeId): NodeId[] {
  if (!(log.nodes.rolesBelow(run) & (1 << Role.task))) return [];
  return tasksOf(log, run).filter((task) => taskName(log, task) === "calltarget");
}

export function targetsCalledBy(log: BuildLog, run: NodeId): string[] {
  return callsOf(log, run).flatMap((call) => parameterValues(log, call, "Targets").flatMap(splitList));
}
