import { isPlausibleSecret, isSecretName } from "../analysis/secrets/names.ts";
import { compareLogs } from "../viewer/compare/compare-logs.ts";
import type { Change, Comparison, TimeChange } from "../viewer/types/compare.ts";
import { describeComparison } from "./diff-text.ts";
import { UsageError } from "./errors.ts";
import { withLog } from "./log-command.ts";
import { printJson, printLines, printNotice } from "./output.ts";

export interface DiffOptions {
  all?: boolean;
  exact?: boolean;
  entry?: string[];
  json?: boolean;
}

function idsOf({ before, after }: Change["links"]) {
  return { beforeId: before.id ?? null, afterId: after.id ?? null };
}

function changeJson({ occurrences: _occurrences, links, ...change }: Change) {
  return { ...change, ...idsOf(links) };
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

export async function diffLogs(before: string, after: string, options: DiffOptions): Promise<void> {
  if (before === "-" && after === "-")
    throw new UsageError("Only one of the two logs can come from standard input.");
  const comparison = await withLog(before, { entry: options.entry?.[0] }, (first) =>
    withLog(after, { entry: options.entry?.at(-1) }, (second) =>
      compareLogs(first, second, { exact: options.exact }),
    ),
  );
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
