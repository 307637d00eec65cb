/** Every file that the build copied, linked, or left alone because it had not changed. */

import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import type { Steps } from "../steps.ts";
import { messagesOf, parameterValues, specsOf, taskName, tasksNamed } from "../tasks.ts";
import { baseFolderOf, fileKey, fullPath } from "./files.ts";

export type CopyKind = "copy" | "hard-link" | "symbolic-link" | "unchanged";

export interface Copy {
  /** The message that tells of it, or else the task or the skipped target. */
  node: NodeId;
  kind: CopyKind;
  /** Full paths. */
  source: string;
  destination: string;
}

export interface Copies {
  all: Copy[];
  /** By the `fileKey` of the destination. */
  incoming: Map<string, Copy[]>;
}

const kindsByTemplate = {
  copying: "copy",
  hardLinking: "hard-link",
  symbolicLinking: "symbolic-link",
  copyUnchanged: "unchanged",
} as const;

const createMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, Object.keys(kindsByTemplate) as (keyof typeof kindsByTemplate)[]);

/** By task name. Each gives the paths as they were logged. */
const readers = new Map([
  ["copy", readCopyTask],
  ["robocopy", readRobocopyTask],
  ["copyrefassembly", readReferenceAssemblyTask],
]);

export function isCopyTask(log: BuildLog, task: NodeId): boolean {
  return readers.has(taskName(log, task));
}

export function* findCopies(log: BuildLog): Steps<Copies> {
  const copies: Copies = { all: [], incoming: new Map() };
  const add = (owner: NodeId, found: Copy[]) => {
    const folder = baseFolderOf(log, owner);
    for (const copy of found) {
      copy.source = fullPath(folder, copy.source);
      copy.destination = fullPath(folder, copy.destination);
      copies.all.push(copy);
      pushTo(copies.incoming, fileKey(copy.destination), copy);
    }
  };
  for (const task of tasksNamed(log, readers.keys())) {
    add(task, readers.get(taskName(log, task))!(log, task));
    yield;
  }
  for (const target of log.all(Role.target)) {
    if (log.nodes.has(target, Flag.upToDate) && /^_CopyOutOfDate\w*Items/.test(log.name(target)))
      add(target, readSkippedTarget(log, target));
  }
  return copies;
}

function readCopyTask(log: BuildLog, task: NodeId): Copy[] {
  const matcher = log.memo(createMatcher);
  // A retry, or a link that falls back to a copy, is logged again. The last word stands.
  const latest = new Map<string, Copy>();
  const copies: Copy[] = [];
  for (const node of messagesOf(log, task)) {
    const match = matcher.match(log.record(node));
    if (!match) continue;
    const [source, destination] = match.args;
    const copy: Copy = { node, kind: kindsByTemplate[match.name], source, destination };
    const earlier = latest.get(destination);
    if (earlier?.source === source && copy.kind !== "unchanged") Object.assign(earlier, copy);
    else {
      latest.set(destination, copy);
      copies.push(copy);
    }
  }
  return copies;
}

/** Robocopy speaks only English and quotes nothing, but its paths are full ones. */
const ROBOCOPY_MESSAGE =
  /^(Copied|Created copy-on-write link|Skipped copying) (.+?)(?: \(actually .+\))? to ((?:[a-zA-Z]:)?[\\/].*)$/;

function readRobocopyTask(log: BuildLog, task: NodeId): Copy[] {
  return messagesOf(log, task).flatMap((node) => {
    const parts = ROBOCOPY_MESSAGE.exec(log.message(node));
    if (!parts) return [];
    const kind = parts[1] === "Skipped copying" ? "unchanged" : "copy";
    return { node, kind, source: parts[2], destination: parts[3] };
  });
}

/** In every language, the message that leaves the file alone names the destination and not the source. */
function readReferenceAssemblyTask(log: BuildLog, task: NodeId): Copy[] {
  const [source] = parameterValues(log, task, "SourcePath");
  const [destination] = parameterValues(log, task, "DestinationPath");
  if (!source || !destination) return [];
  const texts = messagesOf(log, task).map((node) => log.message(node));
  const isUnchanged =
    texts.some((text) => text.includes(destination)) &&
    !texts.some((text) => text.replace(destination, "").includes(source));
  return [{ node: task, kind: isUnchanged ? "unchanged" : "copy", source, destination }];
}

/** An up-to-date copying target runs no task, but it lists its inputs and outputs. */
function readSkippedTarget(log: BuildLog, target: NodeId): Copy[] {
  const listed = (folder: Folder) => specsOf(log, log.childFolder(target, folder));
  const [inputs, outputs] = [listed(Folder.inputs), listed(Folder.outputs)];
  const inputsByName = new Map<string, string[]>();
  for (const input of inputs) pushTo(inputsByName, fileName(input), input);
  return outputs.flatMap((destination, index) => {
    // The lists run in step unless repeats were dropped from one. Only then must the names decide.
    const namesakes = inputsByName.get(fileName(destination));
    const source = inputs.length === outputs.length ? inputs[index] : namesakes?.[0];
    if (inputs.length !== outputs.length && namesakes && namesakes.length > 1) namesakes.shift();
    return source ? { node: target, kind: "unchanged", source, destination } : [];
  });
}

/** The copy that gave a file the content that it had when `reader` took it. */
function copyBefore({ incoming }: Copies, reader: Copy): Copy | undefined {
  const candidates = incoming.get(fileKey(reader.source)) ?? [];
  return candidates.findLast((copy) => copy.node < reader.node) ?? candidates[0];
}

/** A copy and those that led to it, the latest first. */
export function chainOf(copies: Copies, last: Copy): Copy[] {
  const chain = new Set<Copy>();
  let copy: Copy | undefined = last;
  for (; copy && !chain.has(copy); copy = copyBefore(copies, copy)) chain.add(copy);
  return [...chain];
}
