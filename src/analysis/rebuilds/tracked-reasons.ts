/**
 * Why one C++ task ran its tool. The sentences about files are MSBuild's, which we have in every language.
 * Those about command lines are Visual Studio's, so such a change is inferred: the tool ran, though no file called for it.
 */

import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { CPP_COMPILERS, sharedOutputsOf, TaskSources, type Source } from "../cpp-tasks.ts";
import { commandLinesOf, isSwitchedOff, messagesOf, outputItemsOf, taskName } from "../tasks.ts";
import type { Reason } from "./reason.ts";

/** The first argument of each is the source. */
const OF_SOURCE = [
  "sourceModified",
  "sourceInputMissing",
  "sourceOutputMissing",
  "sourceOutputsUnknown",
  "sourceUnknown",
  "sourceWithoutLog",
] as const;
const OF_TASK = ["trackedUpToDate", "trackedInputNewer", "trackedFileMissing", "trackedSetUnknown"] as const;

interface Sentence {
  name: (typeof OF_SOURCE | typeof OF_TASK)[number];
  args: string[];
}

type Finding = Pick<Reason, "kind"> & Partial<Reason>;

/** These run any command, and leave the check to another task, if there is one. */
const UNCHECKED_TASKS = ["exec", "msbuild", "calltarget", "message", "copy", "parallelcustombuild"];
const COMMAND_LOG = /\.command\.\d+\.tlog/i;
const QUOTED_SYMBOLS = /["“„«]\s*([^"“”„«»]+\.pdb)\s*["“”»]/i;
const WORD = /"([^"]*)"|\S+/g;

const createMatcher = (log: BuildLog) => new MessageMatcher(log.strings, [...OF_SOURCE, ...OF_TASK]);

/** Empty if the task was up to date, and undefined if it made no check or does not tell its result. */
export function trackedReasonsOf(log: BuildLog, task: NodeId): Reason[] | undefined {
  if (UNCHECKED_TASKS.includes(taskName(log, task))) return undefined;
  const messages = messagesOf(log, task);
  const sentences = messages.flatMap((message) => log.memo(createMatcher).match(log.record(message)) ?? []);
  const hasRun = commandLinesOf(log, task).length > 0;
  if (sentences.length === 0 && !hasRun) return undefined;
  const otherwise: Finding | undefined =
    sentences.length > 0 ? { kind: "changed-command" } : whyForced(log, task, messages);
  if (!otherwise) return undefined;
  const bySource = reasonsOfSources(log, task, sentences, otherwise);
  if (bySource.length > 0) return bySource;
  const finding = findingOfTask(sentences) ?? (hasRun && otherwise);
  return finding ? [completed(finding, sharedOutputsOf(log, task))] : [];
}

function completed(finding: Finding, made: string[]): Reason {
  return { input: "", output: made[0] ?? "", made, ...finding };
}

/** Why a task compared no files at all. */
function whyForced(log: BuildLog, task: NodeId, messages: NodeId[]): Finding | undefined {
  // That is what Rebuild does. CustomBuild is always told so, as GetOutOfDateItems checks for it.
  if (isSwitchedOff(log, task, "MinimalRebuildFromTracking"))
    return taskName(log, task) === "custombuild" ? undefined : { kind: "first-run" };
  const [command] = commandLinesOf(log, task);
  for (const message of messages.filter((each) => each < command)) {
    const text = log.message(message);
    if (COMMAND_LOG.test(text)) return { kind: "first-run" };
    const symbols = QUOTED_SYMBOLS.exec(text)?.[1];
    if (symbols) return { kind: "missing-output", output: fullPath(baseFolderOf(log, task), symbols) };
  }
  return undefined;
}

function reasonsOfSources(log: BuildLog, task: NodeId, sentences: Sentence[], otherwise: Finding): Reason[] {
  const sources = new TaskSources(log, task);
  const ofSources = sentences.filter(({ name }) => name.startsWith("source"));
  const bySpec = new Map(ofSources.map((sentence) => [sentence.args[0], sentence]));
  const specs = new Set([...bySpec.keys(), ...builtSpecsOf(log, task).filter((spec) => sources.has(spec))]);
  const missing = argumentsOf(sentences, "trackedFileMissing")?.[0];
  return Array.from(specs, (spec) => {
    const source = sources.get(spec);
    const sentence = bySpec.get(spec);
    const finding = sentence ? findingOfSource(sentence, source, missing) : otherwise;
    return { ...completed(finding, source.made), source: source.path };
  });
}

/** Among other words, the sources that the task built or handed on to be built. */
function builtSpecsOf(log: BuildLog, task: NodeId): string[] {
  if (taskName(log, task) === "getoutofdateitems") return outputItemsOf(log, task).map(({ spec }) => spec);
  if (!CPP_COMPILERS.includes(taskName(log, task))) return [];
  const wordsOf = (line: NodeId) =>
    Array.from(log.name(line).matchAll(WORD), ([word, quoted]) => quoted ?? word);
  return commandLinesOf(log, task).flatMap(wordsOf);
}

function findingOfSource({ name, args }: Sentence, source: Source, missing: string | undefined): Finding {
  const [, file, modified] = args;
  switch (name) {
    case "sourceModified":
      return { kind: "newer-input", input: file, modified };
    case "sourceInputMissing": {
      // A tracked input is forgotten once the tool has run without it. A declared one stays.
      const isDeclared = source.inputs.some((input) => fileKey(input) === fileKey(file));
      return { kind: isDeclared ? "missing-input" : "lost-input", input: file };
    }
    case "sourceOutputMissing":
      return { kind: "missing-output", output: file };
    case "sourceWithoutLog":
      return { kind: "first-run" };
    default:
      return missing
        ? { kind: "missing-output", output: missing }
        : { kind: "new-input", input: source.path };
  }
}

/** "Input is newer than output" is also said of missing files. Inputs are looked at first, and then none is named. */
function findingOfTask(sentences: Sentence[]): Finding | undefined {
  const [input, output] = argumentsOf(sentences, "trackedInputNewer") ?? [];
  const missing = argumentsOf(sentences, "trackedFileMissing")?.[0];
  if (missing)
    return input ? { kind: "missing-output", output: missing } : { kind: "lost-input", input: missing };
  if (input && output) return { kind: "newer-input", input, output };
  return input || argumentsOf(sentences, "trackedSetUnknown") ? { kind: "changed-set" } : undefined;
}

function argumentsOf(sentences: Sentence[], wanted: Sentence["name"]): string[] | undefined {
  return sentences.find(({ name }) => name === wanted)?.args;
}
