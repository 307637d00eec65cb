/** A target that does not give its output a new time is out of date again as soon as it has run. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Flag, Role } from "../../model/roles.ts";
import { fileKey } from "../copies/files.ts";
import { taskName, tasksOf } from "../tasks.ts";
import { commandsOf } from "./modified-time.ts";
import type { Reason } from "./reason.ts";
import { copiedOutputRoot, keptOutputRoot, unwrittenOutputRoot, type Root } from "./roots.ts";
import type { Write, Writes } from "./writes.ts";

/** The log shows all that these write. Any other task may write anything. */
const PLAIN_TASK =
  /^(?:copy|touch|writelinestofile|readlinesfromfile|makedir|delete|removedir|message|warning)$/;

/** By project. */
function firstCommands(log: BuildLog): Map<NodeId, NodeId> {
  const latestFirst = commandsOf(log).toSorted((a, b) => b - a);
  return new Map(latestFirst.map((task) => [log.enclosing(task, Role.project), task]));
}

function followsCommand(log: BuildLog, target: NodeId): boolean {
  const first = log.memo(firstCommands).get(log.enclosing(target, Role.project));
  return first !== undefined && first < target;
}

export class UnrenewedOutputs {
  readonly #log: BuildLog;
  readonly #writes: Writes;
  /** By target, since one can have thousands of outputs. */
  readonly #otherTasks = new Map<NodeId, NodeId>();

  constructor(log: BuildLog, writes: Writes) {
    this.#log = log;
    this.#writes = writes;
  }

  rootOf(target: NodeId, reason: Reason): Root | undefined {
    const log = this.#log;
    if (!reason.output || log.nodes.has(target, Flag.failed) || log.isUnfinished(target)) return undefined;
    // Each target that ran counts as a writer of the outputs that it declares.
    const write = this.#writes.to(reason.output).findLast(({ node }) => node !== target);
    return write ? this.#copied(target, reason, write) : this.#untouched(target, reason);
  }

  /** A copy keeps the time of its source, which helps only if that is the newer input, or was made anew. */
  #copied(target: NodeId, reason: Reason, { node, source }: Write): Root | undefined {
    const log = this.#log;
    if (!source || reason.kind !== "newer-input" || fileKey(source) === fileKey(reason.input))
      return undefined;
    if (log.enclosing(node, Role.target) !== target || this.#writes.to(source).length > 0) return undefined;
    if (this.#lastOtherTask(target) || followsCommand(log, target)) return undefined;
    return copiedOutputRoot(reason, node, log.name(target), fileName(source));
  }

  #untouched(target: NodeId, reason: Reason): Root | undefined {
    const log = this.#log;
    const other = this.#lastOtherTask(target);
    const isOwn = (step: NodeId) => log.enclosing(step, Role.target) === target;
    const keeper = this.#writes.keepersOf(reason.output).findLast(isOwn);
    if (keeper) return keeper > other ? keptOutputRoot(reason, keeper, log.name(target)) : undefined;
    // One that writes nothing at all may leave the work to a target that is hooked to it.
    const writesOthers = !other && this.#writes.hasAnyBy(target);
    return writesOthers ? unwrittenOutputRoot(reason.output, log.name(target)) : undefined;
  }

  /** NO_NODE if all its tasks are plain. */
  #lastOtherTask(target: NodeId): NodeId {
    const log = this.#log;
    if (!this.#otherTasks.has(target)) {
      const last = tasksOf(log, target).findLast((task) => !PLAIN_TASK.test(taskName(log, task)));
      this.#otherTasks.set(target, last ?? NO_NODE);
    }
    return this.#otherTasks.get(target)!;
  }
}
