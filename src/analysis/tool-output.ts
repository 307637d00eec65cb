/** What a task's tool wrote, cut down to the lines that may say why it failed. */

import { withoutColours } from "../format/colours.ts";
import { Field } from "../format/plans.ts";
import type { RecordView } from "../format/record-view.ts";
import { shorten } from "../format/shorten.ts";
import type { BuildLog } from "../model/build-log.ts";
import { placeOf } from "../model/facts.ts";
import { NO_NODE, type NodeId } from "../model/node-table.ts";
import { Folder, Role } from "../model/roles.ts";
import { isRoslynTask } from "./compilers.ts";
import { commandLinesOf, messagesOf, taskName } from "./tasks.ts";

const SHOWN_LINES = 12;
/** Enough to get past a stack trace. */
const READ_LINES = 200;
const SHOWN_FRAMES = 3;
const LINE_LENGTH = 500;
const LOW_IMPORTANCE = 2;

/** MSBuild's word that a task returned false: an error, or a message if the task may do that. */
export const FAILED_SILENTLY = "MSB4181";

const STACK_FRAME = /^\s+at \S/;

interface OutputLine {
  /** The message that it is from. */
  node: NodeId;
  text: string;
}

export function quoteLine(line: string): string {
  return shorten(withoutColours(line), LINE_LENGTH);
}

export class ToolOutput {
  readonly #log: BuildLog;
  readonly #task: NodeId;
  readonly #messages: NodeId[];
  readonly #diagnostics: NodeId[];
  readonly #commandLine: NodeId;
  /** The last message that was given as the cause of an error. */
  #quotedUntil = NO_NODE;
  #isFirstError = true;

  constructor(log: BuildLog, task: NodeId) {
    this.#log = log;
    this.#task = task;
    this.#messages = messagesOf(log, task);
    const warnings = log.nodes.children(task).filter((node) => log.nodes.role(node) === Role.warning);
    this.#diagnostics = log
      .inFolder(task, Folder.errors)
      .concat(warnings)
      .sort((a, b) => a - b);
    this.#commandLine = commandLinesOf(log, task)[0] ?? NO_NODE;
  }

  last(): string[] {
    return this.#before(Infinity).map(({ text }) => text);
  }

  /**
   * The lines that go with an error. Ask for the errors in their order. `isVague` is for one that does not give its own
   * cause: its lines are put in front of the reader, so no later error has them again.
   */
  around(error: NodeId, isVague: boolean): string[] {
    const isFromTool = this.#isFromTool(error);
    // What lies between two errors of a tool goes on from the first.
    const before = this.#isFirstError || (isVague && !isFromTool) ? this.#before(error) : [];
    const lines = isFromTool ? [...before, ...this.#after(error)] : before;
    this.#isFirstError = false;
    if (isVague) this.#quotedUntil = lines.at(-1)?.node ?? this.#quotedUntil;
    return lines.map(({ text }) => text);
  }

  /** Whether MSBuild made the error of a line that the tool wrote. The task's own errors have the task's place. */
  #isFromTool(error: NodeId): boolean {
    const log = this.#log;
    return this.#commandLine !== NO_NODE && placeOf(log, error).file !== placeOf(log, this.#task).file;
  }

  #before(until: number): OutputLine[] {
    const lines: OutputLine[] = [];
    for (const node of this.#outputAmong(this.#between(this.#quotedUntil, until).reverse())) {
      if (lines.unshift(...linesOf(this.#log, node).slice(-READ_LINES)) >= READ_LINES) break;
    }
    return withShortTraces(lines).slice(-SHOWN_LINES);
  }

  #after(error: NodeId): OutputLine[] {
    const next = this.#diagnostics.find((node) => node > error) ?? Infinity;
    const lines: OutputLine[] = [];
    for (const node of this.#outputAmong(this.#between(error, next))) {
      if (lines.push(...linesOf(this.#log, node).slice(0, READ_LINES)) >= READ_LINES) break;
    }
    return withShortTraces(lines).slice(0, SHOWN_LINES);
  }

  #between(from: number, to: number): NodeId[] {
    return this.#messages.filter((node) => node > from && node < to);
  }

  /** Leaves out the messages in which a task traces its own workings. Most tasks do that at low importance. */
  *#outputAmong(messages: NodeId[]): Iterable<NodeId> {
    const log = this.#log;
    // Roslyn's tasks are the other way round: they trace at normal importance, and the compiler's output follows at low.
    const isRoslyn = isRoslynTask(log.name(this.#task));
    // All that Exec logs after its command line is the command's output.
    const hasLowOutput = isRoslyn || taskName(log, this.#task) === "exec";
    for (const node of messages) {
      const record = log.record(node);
      if (record.kind !== "Message") continue;
      const isLow = !record.has(Field.importance) || record.int(Field.importance) === LOW_IMPORTANCE;
      const isOutput = !isLow || (hasLowOutput && node > this.#commandLine && !isEngineNote(record));
      if (!isOutput || record.text(Field.message).startsWith(FAILED_SILENTLY)) continue;
      if (isRoslyn && !isLow) return;
      yield node;
    }
  }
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

function linesOf(log: BuildLog, node: NodeId): OutputLine[] {
  const texts = log.message(node).split(/\r?\n/).map(quoteLine);
  return texts.filter((text) => text.trim() !== "").map((text) => ({ node, text }));
}

/** A whole stack trace would leave no room for the exception above it. */
function withShortTraces(lines: OutputLine[]): OutputLine[] {
  const kept: OutputLine[] = [];
  let frames = 0;
  for (const { node, text } of lines) {
    frames = STACK_FRAME.test(text) ? frames + 1 : 0;
    // A count takes the place of two frames or more.
    if (frames <= SHOWN_FRAMES + 1) kept.push({ node, text });
    else kept[kept.length - 1] = { node, text: `   … ${frames - SHOWN_FRAMES} more frames` };
  }
  return kept;
}
