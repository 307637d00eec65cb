/** What a task that asked for projects, or the build itself, was waiting for at a given time. */

import { firstWhere } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { evaluationOf, isInGraphBuild } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { originalRunOf, wasBuiltBefore } from "../../model/targets.ts";
import { isSwitchedOn } from "../tasks.ts";
import { instancesOf, type Instances } from "./instances.ts";
import { BUILD, FIRST_NODE, scheduleOf, type Schedule } from "./schedule.ts";

export class Causes {
  private readonly log: BuildLog;
  private readonly schedule: Schedule;
  private readonly instances: Instances;
  /** By waiter, the runs that it waited for, by end. */
  private readonly awaited = new Map<number, number[]>();
  private readonly parallel = new Map<number, boolean>();
  /** Each run is given out once, so that a walk ends even if a log's requests form a loop. */
  private readonly taken = new Set<number>();

  constructor(log: BuildLog) {
    this.log = log;
    this.schedule = scheduleOf(log);
    this.instances = instancesOf(log);
  }

  /** The last run to end by `time` of those that the waiter needed. */
  lastAwaited(waiter: number, time: number, accepts: (run: number) => boolean = () => true): number {
    const { end } = this.schedule;
    const runs = this.awaitedBy(waiter);
    for (let index = firstWhere(runs.length, (at) => end[runs[at]] > time) - 1; index >= 0; index--) {
      if (!this.taken.has(runs[index]) && accepts(runs[index])) return runs[index];
    }
    return BUILD;
  }

  /**
   * The longest task at work when the build was cancelled or killed. The tasks that waited for it did not end after it,
   * so no walk from the top would lead there.
   */
  interruptedTask(): number {
    const { log, schedule } = this;
    if (log.succeeded || (log.succeeded === false && !log.wasCancelled)) return BUILD;
    const lengthOf = (span: number) => schedule.end[span] - schedule.start[span];
    let longest = BUILD;
    for (let span = 1; span < schedule.count; span++) {
      if (schedule.role[span] !== Role.task || schedule.onlyWaits(span)) continue;
      if ((!longest || lengthOf(span) > lengthOf(longest)) && this.wasInterrupted(span)) longest = span;
    }
    return longest;
  }

  /** The run that had to end before a project could be built. None if it could have started at once. */
  predecessorOf(request: number, time: number): number {
    const { parent, host, start, end } = this.schedule;
    const caller = parent[request];
    if (caller !== BUILD) {
      const sibling = this.asksInParallel(caller)
        ? this.referenceBefore(request, time)
        : this.lastAwaited(caller, time);
      return this.ownWorkBefore(request, sibling ? end[sibling] : start[caller], time) || sibling;
    }
    const latest = this.lastAwaited(BUILD, time);
    // In a graph build, the project before this one on its node may only have been in the way.
    if (!latest || host[latest] !== host[request] || !this.isInGraph(request)) return latest;
    const references = this.instancesRequestedBy(request);
    const isNeeded = (run: number) => references.has(this.instances.firstOf(run)) || !this.isInGraph(run);
    return this.lastAwaited(BUILD, time, isNeeded);
  }

  /** The evaluation that was done for this request, if any. */
  evaluationFor(request: number): number {
    const { schedule } = this;
    if (schedule.role[request] !== Role.project || this.instances.firstOf(request) !== request) return BUILD;
    const node = evaluationOf(this.log, schedule.node(request));
    const evaluation = node ? schedule.spanAround(node) : BUILD;
    if (!evaluation || schedule.end[evaluation] > schedule.start[request]) return BUILD;
    const caller = schedule.parent[request];
    if (caller) return schedule.start[evaluation] >= schedule.start[caller] ? evaluation : BUILD;
    // A graph build evaluates all its projects first, in the first node's name. Other nodes evaluate them again.
    const host = schedule.host[evaluation];
    const isOfGraph = host === FIRST_NODE && this.isInGraph(request);
    return host === schedule.host[request] && !isOfGraph ? evaluation : BUILD;
  }

  /** False if the run was taken before. */
  take(run: number): boolean {
    return this.taken.size < this.taken.add(run).size;
  }

  private wasInterrupted(task: number): boolean {
    const { log, schedule } = this;
    const node = schedule.node(task);
    // A damaged log can lack the end of any task.
    return log.isUnfinished(node) ? schedule.end[task] === schedule.totalMs : log.wasInterrupted(node);
  }

  /** A project that held this one's node is no mere obstacle if this one refers to it: a free node would not have helped. */
  private referenceBefore(request: number, time: number): number {
    const { parent, host } = this.schedule;
    const references = this.instancesRequestedBy(request);
    if (references.size === 0) return BUILD;
    const isNeeded = (run: number) =>
      host[run] === host[request] && references.has(this.instances.firstOf(run));
    return this.lastAwaited(parent[request], time, isNeeded);
  }

  /** A project stays on its node, so a request waits while another for the same project works, however many nodes are free. */
  private ownWorkBefore(request: number, from: number, time: number): number {
    const target = this.instances.blockerOf(request, from, time);
    const run = target && this.withItsRequest(target, time);
    return this.taken.has(run) ? BUILD : run;
  }

  /** The target's whole request, if that has ended by this time. */
  private withItsRequest(target: number, time: number): number {
    const { end, request } = this.schedule;
    return end[request[target]] <= time ? request[target] : target;
  }

  private awaitedBy(waiter: number): number[] {
    let runs = this.awaited.get(waiter);
    if (!runs) {
      const { end, requested } = this.schedule;
      runs = (requested.get(waiter) ?? []).flatMap((request) => this.runBehind(request, waiter) || []);
      if (waiter === BUILD) runs = runs.concat(this.looseEvaluations());
      runs.sort((a, b) => end[a] - end[b]);
      this.awaited.set(waiter, runs);
    }
    return runs;
  }

  /** The request itself, or for one answered from the result cache the run that it had to wait for. */
  private runBehind(request: number, waiter: number): number {
    const { schedule, instances } = this;
    const { start, end } = schedule;
    if (schedule.lastStep[request] || instances.firstOf(request) === request) return request;
    const likely = instances.targetFinishedIn(request, start[waiter], end[request]);
    const run = likely && (this.originalOf(request) || likely);
    if (!run || end[run] <= start[waiter]) return BUILD;
    // Results reach the cache when the whole request has ended.
    return this.withItsRequest(run, end[request]);
  }

  /** The last to end of the runs that a cached request names. Old logs name none. */
  private originalOf(request: number): number {
    const { log, schedule } = this;
    let latest = BUILD;
    for (const target of log.targetsOf(schedule.node(request))) {
      const original = wasBuiltBefore(log, target) && originalRunOf(log, target);
      const run = original ? schedule.spanAround(original) : BUILD;
      if (run && (!latest || schedule.end[run] > schedule.end[latest])) latest = run;
    }
    return latest;
  }

  /** Evaluations that no request accounts for: of a solution, of a graph, or without a build. */
  private looseEvaluations(): number[] {
    const { log, schedule } = this;
    const used = new Set(this.instances.firstRequests.map((request) => this.evaluationFor(request)));
    const evaluations = log.all(Role.evaluation).map((node) => schedule.spanAround(node));
    return evaluations.filter((span) => !used.has(span));
  }

  private asksInParallel(task: number): boolean {
    let isParallel = this.parallel.get(task);
    if (isParallel === undefined) {
      const { start, end, lastStep, requested } = this.schedule;
      const runs = (requested.get(task) ?? []).filter((request) => lastStep[request]);
      const overlap = runs.some((run, index) => index > 0 && start[run] < end[runs[index - 1]]);
      isParallel = overlap || isSwitchedOn(this.log, this.schedule.node(task), "BuildInParallel");
      this.parallel.set(task, isParallel);
    }
    return isParallel;
  }

  private isInGraph(run: number): boolean {
    const { log, schedule } = this;
    if (schedule.role[run] !== Role.project) return false;
    return isInGraphBuild(log, schedule.node(run));
  }

  private instancesRequestedBy(request: number): Set<number> {
    const { lastStep, previousStep, requested } = this.schedule;
    const found = new Set<number>();
    const pending = [request];
    for (const span of pending) {
      for (const project of requested.get(span) ?? []) found.add(this.instances.firstOf(project));
      for (let step = lastStep[span]; step; step = previousStep[step]) pending.push(step);
    }
    return found;
  }
}
