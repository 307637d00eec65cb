/** What went wrong in a build, beyond the errors that it logged. */

import type { BuildLog } from "../model/build-log.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import { Flag, Role } from "../model/roles.ts";
import { taskName, waitsForTargets } from "./tasks.ts";
import { quoteLine } from "./tool-output.ts";

/** The first warning that passes the test, with its code. The codes are tried in their order. */
export function quoteWarning(
  log: BuildLog,
  codes: string[],
  test: (warning: NodeId) => boolean,
): string | undefined {
  for (const code of codes) {
    const warning = log.warningsByCode.get(code)?.find(test);
    if (warning) return (code && `${code}: `) + quoteLine(log.message(warning));
  }
  return undefined;
}

/** What failed and logged no error, as failed tests do. */
export function silentFailures(log: BuildLog): NodeId[] {
  if (log.succeeded || (log.succeeded === null && log.isLoading)) return [];
  const failures = innermostFailures(log);
  const isUnexplained = log.succeeded === false && !log.wasCancelled && log.errors.length === 0;
  if (isUnexplained) return failures;
  // Otherwise much fails only because of an error, or because the build was stopped.
  const tasks = failures.filter((node) => failedByItself(log, node));
  if (tasks.length === 0) return [];
  const stoppedMs = stoppedAt(log);
  return tasks.filter((task) => log.endMs(task) < stoppedMs);
}

function failedByItself(log: BuildLog, node: NodeId): boolean {
  if (log.nodes.role(node) !== Role.task || waitsForTargets(log, node)) return false;
  return log.nodes.errorsBelow(log.enclosing(node, Role.target)) === 0;
}

/** When all tasks were told to stop: by the user, or after an error of MSBuild's own, such as a crashed node. */
function stoppedAt(log: BuildLog): number {
  const isOwn = (error: NodeId) =>
    !log.enclosing(error, Role.project) && !log.enclosing(error, Role.evaluation);
  const crash = log.errors.find(isOwn);
  return Math.min(log.cancelledMs ?? Infinity, crash ? log.startMs(crash) : Infinity);
}

/** The innermost things that failed and took the build with them. */
function innermostFailures(log: BuildLog): NodeId[] {
  const hasFailed = (node: NodeId) => log.nodes.has(node, Flag.failed);
  // A failure that its parent survived, by ContinueOnError, is not the cause.
  const found = innermost(
    log,
    (node) => hasFailed(node) && (node === ROOT || hasFailed(timedParent(log, node))),
  );
  const working = found.filter((node) => !waitsForOthers(log, node));
  return working.length > 0 ? working : found;
}

/** The innermost things that were at work where the log ends or the build was cancelled. If all were waiting, the last to begin. */
export function innermostInterrupted(log: BuildLog): NodeId[] {
  const found = innermost(log, (node) => log.wasInterrupted(node));
  const working = found.filter((node) => !waitsForOthers(log, node));
  return working.length > 0 ? working : found.slice(-1);
}

/** In a parallel build, every project that refers to one that hangs or fails is held up or fails with it. */
function waitsForOthers(log: BuildLog, node: NodeId): boolean {
  const role = log.nodes.role(node);
  return role === Role.project || (role === Role.task && waitsForTargets(log, node));
}

function innermost(log: BuildLog, test: (node: NodeId) => boolean): NodeId[] {
  const found = new Set<NodeId>();
  for (let span = 1; span < log.spans.count; span++) {
    const node = log.spans.node.get(span);
    if (test(node)) found.add(node);
  }
  const parents = new Set([...found].map((node) => timedParent(log, node)));
  const callers = callersAmong(log, [...found]);
  return [...found].filter((node) => !parents.has(node) && !callers.has(node));
}

/** Targets are a flat list under their project, so those that a CallTarget ran follow it, and are not its children. */
function callersAmong(log: BuildLog, found: NodeId[]): Set<NodeId> {
  const withRole = (role: Role) => found.filter((node) => log.nodes.role(node) === role);
  const projectOf = (node: NodeId) => log.enclosing(node, Role.project);
  const lastTargets = new Map(withRole(Role.target).map((target) => [projectOf(target), target]));
  const calls = withRole(Role.task).filter((task) => taskName(log, task) === "calltarget");
  return new Set(calls.filter((task) => task < (lastTargets.get(projectOf(task)) ?? 0)));
}

function timedParent(log: BuildLog, node: NodeId): NodeId {
  let parent = log.nodes.parent(node);
  while (parent && !log.isTimed(parent)) parent = log.nodes.parent(parent);
  return parent || ROOT;
}
