/** The readable form of what `rebuilds`, `double-writes`, `copies`, `commands` and `stats` find. */

import { countOf } from "../format/count.ts";
import { fileName } from "../format/paths.ts";
import type {
  CommandLine,
  DoubleWrite,
  FileCopy,
  LogSize,
  RebuildCause,
  RebuildReport,
  SizeRow,
  Step,
} from "../viewer/types/outputs.ts";

const LISTED_TARGETS = 20;
const LISTED_SIZES = 10;

const seconds = (ms: number) => `${(ms / 1000).toFixed(3)} s`;
const number = (value: number) => value.toLocaleString("en-US");

function describeStep({ project, framework, target }: Step): string {
  return `${fileName(project)}${framework ? ` (${framework})` : ""} ${target}`;
}

export function* describeRebuilds({ summary, causes, alwaysRun }: RebuildReport): Iterable<string> {
  yield summary;
  for (const cause of causes) yield* describeCause(cause);
  if (alwaysRun.length > 0) yield "\nTargets that run on every build, unless a condition skips them:";
  for (const { target, project, runs, ms, reason } of alwaysRun) {
    const where = runs === 1 ? `in ${fileName(project)}` : countOf(runs, "run");
    yield `  ${target}: ${where}, ${seconds(ms)}. ${reason}`;
  }
}

function* describeCause({ file, otherFiles, reason, ms, rebuilt }: RebuildCause): Iterable<string> {
  const others = otherFiles.length > 0 ? ` and ${countOf(otherFiles.length, "other file")}` : "";
  yield `\n${file || "Clean build"}${others}: ${countOf(rebuilt.length, "target")}, ${seconds(ms)}`;
  yield `  ${reason}`;
  const slowest = new Set(rebuilt.toSorted((a, b) => b.ms - a.ms).slice(0, LISTED_TARGETS));
  for (const target of rebuilt.filter((candidate) => slowest.has(candidate)))
    yield `  ${seconds(target.ms).padStart(10)}  ${describeStep(target)}: ${target.why}`;
  if (rebuilt.length > slowest.size)
    yield `  and ${countOf(rebuilt.length - slowest.size, "quicker target")}, which --json lists`;
}

export function* describeDoubleWrites(doubleWrites: DoubleWrite[]): Iterable<string> {
  if (doubleWrites.length === 0) yield "No file was written from more than one source.";
  for (const { destination, sameOrigin, writes } of doubleWrites) {
    yield destination + (sameOrigin ? "  (all copies of one file)" : "");
    for (const write of writes) {
      yield `  ${write.source}  [${write.kind}, ${describeStep(write)}]`;
      for (const setting of write.globals) yield `    with ${setting}`;
    }
  }
}

export function describeCopies(copies: FileCopy[]): string[] {
  return copies.map(({ kind, source, destination }) => `${kind.padEnd(13)} ${source} -> ${destination}`);
}

export function describeCommands(commands: CommandLine[]): string[] {
  return commands.flatMap((command) => [`# ${describeStep(command)} ${command.task}`, command.commandLine]);
}

export function* describeSize(size: LogSize): Iterable<string> {
  const onDisk = size.fileBytes === null ? "" : `, ${number(size.fileBytes)} on disk`;
  yield `Format ${size.formatVersion}: ${countOf(size.records, "record")}, ${countOf(size.bytes, "byte")}${onDisk}`;
  const counted = (row: SizeRow) => ({
    bytes: row.bytes,
    text: `${row.task ? `${row.task}: ` : ""}${row.name}  (${countOf(row.count, "record")})`,
  });
  const sections = {
    "By record kind": size.kinds.map(counted),
    "By task": size.tasks.slice(0, LISTED_SIZES).map(counted),
    "By parameter, item type or property": size.parameters.slice(0, LISTED_SIZES).map(counted),
    "By message": size.messages.slice(0, LISTED_SIZES).map(counted),
    "By embedded file": size.files.slice(0, LISTED_SIZES).map(({ bytes, path }) => ({ bytes, text: path })),
    "Longest strings": size.strings.slice(0, LISTED_SIZES),
  };
  const width = number(size.bytes).length;
  for (const [title, rows] of Object.entries(sections)) {
    if (rows.length > 0) yield `\n${title}`;
    for (const { bytes, text } of rows) {
      const share = `${((100 * bytes) / size.bytes).toFixed(1)}%`;
      yield `  ${number(bytes).padStart(width)} ${share.padStart(6)}  ${text}`;
    }
  }
}
