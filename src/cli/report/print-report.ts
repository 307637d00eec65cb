import { UsageError } from "../errors.ts";
import { HeldLog } from "../held-log.ts";
import { printNotice, writeRaw } from "../output.ts";
import { inertJson } from "./escape.ts";
import { gatherReport } from "./gather.ts";
import { markdownOf } from "./markdown.ts";
import type { BuildReport, ReportOptions } from "./types.ts";

const EXIT_CHECK_FAILED = 1;

async function reportOn(path: string, { baseline, entry, failOn = [] }: ReportOptions): Promise<BuildReport> {
  if (failOn.includes("new-warnings") && baseline === undefined)
    throw new UsageError("--fail-on new-warnings needs --baseline, the log to compare with.");
  if (path === "-" && baseline === "-")
    throw new UsageError("The log and its baseline cannot both come from standard input.");
  const log = await HeldLog.open(path, entry);
  let earlier: HeldLog | undefined;
  try {
    if (baseline !== undefined) earlier = await HeldLog.open(baseline, entry);
    return await gatherReport(log, earlier, failOn);
  } finally {
    await Promise.all([log.close(), earlier?.close()]);
  }
}

export async function printReport(path: string, options: ReportOptions): Promise<void> {
  const report = await reportOn(path, options);
  // Before the output, since a closed pipe ends the process. The report itself often goes to a file.
  for (const { name, text } of report.checks.filter((check) => !check.passed)) {
    printNotice(`The check "${name}" failed: ${text}.`);
    process.exitCode = EXIT_CHECK_FAILED;
  }
  await writeRaw(options.json ? `${inertJson(report)}\n` : markdownOf(report));
}
