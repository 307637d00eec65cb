import { stat } from "node:fs/promises";
import { isPlausibleSecret, isSecretName } from "../analysis/secrets/names.ts";
import { compareLogs, type Comparable } from "../viewer/compare/compare-logs.ts";
import type { Change, Comparison, TimeChange } from "../viewer/types/compare.ts";
import { describeComparison } from "./diff-text.ts";
import { UsageError } from "./errors.ts";
import { withLog } from "./log-command.ts";
import { printJson, printLines, printNotice } from "./output.ts";
import { withThreadedLog } from "./threaded-log.ts";

export interface DiffOptions {
  all?: boolean;
  exact?: boolean;
  entry?: string[];
  json?: boolean;
}

function idsOf({ before, after }: Change["links"]) {
  return { beforeId: before.id ?? null, afterId: after.id ?? null };
}

function changeJson({ occurrences: _occurrences, links, caveat, ...change }: Change) {
  return { ...change, caveat: caveat ?? null, ...idsOf(links) };
}

function timesJson(times: TimeChange[]) {
  return times.map(({ links, ...time }) => ({ ...time, ...idsOf(links) }));
}

function toJson({ changes, time, ...rest }: Comparison) {
  const lists = {
    projects: timesJson(time.projects),
    targets: timesJson(time.targets),
    tasks: timesJson(time.tasks),
  };
  return { changes: changes.map(changeJson), ...rest, time: { ...time, ...lists } };
}

function seemsSecret({ name, before, after }: Change): boolean {
  return isSecretName(name) && [before, after].some((value) => value !== null && isPlausibleSecret(value));
}

async function isPlainFile(path: string): Promise<boolean> {
  return path !== "-" && Boolean((await stat(path).catch(() => undefined))?.isFile());
}

async function compareFiles(before: string, after: string, { entry = [], exact }: DiffOptions) {
  const withFirst = (action: (log: Comparable) => Promise<Comparison>) =>
    withLog(before, { entry: entry[0] }, action);
  if (await isPlainFile(after)) {
    return withThreadedLog(after, entry.at(-1), (second) =>
      withFirst(async (first) => compareLogs(first, await second(), { exact })),
    );
  }
  // A thread has no standard input, and cannot be stopped while it waits for a pipe.
  return withFirst((first) =>
    withLog(after, { entry: entry.at(-1) }, (second) => compareLogs(first, second, { exact })),
  );
}

export async function diffLogs(before: string, after: string, options: DiffOptions): Promise<void> {
  if (before === "-" && after === "-")
    throw new UsageError("Only one of the two logs can come from standard input.");
  const comparison = await compareFiles(before, after, options);
  for (const notice of comparison.notices) printNotice(notice);
  if (comparison.changes.some(seemsSecret)) {
    printNotice(
      'Some values that differ seem to be secrets. To share the output, compare copies from "binlens redact".',
    );
  }
  await (options.json
    ? printJson(toJson(comparison))
    : printLines(describeComparison(comparison, options.all)));
}
