/** Why targets ran although they have inputs and outputs: the root causes, and the cascade of each. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Copies } from "../copies/copies.ts";
import type { Steps } from "../steps.ts";
import { isTrackingOff } from "../cpp-tasks.ts";
import { findChecks, hasFailedQuestion, type StaleTarget } from "./checks.ts";
import { CleanProjects } from "./clean-projects.ts";
import { startsWithCleaning } from "./cleanings.ts";
import { costsOf } from "./costs.ts";
import { RootFinder } from "./root-finder.ts";
import type { CauseKind, Root } from "./roots.ts";
import { Tracer, type Trace } from "./tracer.ts";
import { findUncheckedTargets } from "./unchecked-targets.ts";
import { Writes } from "./writes.ts";

export interface Cause {
  root: Root;
  /** The files of the like roots that were folded into this one. */
  otherFiles: string[];
  /** By target, in the order that they started. */
  traces: Map<NodeId, Trace>;
  /** By target: how many of its reasons lead here. A C++ target has one for each source. */
  reasonCounts: Map<NodeId, number>;
  /** A target with several causes shares its time among them, by those counts. */
  ms: number;
}

export interface Rebuilds {
  isClean: boolean;
  /** The command line asked for Clean or Rebuild. */
  wasCleaned: boolean;
  /** The costliest first. */
  causes: Cause[];
  /** In milliseconds, by target. */
  costs: Map<NodeId, number>;
  alwaysRun: StaleTarget[];
  rebuilt: number;
  upToDate: NodeId[];
  /** How many C++ tasks ran their tool without a word on why. */
  unexplained: number;
  isTrackingOff: boolean;
  /** With -question, the targets that count as rebuilt were only found to be out of date. */
  hasFailedQuestion: boolean;
}

const MOST_LIKE_ROOTS = 5;
/** The name of a generated file or of a project says less, so such roots are folded sooner. */
const MOST_VAGUE_ROOTS = 2;
const VAGUE_KINDS: CauseKind[] = ["changed-inputs", "changed-command"];

export function* findRebuilds(log: BuildLog, copies: Copies): Steps<Rebuilds> {
  const checks = yield* findChecks(log);
  const writes = new Writes(log, copies);
  const hasInputToFollow = checks.stale.some(({ reasons }) =>
    reasons.some(({ kind }) => kind === "newer-input"),
  );
  const clean = new CleanProjects(log, checks);
  if (hasInputToFollow || !clean.isWholeBuild) yield* writes.collect(checks.stale);
  // A first build also does what is needed only once, such as npm install.
  const unchecked = clean.isWholeBuild ? [] : yield* findUncheckedTargets(log, checks);
  const finder = new RootFinder(log, writes, clean, checks.stale, unchecked);
  const tracer = new Tracer(log, writes, clean, checks.stale, finder);
  const traces: Trace[][] = [];
  for (const target of checks.stale) {
    if (!target.alwaysRuns) traces.push(tracer.trace(target));
    yield;
  }
  const costs = costsOf(
    log,
    checks.stale.map(({ node }) => node),
  );
  return {
    isClean: clean.isWholeBuild,
    wasCleaned: startsWithCleaning(log),
    causes: groupByCause(traces, costs),
    costs,
    alwaysRun: [...checks.stale.filter((target) => target.alwaysRuns), ...unchecked],
    rebuilt: traces.length,
    upToDate: checks.upToDate,
    unexplained: checks.unexplained,
    isTrackingOff: isTrackingOff(log),
    hasFailedQuestion: hasFailedQuestion(log),
  };
}

function groupByCause(tracesByTarget: Trace[][], costs: Map<NodeId, number>): Cause[] {
  const causes = causesOfRoots(new Set(tracesByTarget.flat().map((trace) => trace.root)));
  for (const traces of tracesByTarget) {
    const { target } = traces[0];
    const share = costs.get(target)! / traces.length;
    for (const trace of traces) {
      const cause = causes.get(trace.root)!;
      if (!cause.traces.has(target)) cause.traces.set(target, trace);
      cause.reasonCounts.set(target, (cause.reasonCounts.get(target) ?? 0) + 1);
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
    const most = VAGUE_KINDS.includes(family[0].kind) ? MOST_VAGUE_ROOTS : MOST_LIKE_ROOTS;
    for (const group of family.length > most ? [family] : family.map((root) => [root])) {
      const otherFiles = group.slice(1).map((root) => root.file);
      const cause: Cause = { root: group[0], otherFiles, traces: new Map(), reasonCounts: new Map(), ms: 0 };
      for (const root of group) causes.set(root, cause);
    }
  }
  return causes;
}
