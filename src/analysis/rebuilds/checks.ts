/** What MSBuild said when it compared each target's inputs with its outputs. */

import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import { baseFolderOf, fullPath } from "../copies/files.ts";
import type { Steps } from "../steps.ts";
import { taskName, tasksOf } from "../tasks.ts";
import type { Reason } from "./reason.ts";
import { findTrackedChecks } from "./tracked-checks.ts";

/** A target that ran. */
export interface StaleTarget {
  node: NodeId;
  /** Empty if it has no inputs and outputs to check. */
  reasons: Reason[];
  /** Why no build can find it up to date, if that is so. */
  alwaysRuns?: string;
}

export interface Checks {
  /** In the order that they started. */
  stale: StaleTarget[];
  upToDate: NodeId[];
  /** How many C++ tasks ran their tool without a word on why. */
  unexplained: number;
}

/** Each sentence's meaning, and which of its arguments are the input and the output. */
const sentences = {
  inputNewer: { kind: "newer-input", input: 0, output: 1 },
  inputMissing: { kind: "missing-input", input: 0, output: -1 },
  outputMissing: { kind: "missing-output", input: -1, output: 0 },
  noInputsSpecified: { kind: "no-inputs", input: -1, output: -1 },
  partialInputNewer: { kind: "newer-input", input: 1, output: 2 },
  partialInputMissing: { kind: "missing-input", input: 1, output: 2 },
  partialOutputMissing: { kind: "missing-output", input: 1, output: 2 },
} as const;

const createHeadingMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["buildingCompletely", "buildingPartially"]);
const createReasonMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, Object.keys(sentences) as (keyof typeof sentences)[]);

export const TARGETS_PER_STEP = 512;
const TASKS_THAT_WRITE_NOTHING = ["message", "warning", "error"];

export function* findChecks(log: BuildLog): Steps<Checks> {
  const tracked = yield* findTrackedChecks(log);
  const checks: Checks = { stale: [], upToDate: [], unexplained: tracked.unexplained };
  for (const [index, node] of log.all(Role.target).entries()) {
    const reasons = reasonsOf(log, node);
    const ofTasks = tracked.byTarget.get(node);
    if (reasons.length > 0) checks.stale.push({ node, reasons, alwaysRuns: whyAlways(log, node, reasons) });
    else if (ofTasks?.length) checks.stale.push({ node, reasons: ofTasks });
    else if (ofTasks || log.nodes.has(node, Flag.upToDate)) checks.upToDate.push(node);
    if (index % TARGETS_PER_STEP === 0) yield;
  }
  // The events of parallel nodes can reach the file out of order.
  checks.stale.sort((a, b) => log.startMs(a.node) - log.startMs(b.node) || a.node - b.node);
  return checks;
}

/** Empty unless the target was checked and ran. The verdict comes before the first task. */
function reasonsOf(log: BuildLog, target: NodeId): Reason[] {
  const { nodes } = log;
  const reasons: Reason[] = [];
  let folder: string | undefined;
  for (let node = nodes.firstChild(target); node && !log.isTimed(node); node = nodes.next(node)) {
    if (folder === undefined) {
      if (isHeading(log, node)) folder = baseFolderOf(log, target);
      continue;
    }
    const match = nodes.role(node) === Role.message && log.memo(createReasonMatcher).match(log.record(node));
    if (!match) continue;
    const { kind, input, output } = sentences[match.name];
    const base = folder;
    const path = (index: number) => (match.args[index] ? fullPath(base, match.args[index]) : "");
    reasons.push({ kind, input: path(input), output: path(output) });
  }
  return reasons;
}

/** With -question the heading is an error, and the target goes no further. */
function isHeading(log: BuildLog, node: NodeId): boolean {
  const { nodes } = log;
  const isError = nodes.folder(node) === Folder.errors;
  if (!isError && nodes.role(node) !== Role.message) return false;
  const stored = nodes.name(isError ? nodes.firstChild(node) : node);
  return log.memo(createHeadingMatcher).nameOf(stored) !== undefined;
}

/** Whether the build ran with -question, and failed. Only its closing message tells. */
export function hasFailedQuestion(log: BuildLog): boolean {
  const { nodes } = log;
  const matcher = new MessageMatcher(log.strings, ["questionFailed"]);
  return nodes
    .children(ROOT)
    .some((node) => nodes.role(node) === Role.message && matcher.nameOf(nodes.name(node)));
}

function whyAlways(log: BuildLog, target: NodeId, reasons: Reason[]): string | undefined {
  if (reasons.every((reason) => reason.kind === "no-inputs")) return "It declares outputs but no inputs.";
  if (reasons.some((reason) => reason.kind === "newer-input")) return undefined;
  // A target that failed or was cut off may not have reached the task that writes.
  if (log.nodes.has(target, Flag.failed) || log.isUnfinished(target)) return undefined;
  const writesNothing = tasksOf(log, target).every((task) =>
    TASKS_THAT_WRITE_NOTHING.includes(taskName(log, task)),
  );
  return writesNothing ? "A file that it declares does not exist, and it writes none." : undefined;
}
