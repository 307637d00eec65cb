/** Which step of the build wrote which file, as far as the log tells. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder, Role } from "../../model/roles.ts";
import { compilerOutputs } from "../compilers.ts";
import { isCopyTask, type Copies } from "../copies/copies.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import type { Steps } from "../steps.ts";
import {
  isSwitchedOn,
  itemsOfParameters,
  messagesOf,
  parameterValues,
  specsOf,
  taskName,
  tasksNamed,
} from "../tasks.ts";
import { tasksOf, type StaleTarget } from "./checks.ts";

export interface Write {
  /** A task, one of its messages, or a target. */
  node: NodeId;
  /** "declared" is a file that a target which ran names as its output. The log does not show the write. */
  how: "copied" | "written" | "written-if-different" | "declared";
  /** What a copy copied. */
  source?: string;
}

/** The tasks that always write a file, and the parameter that names it. */
const writtenParameters = new Map([
  ["writelinestofile", "File"],
  ["writecodefragment", "OutputFile"],
  ["touch", "Files"],
]);

const OUTPUT_NAME = /^(Output|Destination)|(Output|Destination)(File|Path)s?$|^DepsFilePath$/;

const createSkipMatcher = (log: BuildLog) => new MessageMatcher(log.strings, ["writeUnchanged"]);

export class Writes {
  readonly #log: BuildLog;
  readonly #copies: Copies;
  readonly #others = new Map<string, Write[]>();

  constructor(log: BuildLog, copies: Copies) {
    this.#log = log;
    this.#copies = copies;
  }

  *collect(stale: StaleTarget[]): Steps<void> {
    const log = this.#log;
    for (const { task, path } of log.memo(compilerOutputs)) this.#add([path], { node: task, how: "written" });
    for (const task of tasksNamed(log, writtenParameters.keys())) this.#addKnownTask(task);
    for (const target of stale) {
      if (!target.alwaysRuns) this.#addDeclared(target);
      yield;
    }
  }

  /** Oldest first. */
  to(path: string): Write[] {
    const key = fileKey(path);
    const copied = (this.#copies.incoming.get(key) ?? [])
      .filter((copy) => copy.kind !== "unchanged")
      .map(({ node, source }): Write => ({ node, how: "copied", source }));
    return [...copied, ...(this.#others.get(key) ?? [])].sort((a, b) => this.compare(a.node, b.node));
  }

  /** By time, and by the place in the file where the clock is too coarse to tell. */
  compare(a: NodeId, b: NodeId): number {
    return this.#log.startMs(a) - this.#log.startMs(b) || a - b;
  }

  #add(paths: string[], write: Write): void {
    const folder = baseFolderOf(this.#log, write.node);
    for (const path of paths) if (path) pushTo(this.#others, fileKey(fullPath(folder, path)), write);
  }

  #addKnownTask(task: NodeId): void {
    const log = this.#log;
    const parameter = writtenParameters.get(taskName(log, task))!;
    const skips = log.memo(createSkipMatcher);
    if (messagesOf(log, task).some((message) => skips.match(log.record(message)))) return;
    const how = isSwitchedOn(log, task, "WriteOnlyWhenDifferent") ? "written-if-different" : "written";
    this.#add(parameterValues(log, task, parameter), { node: task, how });
  }

  /** MSBuild names only the output that it compared, so the others are gathered from the tasks. */
  #addDeclared({ node, reasons }: StaleTarget): void {
    const log = this.#log;
    const write: Write = { node, how: "declared" };
    const compared = reasons.map((reason) => reason.output);
    this.#add(compared, write);
    const lists = log.nodes.children(node).filter((child) => log.nodes.role(child) === Role.addItem);
    for (const task of tasksOf(log, node)) {
      if (isCopyTask(log, task)) continue;
      const named = itemsOfParameters(log, task, (name) => OUTPUT_NAME.test(name)).map(({ spec }) => spec);
      this.#add(named, write);
      const outputs = log.childFolder(task, Folder.outputItems);
      if (outputs) lists.push(...log.nodes.children(outputs));
    }
    for (const list of lists) if (log.name(list) === "FileWrites") this.#add(specsOf(log, list), write);
  }
}
