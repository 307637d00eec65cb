/** Which step of the build wrote which file, as far as the log tells. */

import { pushTo } from "../../format/collections.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import { compilerOutputs } from "../compilers.ts";
import { isCopyTask, type Copies } from "../copies/copies.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { instanceBuilds } from "../copies/origins.ts";
import { areRivals } from "../rival-builds.ts";
import type { Steps } from "../steps.ts";
import {
  isSwitchedOn,
  itemsOfParameters,
  messagesOf,
  parameterValues,
  specsOf,
  taskName,
  tasksNamed,
  tasksOf,
} from "../tasks.ts";
import type { StaleTarget } from "./checks.ts";
import { outputsOfCommand } from "./command-outputs.ts";
import { outputsOf } from "./reason.ts";
import { removersOf } from "./removals.ts";

export interface Write {
  /** A task, one of its messages, or a target. */
  node: NodeId;
  /**
   * For the last three the log does not show the write: a target which ran names the file as its output, a command
   * does, or a command was running when the file was modified.
   */
  how:
    | "derived"
    | "written"
    | "written-if-different"
    | "written-as-missing"
    | "declared"
    | "commanded"
    | "coincident";
  /** What a derived file was copied or converted from. */
  source?: string;
}

/** The tasks that always write a file, and the parameter that names it. */
const writtenParameters = new Map([
  ["writelinestofile", "File"],
  ["writecodefragment", "OutputFile"],
  ["touch", "Files"],
  ["xmlpoke", "XmlInputPath"],
  ["xsltransformation", "OutputPaths"],
  ["zipdirectory", "DestinationFile"],
]);

const OUTPUT_NAME = /^(Output|Destination)|(Output|Destination)(File|Path)s?$|^DepsFilePath$/;

const createSkipMatcher = (log: BuildLog) => new MessageMatcher(log.strings, ["writeUnchanged"]);
const createReasonMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["inputNewer", "outputMissing"]);

export class Writes {
  readonly #log: BuildLog;
  readonly #copies: Copies;
  readonly #others = new Map<string, Write[]>();
  /** The tasks that found that a file already had the content that they wanted. */
  readonly #leftUnchanged = new Map<string, NodeId[]>();
  /** By project, and then by the key of the file. */
  readonly #generators = new Map<NodeId, Map<string, NodeId>>();
  #writingTargets: Set<NodeId> | undefined;

  constructor(log: BuildLog, copies: Copies) {
    this.#log = log;
    this.#copies = copies;
  }

  *collect(stale: StaleTarget[]): Steps<void> {
    const log = this.#log;
    for (const { task, path } of log.memo(compilerOutputs)) this.#add([path], { node: task, how: "written" });
    for (const task of tasksNamed(log, writtenParameters.keys())) this.#addKnownTask(task);
    for (const task of tasksNamed(log, ["GenerateResource"])) this.#addResources(task);
    for (const task of tasksNamed(log, ["Exec"]))
      this.#add(outputsOfCommand(log, task), { node: task, how: "commanded" });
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
      .map(({ node, source }): Write => ({ node, how: "derived", source }));
    return [...copied, ...(this.#others.get(key) ?? [])].sort((a, b) => this.compare(a.node, b.node));
  }

  lastBefore(path: string, step: NodeId): Write | undefined {
    const isEarlier = (node: NodeId) => this.compare(node, step) < 0;
    const write = this.to(path).findLast(({ node }) => isEarlier(node));
    if (write) return write;
    // A file that was removed and is there again was written since, as the trimmer's output is.
    const remover = removersOf(this.#log, path).findLast(isEarlier);
    return remover ? { node: remover, how: "written" } : undefined;
  }

  /** Whether the log shows a write or a copy by one of the target's tasks. */
  hasAnyBy(target: NodeId): boolean {
    if (!this.#writingTargets) {
      const shown = [...this.#others.values()].flat().filter(({ how }) => how !== "declared");
      const steps = [...shown, ...this.#copies.all];
      this.#writingTargets = new Set(steps.map(({ node }) => this.#log.enclosing(node, Role.target)));
    }
    return this.#writingTargets.has(target);
  }

  /** The steps that would have written the file, and found that it had their content already. */
  keepersOf(path: string): NodeId[] {
    const key = fileKey(path);
    const skipped = (this.#copies.incoming.get(key) ?? []).filter(({ kind }) => kind === "unchanged");
    return [...skipped.map(({ node }) => node), ...(this.#leftUnchanged.get(key) ?? [])];
  }

  /** The target that declares the file as an output, in the project around `reader`. It may not have written it. */
  generatorOf(path: string, reader: NodeId): NodeId | undefined {
    const project = this.#log.enclosing(reader, Role.project);
    if (!this.#generators.has(project)) this.#generators.set(project, generatorsIn(this.#log, project));
    return this.#generators.get(project)!.get(fileKey(path));
  }

  /** Two builds of one project that want different content in a file: the second changed what the first had left. */
  rivalsFor(path: string): [first: NodeId, second: NodeId] | undefined {
    const log = this.#log;
    const changes = this.to(path).flatMap(({ node, how }) => (how === "written-if-different" ? node : []));
    const visits = [...changes, ...(this.#leftUnchanged.get(fileKey(path)) ?? [])];
    const [first] = visits.sort((a, b) => this.compare(a, b));
    const second = changes.find(
      (change) => areRivals(log, first, change) && !hasSameLines(log, first, change),
    );
    return second && [first, second];
  }

  /** By time, and by the place in the file where the clock is too coarse to tell. */
  compare(a: NodeId, b: NodeId): number {
    return this.#log.startMs(a) - this.#log.startMs(b) || a - b;
  }

  #add(paths: string[], write: Write): void {
    for (const key of this.#keysOf(paths, write.node)) pushTo(this.#others, key, write);
  }

  #keysOf(paths: string[], step: NodeId): string[] {
    const folder = baseFolderOf(this.#log, step);
    return paths.filter(Boolean).map((path) => fileKey(fullPath(folder, path)));
  }

  #addKnownTask(task: NodeId): void {
    const log = this.#log;
    const paths = parameterValues(log, task, writtenParameters.get(taskName(log, task))!);
    const skips = log.memo(createSkipMatcher);
    if (messagesOf(log, task).some((message) => skips.match(log.record(message)))) {
      for (const key of this.#keysOf(paths, task)) pushTo(this.#leftUnchanged, key, task);
      return;
    }
    const how = isSwitchedOn(log, task, "WriteOnlyWhenDifferent") ? "written-if-different" : "written";
    this.#add(paths, { node: task, how });
  }

  /**
   * GenerateResource checks each file itself. The first sentence that names an output says why it is made
   * again: its arguments are the newer input and the output, or only the output if that is missing.
   */
  #addResources(task: NodeId): void {
    const log = this.#log;
    const unexplained = new Set(parameterValues(log, task, "OutputResources"));
    for (const node of messagesOf(log, task)) {
      const args = argumentsOf(log, node);
      const output = args.at(-1) ?? "";
      if (!unexplained.delete(output)) continue;
      const source = args.length > 1 ? fullPath(baseFolderOf(log, task), args[0]) : undefined;
      this.#add([output], { node, how: source ? "derived" : "written-as-missing", source });
    }
  }

  /** MSBuild names only the output that it compared, so the others are gathered from the tasks. */
  #addDeclared({ node, reasons }: StaleTarget): void {
    const log = this.#log;
    const write: Write = { node, how: "declared" };
    const compared = reasons.flatMap(outputsOf);
    this.#add(compared, write);
    this.#add(declaredOutputsOf(log, node), write);
  }
}

/** A file that was deleted in between is written again with the same lines. Not every log has them. */
function hasSameLines(log: BuildLog, task: NodeId, other: NodeId): boolean {
  const [lines, otherLines] = [task, other].map((each) => parameterValues(log, each, "Lines").join("\n"));
  return lines !== "" && lines === otherLines;
}

/** Old logs keep finished text, which in most languages has the same words as a target's check. */
function argumentsOf(log: BuildLog, message: NodeId): string[] {
  const stored = log.record(message).stringIds(Field.arguments);
  if (stored.length > 0) return stored.map((id) => log.strings.text(id));
  return log.memo(createReasonMatcher).match(log.record(message))?.args ?? [];
}

/** What a target lists as written, or gives to a task as its output. */
function declaredOutputsOf(log: BuildLog, target: NodeId): string[] {
  const named = tasksOf(log, target)
    .filter((task) => !isCopyTask(log, task))
    .flatMap((task) => itemsOfParameters(log, task, (name) => OUTPUT_NAME.test(name)));
  return [...fileWritesOf(log, target), ...named.map(({ spec }) => spec)];
}

/** What a target adds to FileWrites, without its copies, of which the log tells more. */
function fileWritesOf(log: BuildLog, target: NodeId): string[] {
  const { nodes } = log;
  const lists = nodes.children(target).flatMap((child) => {
    if (nodes.role(child) === Role.addItem) return child;
    if (nodes.role(child) !== Role.task || isCopyTask(log, child)) return [];
    return log.inFolder(child, Folder.outputItems);
  });
  return lists.filter((list) => log.name(list) === "FileWrites").flatMap((list) => specsOf(log, list));
}

function generatorsIn(log: BuildLog, project: NodeId): Map<string, NodeId> {
  const generators = new Map<string, NodeId>();
  if (!project) return generators;
  const folder = baseFolderOf(log, project);
  const targets = instanceBuilds(log, project).flatMap((build) => log.targetsOf(build));
  // The first to list a file keeps it: the targets that record what to clean list them all again.
  for (const target of targets.toReversed()) {
    // The SDK lists the compiler's outputs here, whether or not that ran.
    if (log.nodes.has(target, Flag.upToDate) || log.name(target) === "_CheckForCompileOutputs") continue;
    for (const path of declaredOutputsOf(log, target))
      generators.set(fileKey(fullPath(folder, path)), target);
  }
  return generators;
}
