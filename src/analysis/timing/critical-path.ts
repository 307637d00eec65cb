/** Walks back from the build's end, asking at each point what had to happen just before. See docs/timing.md. */

import type { BuildLog } from "../../model/build-log.ts";
import { Role } from "../../model/roles.ts";
import type { Steps } from "../steps.ts";
import { Causes } from "./causes.ts";
import { instancesOf } from "./instances.ts";
import { BUILD, FIRST_NODE, MAIN_PROCESS, scheduleOf, type Schedule } from "./schedule.ts";
import { workOf } from "./self-time.ts";
import { endsBatch, Stage } from "./stage.ts";

/** Why the build waited for a step: it needed the result, or it needed the node that the step ran on. */
export type WaitedFor = "dependency" | "node";
export type GapReason = "startup" | "node-startup" | "scheduling" | "shutdown";

export interface Stretch {
  /** BUILD for a gap. */
  span: number;
  start: number;
  end: number;
  why: WaitedFor | GapReason;
}

/** Shorter steps are joined with their neighbours in the same request. */
const SMALL_SHARE = 1 / 2000;

/** A place in the walk: inside a span, just after one of its steps (or after none). */
interface Position {
  span: number;
  step: number;
}

class Walk {
  /** Latest first. */
  private readonly stretches: Stretch[] = [];
  private readonly log: BuildLog;
  private readonly schedule: Schedule;
  private readonly causes: Causes;
  /** Everything after this time is accounted for. It never rises. */
  private now: number;
  /** Whether the stretch that starts now is made of small ones only. */
  private isNextSmall = false;

  constructor(log: BuildLog) {
    this.log = log;
    this.schedule = scheduleOf(log);
    this.causes = new Causes(log);
    this.now = this.schedule.totalMs;
  }

  *run(): Steps<Stretch[]> {
    const last = this.causes.interruptedTask() || this.causes.lastAwaited(BUILD, this.now);
    if (last) this.account(BUILD, this.schedule.end[last], "shutdown");
    let position = last ? this.follow(last) : undefined;
    for (let count = 0; position; count++) {
      if (endsBatch(count)) yield;
      position = this.stepBack(position);
    }
    this.account(BUILD, 0, "startup");
    return this.stretches.toReversed();
  }

  private stepBack({ span, step }: Position): Position | undefined {
    const { schedule } = this;
    const from = step ? schedule.end[step] : schedule.start[span];
    const awaited = this.awaitedIn(span, from);
    if (awaited) {
      this.waitOn(schedule.host[span], schedule.end[awaited], span);
      return this.follow(awaited);
    }
    if (schedule.onlyWaits(span)) this.waitOn(schedule.host[span], from, span);
    else this.account(span, from, "dependency");
    if (step) return this.atEndOf(step);
    return schedule.isStep(span) && schedule.parent[span] ? this.before(span) : this.leave(span);
  }

  /** The run that a span was held up by, between `from` and now. */
  private awaitedIn(span: number, from: number): number {
    if (this.now <= from) return BUILD;
    if (this.schedule.role[span] === Role.task) return this.causes.lastAwaited(span, this.now);
    if (this.schedule.role[span] !== Role.project) return BUILD;
    const blocker = instancesOf(this.log).blockerOf(span, from, this.now);
    return blocker && this.causes.take(blocker) ? blocker : BUILD;
  }

  /** From the start of a request to whatever let it start. */
  private leave(request: number): Position | undefined {
    const { schedule, causes } = this;
    const host = schedule.host[request];
    const caller = schedule.parent[request];
    const evaluation = causes.evaluationFor(request);
    if (evaluation) {
      this.waitOn(host, schedule.end[evaluation], caller);
      this.account(evaluation, schedule.start[evaluation], "dependency");
    }
    const predecessor = causes.predecessorOf(request, this.now);
    const readyAt = predecessor ? schedule.end[predecessor] : schedule.start[caller];
    this.waitOn(host, readyAt, schedule.role[request] === Role.evaluation ? request : caller);
    if (predecessor) return this.follow(predecessor);
    return caller ? { span: caller, step: BUILD } : undefined;
  }

  private follow(run: number): Position {
    this.causes.take(run);
    return this.atEndOf(run);
  }

  private atEndOf(span: number): Position {
    return { span, step: this.schedule.lastStep[span] };
  }

  private before(step: number): Position {
    return { span: this.schedule.parent[step], step: this.schedule.previousStep[step] };
  }

  /** Accounts for a time in which the path could have gone on: with the work that held its node, or as a gap. */
  private waitOn(host: number, from: number, waiter: number): void {
    if (from >= this.now) return;
    const work = workOf(this.log).get(host);
    // Evaluations outside any request run side by side, and take no node from each other.
    const needsNode = host !== MAIN_PROCESS && this.schedule.role[waiter] !== Role.evaluation;
    const last = work ? Math.min(work.firstReaching(this.now), work.length - 1) : -1;
    for (let index = last; work && index >= 0 && work.end.get(index) > from; index--) {
      const span = work.span.get(index);
      this.account(BUILD, work.end.get(index), "scheduling");
      this.account(
        span,
        Math.max(from, work.start.get(index)),
        span !== waiter && needsNode ? "node" : "dependency",
      );
    }
    // The first node lives in the main process, and needs no starting.
    const isUnused = host > FIRST_NODE && (!work?.length || work.start.get(0) >= this.now);
    this.account(BUILD, from, from === 0 ? "startup" : isUnused ? "node-startup" : "scheduling");
  }

  /** Small stretches in one request are joined as they come, since a path can pass millions. */
  private account(span: number, from: number, why: Stretch["why"]): void {
    if (from >= this.now) return;
    const { schedule } = this;
    const next = this.stretches.at(-1);
    const isSmall = this.now - from < schedule.totalMs * SMALL_SHARE;
    const areBothSmall = isSmall && this.isNextSmall;
    const isAlike = next?.why === why && schedule.request[next.span] === schedule.request[span];
    if (isAlike && (areBothSmall || next.span === span)) {
      next.start = from;
      next.span = this.around(span, next.span);
      this.isNextSmall = areBothSmall;
    } else {
      this.stretches.push({ span, start: from, end: this.now, why });
      this.isNextSmall = isSmall;
    }
    this.now = from;
  }

  /** The span, target or project that two spans of one request share. */
  private around(a: number, b: number): number {
    if (a === b) return a;
    const target = this.schedule.targetOf(a);
    return target && target === this.schedule.targetOf(b) ? target : this.schedule.request[a];
  }
}

export const pathStage = new Stage((log) => new Walk(log).run());

/** Steps and gaps in time order. Each starts where the one before it ends, and together they fill the build. */
export function criticalStretchesOf(log: BuildLog): readonly Stretch[] {
  return pathStage.resultFor(log);
}
