import type { StaleTarget } from "../../analysis/rebuilds/checks.ts";
import type { Reason } from "../../analysis/rebuilds/reason.ts";
import type { Cause, Rebuilds } from "../../analysis/rebuilds/rebuilds.ts";
import type { Trace } from "../../analysis/rebuilds/tracer.ts";
import { ownMs } from "../../analysis/tasks.ts";
import { pushTo } from "../../format/collections.ts";
import { countOf } from "../../format/count.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { AlwaysRunTarget, RebuildCause, RebuildReport, TargetRebuild } from "../types/outputs.ts";
import { stepOf } from "./analyses.ts";
import { describeReason } from "./rebuild-reasons.ts";

const NO_CHECKS = "The log holds no up-to-date check: no target with both Inputs and Outputs was reached.";
const TRACKING_OFF = "TrackFileAccess is false, so every build compiles all C++ sources again.";
const ASKED_TO_CLEAN = "It was asked to clean first, as with -t:Rebuild or --no-incremental.";
const QUESTION = "The build ran with -question, so it stopped at the first work that was due.";

export function rebuildReport(log: BuildLog, rebuilds: Rebuilds): RebuildReport {
  return {
    ...verdictOf(rebuilds),
    stoppedByQuestion: rebuilds.hasFailedQuestion,
    causes: rebuilds.causes.map((cause) => describeCause(log, rebuilds, cause, [...cause.traces.values()])),
    alwaysRun: describeAlwaysRun(log, rebuilds.alwaysRun),
  };
}

export function targetRebuild(log: BuildLog, rebuilds: Rebuilds, target: NodeId): TargetRebuild {
  return {
    isUpToDate: rebuilds.upToDate.includes(target),
    alwaysRuns: rebuilds.alwaysRun.find(({ node }) => node === target)?.alwaysRuns ?? null,
    causes: rebuilds.causes
      .filter((cause) => cause.traces.has(target))
      .map((cause) => describeCause(log, rebuilds, cause, chainTo(cause, target))),
  };
}

function chainTo({ traces }: Cause, target: NodeId): Trace[] {
  const chain: Trace[] = [];
  for (let trace = traces.get(target); trace; trace = traces.get(trace.after)) chain.push(trace);
  return chain.reverse();
}

type Verdict = Pick<RebuildReport, "build" | "summary">;

function verdictOf(rebuilds: Rebuilds): Verdict {
  if (rebuilds.hasFailedQuestion) return verdictOnQuestion(rebuilds);
  const { build, summary } = verdictOnTargets(rebuilds);
  if (rebuilds.isTrackingOff && build !== "unknown") return { build, summary: `${summary} ${TRACKING_OFF}` };
  if (rebuilds.unexplained === 0 || build === "clean") return { build, summary };
  const note = `${countOf(rebuilds.unexplained, "C++ task")} ran a tool, and the log does not say why.`;
  return build === "incremental"
    ? { build, summary: `${summary} ${note}` }
    : { build: "unknown", summary: note };
}

function verdictOnQuestion({ rebuilt, isClean }: Rebuilds): Verdict {
  if (rebuilt === 0)
    return {
      build: "unknown",
      summary: `${QUESTION} No target was out of date, but a task failed: see the errors.`,
    };
  const summary = `${QUESTION} It found ${countOf(rebuilt, "target")} out of date.`;
  return { build: isClean ? "clean" : "incremental", summary };
}

function verdictOnTargets(rebuilds: Rebuilds): Verdict {
  const { rebuilt, causes, alwaysRun } = rebuilds;
  const upToDate = rebuilds.upToDate.length;
  if (rebuilt + upToDate + alwaysRun.length === 0) return { build: "unknown", summary: NO_CHECKS };
  if (rebuilds.isClean) {
    const summary = `A clean build: ${countOf(rebuilt, "target")} had to run.`;
    return { build: "clean", summary: rebuilds.wasCleaned ? `${summary} ${ASKED_TO_CLEAN}` : summary };
  }
  const skipped = `${countOf(upToDate, "target")} ${upToDate === 1 ? "was" : "were"} up to date`;
  if (rebuilt === 0)
    return { build: "up-to-date", summary: `Nothing was rebuilt${upToDate > 0 ? `: ${skipped}` : ""}.` };
  const summary = `${countOf(causes.length, "root cause")} rebuilt ${countOf(rebuilt, "target")}; ${skipped}.`;
  return { build: "incremental", summary };
}

function describeCause(log: BuildLog, { costs }: Rebuilds, cause: Cause, traces: Trace[]): RebuildCause {
  const { root, otherFiles, ms } = cause;
  return {
    file: root.file,
    otherFiles,
    kind: root.kind,
    reason: root.reason,
    writer: root.writer ? stepOf(log, root.writer) : null,
    ms,
    rebuilt: traces.map(({ target, reason, after }) => ({
      ...stepOf(log, target),
      ms: costs.get(target)!,
      why: describeReason(reason) + describeSources(reason, cause.reasonCounts.get(target)!),
      input: reason.input,
      output: reason.output,
      after: after ? idOfNode(log, after) : null,
    })),
  };
}

function describeSources({ source }: Reason, sources: number): string {
  return source && sources > 1 ? ` (${countOf(sources, "source")})` : "";
}

function describeAlwaysRun(log: BuildLog, targets: StaleTarget[]): AlwaysRunTarget[] {
  const groups = new Map<string, StaleTarget[]>();
  for (const target of targets) pushTo(groups, `${log.name(target.node)} ${target.alwaysRuns}`, target);
  const rows = [...groups.values()].map((group) => {
    const runs = group.map(({ node }) => ({ node, ms: ownMs(log, node) })).sort((a, b) => b.ms - a.ms);
    return {
      ...stepOf(log, runs[0].node),
      reason: group[0].alwaysRuns!,
      hasOutputs: group[0].reasons.length > 0,
      runs: runs.length,
      ms: runs.reduce((sum, run) => sum + run.ms, 0),
    };
  });
  return rows.sort((a, b) => b.ms - a.ms);
}
