/** The critical path as plain data: in full, and at a glance. */

import { criticalStretchesOf, type Stretch } from "../../analysis/timing/critical-path.ts";
import { scheduleOf } from "../../analysis/timing/schedule.ts";
import { slowestFirst } from "../../analysis/timing/totals.ts";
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
const SMALLEST_PHASE = 0.015;
const PHASE_PARTS = 100;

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

type PhaseName = Pick<Phase, "kind" | "title">;
const OTHER: PhaseName = { kind: "other", title: "" };

function phaseNameOf(log: BuildLog, { span, why }: Stretch): PhaseName {
  if (!span) return OTHER;
  const { project, restore } = factsOfRequest(log, scheduleOf(log).request[span]);
  if (restore) return { kind: "restore", title: "Restore" };
  if (why === "node") return { kind: "node", title: "Waiting for a free node" };
  return { kind: "project", title: fileName(project).replace(/\.[^.]*proj$/i, "") };
}

/** Cuts the build into equal parts, and names each after what took most of it. */
function partsOf(log: BuildLog): Phase[] {
  const partMs = scheduleOf(log).totalMs / PHASE_PARTS;
  const tallies = Array.from({ length: PHASE_PARTS }, () => new Map<string, PhaseName & { ms: number }>());
  for (const stretch of criticalStretchesOf(log)) {
    const name = phaseNameOf(log, stretch);
    for (
      let part = Math.floor(stretch.start / partMs);
      part < PHASE_PARTS && part * partMs < stretch.end;
      part++
    ) {
      const tally = tallies[part].get(name.title) ?? { ...name, ms: 0 };
      tally.ms += Math.min(stretch.end, (part + 1) * partMs) - Math.max(stretch.start, part * partMs);
      tallies[part].set(name.title, tally);
    }
  }
  return tallies.map((tally, part) => {
    const [most = OTHER] = slowestFirst(tally.values());
    return { ...most, startMs: part * partMs, ms: partMs };
  });
}

function joinAlike(phases: Phase[]): Phase[] {
  const joined: Phase[] = [];
  for (const phase of phases) {
    const last = joined.at(-1);
    if (last?.title === phase.title) last.ms += phase.ms;
    else joined.push({ ...phase });
  }
  return joined;
}

/** Phases too short to name are joined, and one that only interrupts a longer phase goes to that. */
function phasesOf(log: BuildLog): Phase[] {
  const smallest = scheduleOf(log).totalMs * SMALLEST_PHASE;
  const named = joinAlike(partsOf(log)).map((phase) =>
    phase.ms < smallest ? { ...phase, ...OTHER } : phase,
  );
  const steady = joinAlike(named).map((phase, index, all) => {
    const before = all[index - 1];
    const interrupts = phase.kind === "other" && before && before.title === all[index + 1]?.title;
    const belongsThere = interrupts && (before.kind === "restore" || phase.ms < smallest);
    return belongsThere ? { ...phase, kind: before.kind, title: before.title } : phase;
  });
  return joinAlike(steady);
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
