/** What a ResolveAssemblyReference task decided about each reference. */

import { Field } from "../../format/plans.ts";
import { joinLines } from "../../format/shorten.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import { itemsOfParameters, tasksNamed } from "../tasks.ts";

const notCopiedReasons = {
  notCopiedPrivate: "Private is false",
  notCopiedLostConflict: "it lost a conflict",
  notCopiedEmbedded: "its types are embedded",
  notCopiedFramework: "it is in a framework folder",
  notCopiedPrerequisite: "it is a prerequisite",
  notCopiedInGac: "it is in the GAC",
  notCopiedParentInGac: "what depends on it is in the GAC",
  notCopiedBadImage: "it is not a .NET assembly",
};
type NotCopied = keyof typeof notCopiedReasons;

export interface Reference {
  /** The heading in the task's results. */
  node: NodeId;
  task: NodeId;
  /** The full name, or the item as it was written if it was not found. */
  name: string;
  /** Named by the project, and not only needed by another reference. */
  isPrimary: boolean;
  /** Empty if it was not found. */
  path: string;
  searchPath: string;
  /** The project's items that lead to a dependency. */
  requiredBy: string[];
  /** Symbols, documentation and satellite assemblies, which are copied with it. */
  relatedFiles: string[];
  /** Why it is not CopyLocal, to follow "because". Empty if it is, or if it was not found. */
  notCopiedBecause: string;
  /** The log's lines about the places that were tried in vain. */
  tried: string[];
}

const headings = ["primaryReference", "unifiedPrimaryReference", "dependency", "unifiedDependency"] as const;
const facts = ["resolvedPath", "foundAtSearchPath", "requiredBy", "relatedFile", "satelliteFile"] as const;
const notCopied = Object.keys(notCopiedReasons) as NotCopied[];
const TRIED_INDENT = " ".repeat(8);

const createMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, [...headings, ...facts, ...notCopied]);

export function resolutionTasks(log: BuildLog): NodeId[] {
  return tasksNamed(log, ["ResolveAssemblyReference"]);
}

/** The unindented lines of a task's results: references, conflicts and advice. */
export function resultsOf(log: BuildLog, task: NodeId): NodeId[] {
  return log.inFolder(task, Folder.results);
}

/** Which of the known sentences a line of the results is. */
function sentenceOf(log: BuildLog, node: NodeId) {
  return log.memo(createMatcher).nameOf(log.nodes.name(node));
}

export function isReference(log: BuildLog, node: NodeId): boolean {
  return (headings as readonly unknown[]).includes(sentenceOf(log, node));
}

/** The first line under a reference that is this sentence. */
export function factOf(log: BuildLog, reference: NodeId, fact: (typeof facts)[number]): NodeId {
  let child = log.nodes.firstChild(reference);
  while (child && sentenceOf(log, child) !== fact) child = log.nodes.next(child);
  return child;
}

const createSubjectCache = () => new Map<number, string>();

/** The name or path in a known sentence. Every project repeats the same ones, so they are kept by string id. */
export function subjectOf(log: BuildLog, node: NodeId): string {
  const record = log.record(node);
  const key = log.nodes.has(node, Flag.hasArguments)
    ? -record.stringIds(Field.arguments)[0]
    : log.nodes.name(node);
  const cache = log.memo(createSubjectCache);
  let subject = cache.get(key);
  if (subject === undefined) cache.set(key, (subject = log.memo(createMatcher).match(record)?.args[0] ?? ""));
  return subject;
}

export function referenceAt(log: BuildLog, node: NodeId): Reference {
  const heading = sentenceOf(log, node);
  const reference: Reference = {
    node,
    task: log.enclosing(node, Role.task),
    name: subjectOf(log, node),
    isPrimary: heading === "primaryReference" || heading === "unifiedPrimaryReference",
    path: "",
    searchPath: "",
    requiredBy: [],
    relatedFiles: [],
    notCopiedBecause: "",
    tried: [],
  };
  for (let line = log.nodes.firstChild(node); line; line = log.nodes.following(line, node))
    addFact(log, reference, line);
  return reference;
}

function addFact(log: BuildLog, reference: Reference, line: NodeId): void {
  const sentence = sentenceOf(log, line);
  if (sentence === "resolvedPath") reference.path = subjectOf(log, line);
  else if (sentence === "foundAtSearchPath") reference.searchPath = subjectOf(log, line);
  else if (sentence === "requiredBy") reference.requiredBy.push(subjectOf(log, line));
  else if (sentence === "relatedFile" || sentence === "satelliteFile")
    reference.relatedFiles.push(subjectOf(log, line));
  else if (sentence) reference.notCopiedBecause = notCopiedReasons[sentence as NotCopied];
  else {
    const text = log.message(line);
    // A record of format 28 holds all the attempts, and one attempt can run over lines that start with tabs.
    if (text.startsWith(TRIED_INDENT))
      for (const attempt of text.split(/\r?\n(?!\t)/)) reference.tried.push(joinLines(attempt));
    // Another release's wording still names the setting.
    else if (/\bCopyLocal\b/.test(text)) reference.notCopiedBecause = `MSBuild says: ${text.trim()}`;
  }
}

export function referencesOf(log: BuildLog, task: NodeId): Reference[] {
  return resultsOf(log, task)
    .filter((node) => isReference(log, node))
    .map((node) => referenceAt(log, node));
}

/** A task's references whose name or resolved path passes the test. The others are not decoded. */
export function findReferences(log: BuildLog, task: NodeId, test: (text: string) => boolean): Reference[] {
  const passes = (node: NodeId) => node > 0 && test(subjectOf(log, node));
  return resultsOf(log, task)
    .filter((node) => isReference(log, node) && (passes(node) || passes(factOf(log, node, "resolvedPath"))))
    .map((node) => referenceAt(log, node));
}

/** The items behind a dependency that set Private to false, and so keep it from being copied. */
export function privateItemsOf(log: BuildLog, { task, requiredBy, notCopiedBecause }: Reference): string[] {
  if (notCopiedBecause !== notCopiedReasons.notCopiedPrivate || requiredBy.length === 0) return [];
  return itemsOfParameters(log, task, (name) => name === "Assemblies" || name === "AssemblyFiles")
    .filter(({ spec }) => requiredBy.includes(spec))
    .filter(({ metadata }) => log.lists.find(metadata, "Private")?.toLowerCase() === "false")
    .map(({ spec }) => spec);
}
