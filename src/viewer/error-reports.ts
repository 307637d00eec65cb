/** The errors that the Overview shows, each with what helps to understand it. */

import { likelyCauseOf } from "../analysis/causes/likely-cause.ts";
import { isRoslynTask } from "../analysis/compilers.ts";
import { plainTaskName } from "../model/task-names.ts";
import { quoteLine, standardErrorOf, ToolOutput } from "../analysis/tool-output.ts";
import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import { describeDiagnostic, placeDiagnostic } from "./diagnostics.ts";
import { gistOf, withoutProject } from "./error-gist.ts";
import type { Diagnostic, ErrorReport } from "./types/index.ts";

const MAX_ERRORS = 100;
const MAX_SCANNED_ERRORS = 10_000;
const MAX_FURTHER_LINES = 12;

export function reportErrors(log: BuildLog): ErrorReport[] {
  const scanned = log.errors.slice(0, MAX_SCANNED_ERRORS);
  const continuations = continuationsOf(log, scanned);
  const continuing = new Set([...continuations.values()].flat());
  const firstLike = createRepeatFinder();
  const explained = new Set<NodeId>();
  const outputOf = createOutputReader(log);
  const leading = scanned.filter((node) => !continuing.has(node));
  return errorsToReport(log, leading).map((node) => {
    const error = placeDiagnostic(log, node);
    const task = log.enclosing(node, Role.task);
    const further = continuations.get(node)?.slice(0, MAX_FURTHER_LINES) ?? [];
    const furtherLines = further.map((line) => quoteLine(log.message(line)));
    const output = outputOf(node, error);
    const told = [...furtherLines, ...(needsOutput(error) ? output : [])];
    const key = JSON.stringify([gistOf(error), told.map((line) => withoutProject(line, error))]);
    const remark = task && !explained.has(task) ? (likelyCauseOf(log, task, error) ?? null) : null;
    if (remark) explained.add(task);
    const repeatOf = firstLike(error.id, key, remark);
    return { ...error, furtherLines, output, needsOutput: needsOutput(error), repeatOf, remark };
  });
}

/** Gives the id of the first error with the same key. One that has another likely cause is no repeat of it. */
function createRepeatFinder(): (id: string, key: string, remark: string | null) => string | null {
  const firstIds = new Map<string, string>();
  return (id, key, remark) => {
    const withRemark = key + (remark ?? "");
    const first = firstIds.get(withRemark) ?? null;
    for (const each of [key, withRemark]) if (!firstIds.has(each)) firstIds.set(each, id);
    return first;
  };
}

/** The errors of one task share its output among them. */
function createOutputReader(log: BuildLog): (node: NodeId, error: Diagnostic) => string[] {
  const outputs = new Map<NodeId, ToolOutput>();
  return (node, error) => {
    const task = log.enclosing(node, Role.task);
    if (!task || isFromRoslyn(error)) return [];
    if (!outputs.has(task)) outputs.set(task, new ToolOutput(log, task));
    return outputs.get(task)!.around(node, needsOutput(error));
  };
}

/** By the first line of a tool's standard error, the errors that are its other lines. */
function continuationsOf(log: BuildLog, errors: NodeId[]): Map<NodeId, NodeId[]> {
  const continuations = new Map<NodeId, NodeId[]>();
  for (const task of new Set(errors.map((error) => log.enclosing(error, Role.task)))) {
    const lines = task ? standardErrorOf(log, task) : [];
    if (lines.length > 1) continuations.set(lines[0], lines.slice(1));
  }
  return continuations;
}

/** The first errors, and later ones that say something new: one fault can be an error in hundreds of projects. */
function errorsToReport(log: BuildLog, errors: NodeId[]): NodeId[] {
  const gists = new Set<string>();
  const chosen: NodeId[] = [];
  for (const node of errors) {
    const gist = gistOf(describeDiagnostic(log, node));
    if (chosen.length < MAX_ERRORS || !gists.has(gist)) chosen.push(node);
    if (gists.add(gist).size >= MAX_ERRORS) break;
  }
  return chosen;
}

/** Before such an error the compiler has written nothing but its banner. */
function isFromRoslyn({ code, task }: Diagnostic): boolean {
  return isRoslynTask(task ?? "") && code !== "" && !code.startsWith("MSB");
}

/** A compiler's error names its line, those of NuGet and Copy say it all, and their output is chatter. Not so "Exited with code 1". */
function needsOutput(error: Diagnostic): boolean {
  const { code, line, task } = error;
  if (/^NU\d{4}$/.test(code) || isFromRoslyn(error) || plainTaskName(task ?? "") === "copy") return false;
  return line === 0 || code === "" || code.startsWith("MSB");
}
