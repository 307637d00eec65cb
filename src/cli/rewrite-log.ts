import { chunksOf } from "../format/byte-source.ts";
import { countOf } from "../format/count.ts";
import type { FilePlacement, ReplayMode } from "../rewrite/choices.ts";
import { rewriteLog } from "../rewrite/rewrite.ts";
import { sliceLog } from "../rewrite/slice.ts";
import type { LogOptions } from "./log-command.ts";
import { printNotice, printResult } from "./output.ts";
import { runJob, sidecarPathOf } from "./rewrite-job.ts";

interface RewriteFlags extends LogOptions {
  output: string;
  mode?: ReplayMode;
  files: FilePlacement;
}

export async function rewrite(path: string, flags: RewriteFlags): Promise<void> {
  const { output, mode, files } = flags;
  const report = await runJob(path, flags, async ({ log, sidecars, work, outputs }) => {
    const rewriting = await rewriteLog(log, work, { mode, files, sidecar: sidecars[0] });
    await outputs.write(output, rewriting.chunks);
    const sidecar = await rewriting.sidecar();
    if (sidecar) await outputs.write(sidecarPathOf(output), chunksOf(sidecar));
    return {
      output,
      sidecar: sidecar ? sidecarPathOf(output) : null,
      formatVersion: log.header.version,
      mode: rewriting.mode,
      events: rewriting.result.events,
      repaired: !rewriting.result.wasComplete,
      notices: [...work.notices],
    };
  });
  for (const notice of report.notices) printNotice(notice);
  await printResult(report, flags, function* ({ events, formatVersion, sidecar, repaired }) {
    yield `Wrote ${output}: ${countOf(events, "event")}, format ${formatVersion}, ${report.mode} replay.`;
    if (sidecar) yield `The source files are in ${sidecar}.`;
    if (repaired) yield "The log had no end. The copy ends properly after the last whole record.";
  });
}

export async function slice(
  path: string,
  flags: LogOptions & { output: string; project: string[] },
): Promise<void> {
  const { output } = flags;
  const report = await runJob(path, flags, async ({ log, sidecars, work, outputs }) => {
    const { chunks, result } = sliceLog(log, sidecars, flags.project, work);
    await outputs.write(output, chunks);
    return { output, ...result, notices: [...work.notices] };
  });
  for (const notice of report.notices) printNotice(notice);
  await printResult(report, flags, ({ events, files, projects }) => [
    `Wrote ${output}: ${countOf(events, "event")} and ${countOf(files, "source file")} of`,
    ...projects.map((project) => `  ${project}`),
    'A slice is not redacted: "binlens redact" does that.',
  ]);
}
