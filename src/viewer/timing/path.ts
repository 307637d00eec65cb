/** The critical path as plain data: in full, and at a glance. */

import { criticalStretchesOf, type Stretch } from "../../analysis/timing/critical-path.ts";
import { scheduleOf } from "../../analysis/timing/schedule.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type {
  CriticalPath,
  GapReason,
  PathStep,
  PathTotals,
  Phase,
  TimingSummary,
  WaitedFor,
} from "../types/timing.ts";
import { describeWork, factsOfRequest, nodeUseIn, rounded } from "./work.ts";

const SUMMARY_STEPS = 5;
/** A phase shorter than this share of the build could not be seen, let alone named. */
const SMALLEST_PHASE = 0.02;

const lengthOf = ({ start, end }: Stretch) => end - start;

function timesOf({ start, end }: Stretch) {
  return { startMs: rounded(start), ms: rounded(rounded(end) - rounded(start)) };
}

function describeStep(log: BuildLog, stretch: Stretch): PathStep {
  return { ...describeWork(log, stretch.span), ...timesOf(stretch), waitedFor: stretch.why as WaitedFor };
}

function totalsOfPath(log: BuildLog): PathTotals {
  const sum = (counts: (stretch: Stretch) => boolean) =>
    rounded(criticalStretchesOf(log).reduce((ms, each) => ms + (counts(each) ? lengthOf(each) : 0), 0));
  return {
    totalMs: rounded(scheduleOf(log).totalMs),
    dependencyMs: sum(({ why }) => why === "dependency"),
    nodeWaitMs: sum(({ why }) => why === "node"),
    gapMs: sum(({ span }) => !span),
  };
}

function longest(stretches: readonly Stretch[], limit: number): Stretch[] {
  return stretches.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, limit);
}

/** With a limit, only that many of the longest steps and gaps, still in time order. */
export function criticalPathOf(log: BuildLog, limit = Infinity): CriticalPath {
  const kept = longest(criticalStretchesOf(log), limit).sort((a, b) => a.start - b.start);
  return {
    ...totalsOfPath(log),
    steps: kept.filter(({ span }) => span).map((stretch) => describeStep(log, stretch)),
    gaps: kept.filter(({ span }) => !span).map((gap) => ({ ...timesOf(gap), reason: gap.why as GapReason })),
  };
}

function phaseOf(log: BuildLog, { span, why }: Stretch): Pick<Phase, "kind" | "title"> {
  if (!span) return { kind: "other", title: "" };
  const { project, restore } = factsOfRequest(log, scheduleOf(log).request[span]);
  if (restore) return { kind: "restore", title: "Restore" };
  if (why === "node") return { kind: "node", title: "Waiting for a free node" };
  return { kind: "project", title: fileName(project).replace(/\.[^.]*proj$/i, "") };
}

function joinAlike(phases: Phase[]): Phase[] {
  const joined: Phase[] = [];
  for (const phase of phases) {
    const last = joined.at(-1);
    if (last?.kind === phase.kind && last.title === phase.title) last.ms += phase.ms;
    else joined.push({ ...phase });
  }
  return joined;
}

/** Gives each phase that passes the test to the one before it. */
function absorb(phases: Phase[], isAbsorbed: (phase: Phase, index: number) => boolean): Phase[] {
  let previous = phases[0];
  const renamed = phases.map((phase, index) => {
    if (!isAbsorbed(phase, index)) previous = phase;
    return { ...phase, kind: previous.kind, title: previous.title };
  });
  return joinAlike(renamed);
}

/** Interruptions go to the phase around them, and then each run of short phases becomes one. */
function phasesOf(log: BuildLog): Phase[] {
  const smallest = scheduleOf(log).totalMs * SMALLEST_PHASE;
  const all = joinAlike(
    criticalStretchesOf(log).map((each) => ({ ...phaseOf(log, each), ...timesOf(each) })),
  );
  const steady = absorb(all, ({ kind, ms }, index) => {
    if (kind !== "other") return ms < smallest / 10;
    return ms < smallest || (all[index - 1]?.kind === "restore" && all[index + 1]?.kind === "restore");
  });
  const named = steady.map((each): Phase =>
    each.ms < smallest ? { ...each, kind: "other", title: "" } : each,
  );
  return absorb(joinAlike(named), ({ ms }) => ms < smallest);
}

export function timingSummaryOf(log: BuildLog): TimingSummary {
  const { totalMs, clockJumps } = scheduleOf(log);
  const steps = criticalStretchesOf(log).filter(({ span }) => span);
  return {
    ...totalsOfPath(log),
    ...nodeUseIn(log, 0, totalMs),
    phases: phasesOf(log),
    longestSteps: longest(steps, SUMMARY_STEPS).map((stretch) => describeStep(log, stretch)),
    clockJumps,
  };
}
