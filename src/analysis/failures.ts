/** What went wrong in a build, beyond the errors that it logged. */

import { Field } from "../format/plans.ts";
import type { RecordView } from "../format/record-view.ts";
import { shorten } from "../format/shorten.ts";
import type { BuildLog } from "../model/build-log.ts";
import { placeOf } from "../model/facts.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import { Flag, Folder, Role } from "../model/roles.ts";
import { commandLinesOf, taskName } from "./tasks.ts";

const OUTPUT_LINES = 12;
const OUTPUT_LINE_LENGTH = 500;
const LOW_IMPORTANCE = 2;

/** The last lines that a task wrote, up to a given node of it. */
export function lastOutputOf(log: BuildLog, task: NodeId, until = Infinity): string[] {
  const { nodes } = log;
  const folder = log.childFolder(task, Folder.messages);
  const name = taskName(log, task);
  // Roslyn's tasks are the other way round: they trace at normal importance, and the compiler's output follows at low.
  const isRoslyn = name === "csc" || name === "vbc";
  const lines: string[] = [];
  for (const node of nodes.children(folder || task).toReversed()) {
    if (lines.length >= OUTPUT_LINES) break;
    if (node > until || nodes.role(node) !== Role.message) continue;
    const record = log.record(node);
    if (record.kind !== "Message") continue;
    const isLow = !record.has(Field.importance) || record.int(Field.importance) === LOW_IMPORTANCE;
    if (isRoslyn && !isLow) break;
    // Other tasks trace their own workings at low importance, but what Exec logs is its command's output.
    if (isLow && (!(isRoslyn || name === "exec") || isEngineNote(record))) continue;
    lines.unshift(...log.message(node).split(/\r?\n/).slice(-OUTPUT_LINES));
  }
  return lines.slice(-OUTPUT_LINES).map(shortenLine);
}

export function shortenLine(line: string): string {
  return shorten(line, OUTPUT_LINE_LENGTH);
}

/** The first warning that passes the test, with its code. The codes are tried in their order. */
export function quoteWarning(
  log: BuildLog,
  codes: string[],
  test: (warning: NodeId) => boolean,
): string | undefined {
  for (const code of codes) {
    const warning = log.warningsByCode.get(code)?.find(test);
    if (warning) return `${code}: ${shortenLine(log.message(warning))}`;
  }
  return undefined;
}

/** A task that runs a tool can log each line of its standard error as an error, with no code and the task's own place. */
export function standardErrorOf(log: BuildLog, task: NodeId): NodeId[] {
  if (commandLinesOf(log, task).length === 0) return [];
  const { file } = placeOf(log, task);
  return log
    .inFolder(task, Folder.errors)
    .filter((error) => log.record(error).text(Field.code) === "" && placeOf(log, error).file === file);
}

/** What MSBuild itself says under a task, such as which process ran it, is a template and names no sender. */
function isEngineNote(record: RecordView): boolean {
  return !record.has(Field.senderName) && record.int(Field.arguments) > 0;
}

/** The innermost things that failed and took the build with them. */
export function innermostFailures(log: BuildLog): NodeId[] {
  const hasFailed = (node: NodeId) => log.nodes.has(node, Flag.failed);
  // A failure that its parent survived, by ContinueOnError, is not the cause.
  return innermost(log, (node) => hasFailed(node) && (node === ROOT || hasFailed(timedParent(log, node))));
}

/** The innermost things that were still running where the log ends. */
export function innermostUnfinished(log: BuildLog): NodeId[] {
  return innermost(log, (node) => log.isUnfinished(node));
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
