import type { Reason, StaleTarget } from "../../analysis/rebuilds/checks.ts";
import { ownMs, type Cause, type Rebuilds } from "../../analysis/rebuilds/rebuilds.ts";
import type { Trace } from "../../analysis/rebuilds/tracer.ts";
import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { AlwaysRunTarget, RebuildCause, RebuildReport, TargetRebuild } from "../types/outputs.ts";
import { stepOf } from "./analyses.ts";

const NO_CHECKS = "The log holds no up-to-date check: no target with both Inputs and Outputs was reached.";

export function rebuildReport(log: BuildLog, rebuilds: Rebuilds): RebuildReport {
  return {
    ...verdictOf(rebuilds),
    causes: rebuilds.causes.map((cause) => describeCause(log, cause, [...cause.traces.values()])),
    alwaysRun: describeAlwaysRun(log, rebuilds.alwaysRun),
  };
}

export function targetRebuild(log: BuildLog, rebuilds: Rebuilds, target: NodeId): TargetRebuild {
  return {
    alwaysRuns: rebuilds.alwaysRun.find(({ node }) => node === target)?.alwaysRuns ?? null,
    causes: rebuilds.causes
      .filter((cause) => cause.traces.has(target))
      .map((cause) => describeCause(log, cause, chainTo(cause, target))),
  };
}

function chainTo({ traces }: Cause, target: NodeId): Trace[] {
  const chain: Trace[] = [];
  for (let trace = traces.get(target); trace; trace = traces.get(trace.after)) chain.push(trace);
  return chain.reverse();
}

type Verdict = Pick<RebuildReport, "build" | "summary">;

function verdictOf(rebuilds: Rebuilds): Verdict {
  const { build, summary } = verdictOnTargets(rebuilds);
  if (rebuilds.unexplained === 0 || build === "clean") return { build, summary };
  const note = `${count(rebuilds.unexplained, "C++ task")} ran a tool. Such tasks track their own files, and their messages say why.`;
  return build === "incremental"
    ? { build, summary: `${summary} ${note}` }
    : { build: "unknown", summary: note };
}

function verdictOnTargets(rebuilds: Rebuilds): Verdict {
  const { rebuilt, upToDate, causes, alwaysRun } = rebuilds;
  if (rebuilt + upToDate + alwaysRun.length === 0) return { build: "unknown", summary: NO_CHECKS };
  if (rebuilds.isClean)
    return { build: "clean", summary: `A clean build: ${count(rebuilt, "target")} had to run.` };
  const skipped = `${count(upToDate, "target")} ${upToDate === 1 ? "was" : "were"} up to date`;
  if (rebuilt === 0)
    return { build: "up-to-date", summary: `Nothing was rebuilt${upToDate > 0 ? `: ${skipped}` : ""}.` };
  const summary = `${count(causes.length, "root cause")} rebuilt ${count(rebuilt, "target")}; ${skipped}.`;
  return { build: "incremental", summary };
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}

function describeCause(log: BuildLog, { root, otherFiles, ms }: Cause, traces: Trace[]): RebuildCause {
  return {
    file: root.file,
    otherFiles,
    kind: root.kind,
    reason: root.reason,
    writer: root.writer ? stepOf(log, root.writer) : null,
    ms,
    rebuilt: traces.map(({ target, reason, after }) => ({
      ...stepOf(log, target),
      ms: ownMs(log, target),
      why: describeReason(reason),
      input: reason.input,
      output: reason.output,
      after: after ? idOfNode(log, after) : null,
    })),
  };
}

function describeReason({ kind, input, output }: Reason): string {
  if (kind === "newer-input") {
    const isNamesake = shortName(input) === shortName(output);
    const [newer, older] = isNamesake
      ? [nameApart(input, output), nameApart(output, input)]
      : [shortName(input), shortName(output)];
    return `${newer} is newer than ${older}`;
  }
  return kind === "missing-input"
    ? `the input ${shortName(input)} does not exist`
    : `${shortName(output)} does not exist`;
}

/** A reference assembly keeps its folder, which is all that tells it from the real one. */
function shortName(path: string): string {
  return (/(?<=[\\/])ref(int)?[\\/]$/.exec(folderOf(path))?.[0] ?? "") + fileName(path);
}

/** The file's name, behind the first of its folders that the other path does not have. */
function nameApart(path: string, other: string): string {
  const [folders, others] = [path, other].map((each) => each.split(/[\\/]/).slice(0, -1));
  const fork = folders.findIndex((folder, i) => folder !== others[i]);
  if (fork < 0) return fileName(path);
  return [folders[fork], ...(fork < folders.length - 1 ? ["…"] : []), fileName(path)].join("/");
}

function describeAlwaysRun(log: BuildLog, targets: StaleTarget[]): AlwaysRunTarget[] {
  const groups = new Map<string, StaleTarget[]>();
  for (const target of targets) pushTo(groups, `${log.name(target.node)} ${target.alwaysRuns}`, target);
  const rows = [...groups.values()].map((group) => {
    const runs = group.map(({ node }) => ({ node, ms: ownMs(log, node) })).sort((a, b) => b.ms - a.ms);
    return {
      id: idOfNode(log, runs[0].node),
      target: log.name(runs[0].node),
      reason: group[0].alwaysRuns!,
      runs: runs.length,
      ms: runs.reduce((sum, run) => sum + run.ms, 0),
    };
  });
  return rows.sort((a, b) => b.ms - a.ms);
}
