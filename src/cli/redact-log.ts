import { BUILT_IN_KINDS, type SecretKind } from "../analysis/secrets/detection.ts";
import { countOf } from "../format/count.ts";
import { writeRedacted, type Store } from "../rewrite/redact.ts";
import { planRedaction, type RedactionPreview } from "../rewrite/redaction-plan.ts";
import { UsageError } from "./errors.ts";
import type { LogOptions } from "./log-command.ts";
import { printNotice, printResult } from "./output.ts";
import { runJob, sidecarPathOf, type Job } from "./rewrite-job.ts";

interface RedactFlags extends LogOptions {
  output?: string;
  secret?: string[];
  pattern?: string[];
  keep?: string[];
  keepBinary?: boolean;
  dryRun?: boolean;
  check?: boolean;
}

interface Report extends RedactionPreview {
  output: string | null;
  sidecar: string | null;
  emptiedFiles: string[];
}

const EXIT_FOUND = 1;

export async function redact(path: string, flags: RedactFlags): Promise<void> {
  const isDry = flags.dryRun || flags.check;
  if (!isDry && flags.output === undefined) {
    throw new UsageError("Name the log to write with -o, or use --dry-run or --check to write nothing.");
  }
  if (flags.secret?.includes(""))
    throw new UsageError("--secret is empty. Is it a variable that is not set?");
  const options = { ...flags, output: isDry ? undefined : flags.output };
  const keep = kindsOf(flags.keep ?? []);
  const report = await runJob(path, options, (job) => run(job, options, keep));
  if (flags.check && report.findings.length > 0) process.exitCode = EXIT_FOUND;
  for (const notice of report.notices) printNotice(notice);
  await printResult(report, flags, describe);
}

function kindsOf(names: string[]): SecretKind[] {
  return names.map((name) => {
    const kind = BUILT_IN_KINDS.find((each) => each === name);
    if (!kind) throw new UsageError(`--keep takes one of: ${BUILT_IN_KINDS.join(", ")}.`);
    return kind;
  });
}

async function run(job: Job, flags: RedactFlags, keep: SecretKind[]): Promise<Report> {
  const { output, keepBinary } = flags;
  const rules = { secrets: flags.secret, patterns: flags.pattern, keep };
  const plan = await planRedaction(job.log, job.sidecars, rules, job.work);
  if (output === undefined) return { output: null, sidecar: null, ...plan.preview, emptiedFiles: [] };
  const paths = { log: output, sidecar: sidecarPathOf(output) };
  const store: Store = async (part, chunks) => job.read(await job.outputs.write(paths[part], chunks));
  const result = await writeRedacted(job, plan, { keepBinary }, store, job.work);
  return { output, sidecar: job.sidecars.length > 0 ? paths.sidecar : null, ...plan.preview, ...result };
}

function* describe({ findings, binaryFiles, emptiedFiles, output, sidecar }: Report): Iterable<string> {
  for (const { replacement, label, count, context, file } of findings) {
    yield `${replacement}  ${label}, in ${countOf(count, "place")}`;
    yield `    ${file === null ? "" : `${file}: `}${context}`;
  }
  const emptied = new Set(emptiedFiles);
  for (const path of binaryFiles) {
    yield `Not text, so not inspected${output === null ? "" : emptied.has(path) ? " and emptied" : " but kept"}: ${path}`;
  }
  if (findings.length + binaryFiles.length > 0) yield "";
  const values = countOf(findings.length, "value");
  if (output === null) yield `Found ${values} to remove. Nothing was written.`;
  else
    yield `Removed ${values}, scanned the result again, and wrote ${output}${sidecar ? ` and ${sidecar}` : ""}.`;
  yield "Detection is best effort: a secret with no telling name or shape is missed. Add those with --secret.";
}
