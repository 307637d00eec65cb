/** Why targets ran although they have inputs and outputs: the root causes, and the cascade of each. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Copies } from "../copies/copies.ts";
import type { Steps } from "../steps.ts";
import { commandLinesOf, taskName, tasksNamed } from "../tasks.ts";
import { findChecks, tasksOf, type StaleTarget } from "./checks.ts";
import { CleanProjects } from "./clean-projects.ts";
import type { Root } from "./roots.ts";
import { Tracer, type Trace } from "./tracer.ts";
import { Writes } from "./writes.ts";

export interface Cause {
  root: Root;
  /** The files of the like roots that were folded into this one. */
  otherFiles: string[];
  /** By target, in the order that they started. */
  traces: Map<NodeId, Trace>;
  /** A target with several causes gives each an equal share of its time. */
  ms: number;
}

export interface Rebuilds {
  isClean: boolean;
  /** The costliest first. */
  causes: Cause[];
  alwaysRun: StaleTarget[];
  rebuilt: number;
  upToDate: number;
  /** How many tasks started a C++ tool, for reasons of their own. */
  unexplained: number;
}

const MOST_LIKE_ROOTS = 5;
/** The name of a generated file says less, so such roots are folded sooner. */
const MOST_GENERATED_ROOTS = 2;
/** The tasks of C++ track their own files, and their targets declare none. */
const TRACKING_TASKS = ["CL", "Link", "Lib"];

export function* findRebuilds(log: BuildLog, copies: Copies): Steps<Rebuilds> {
  const checks = yield* findChecks(log);
  const writes = new Writes(log, copies);
  const hasInputToFollow = checks.stale.some(({ reasons }) =>
    reasons.some(({ kind }) => kind === "newer-input"),
  );
  if (hasInputToFollow) yield* writes.collect(checks.stale);
  const clean = new CleanProjects(log, checks);
  const tracer = new Tracer(log, writes, clean);
  const traces: Trace[][] = [];
  for (const target of checks.stale) {
    if (!target.alwaysRuns) traces.push(tracer.trace(target));
    yield;
  }
  return {
    isClean: clean.isWholeBuild,
    causes: groupByCause(log, traces),
    alwaysRun: checks.stale.filter((target) => target.alwaysRuns),
    rebuilt: traces.length,
    upToDate: checks.upToDate.length,
    unexplained: tasksNamed(log, TRACKING_TASKS).filter((task) => commandLinesOf(log, task).length > 0)
      .length,
  };
}

/** A target's time, without what it spent waiting for other targets. */
export function ownMs(log: BuildLog, target: NodeId): number {
  const waits = tasksOf(log, target).filter((task) =>
    ["msbuild", "calltarget"].includes(taskName(log, task)),
  );
  const waitedMs = waits.reduce((sum, task) => sum + log.durationMs(task), 0);
  return Math.max(0, log.durationMs(target) - waitedMs);
}

function groupByCause(log: BuildLog, tracesByTarget: Trace[][]): Cause[] {
  const causes = causesOfRoots(new Set(tracesByTarget.flat().map((trace) => trace.root)));
  for (const traces of tracesByTarget) {
    const own = new Map(traces.toReversed().map((trace) => [causes.get(trace.root)!, trace]));
    const share = ownMs(log, traces[0].target) / own.size;
    for (const [cause, trace] of own) {
      cause.traces.set(trace.target, trace);
      cause.ms += share;
    }
  }
  return [...new Set(causes.values())].sort((a, b) => b.ms - a.ms);
}

/** A new property value in 300 projects, or a deleted folder of 300 files, is one cause. */
function causesOfRoots(roots: Set<Root>): Map<Root, Cause> {
  const families = new Map<string, Root[]>();
  for (const root of roots) pushTo(families, `${root.kind} ${root.family}`, root);
  const causes = new Map<Root, Cause>();
  for (const family of families.values()) {
    const most = family[0].kind === "changed-inputs" ? MOST_GENERATED_ROOTS : MOST_LIKE_ROOTS;
    for (const group of family.length > most ? [family] : family.map((root) => [root])) {
      const otherFiles = group.slice(1).map((root) => root.file);
      const cause: Cause = { root: group[0], otherFiles, traces: new Map(), ms: 0 };
      for (const root of group) causes.set(root, cause);
    }
  }
  return causes;
}
