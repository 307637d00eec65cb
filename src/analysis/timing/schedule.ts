/** The timed nodes as columns by span, with times that can be relied on. Every timing analysis starts here. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import type { Steps } from "../steps.ts";
import { taskName, waitsForTargets } from "../tasks.ts";
import { Clock } from "./clock.ts";
import { endsBatch, Stage } from "./stage.ts";

/** The build's span. It also stands for "no span", since it is nobody's child or sibling. */
export const BUILD = 0;
/** Stands for work that MSBuild gave to no node: evaluating a solution or a project graph. */
export const MAIN_PROCESS = 0;
export const FIRST_NODE = 1;

/**
 * Times are milliseconds since the build's start. A request is one project span. Its targets and tasks
 * are its steps: they lie inside their parent and never overlap their siblings.
 */
export class Schedule {
  readonly log: BuildLog;
  readonly count: number;
  readonly role: Uint8Array;
  readonly host: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** As in the tree, except that a target run by CallTarget belongs to that task. */
  readonly parent: Int32Array;
  /** The project or evaluation that a span is part of. */
  readonly request: Int32Array;
  readonly lastStep: Int32Array;
  readonly previousStep: Int32Array;
  /** The projects that a task (or the build) asked for, by start. */
  readonly requested = new Map<number, number[]>();
  readonly clockJumps: number;
  private readonly waitingNames = new Map<number, boolean>();

  static *of(log: BuildLog): Steps<Schedule> {
    const clock = new Clock(log);
    const schedule = new Schedule(log, clock);
    yield* schedule.link(clock);
    schedule.findEnds(clock);
    yield;
    schedule.countFromStart();
    schedule.nest();
    const { requested, start } = schedule;
    for (const projects of requested.values()) projects.sort((a, b) => start[a] - start[b]);
    return schedule;
  }

  private constructor(log: BuildLog, clock: Clock) {
    this.log = log;
    const count = (this.count = log.spans.count);
    this.clockJumps = clock.jumps;
    this.start = clock.starts;
    this.end = new Float64Array(count);
    this.role = new Uint8Array(count);
    this.host = new Int32Array(count);
    this.parent = new Int32Array(count);
    this.request = new Int32Array(count);
    this.lastStep = new Int32Array(count);
    this.previousStep = new Int32Array(count);
  }

  get totalMs(): number {
    return this.end[BUILD];
  }

  node(span: number): NodeId {
    return this.log.spans.node.get(span);
  }

  /** The span of the node, or of the nearest timed node around it. */
  spanAround(node: NodeId): number {
    let at = node;
    while (at && !this.log.isTimed(at)) at = this.log.nodes.parent(at);
    return this.log.nodes.content(at || ROOT);
  }

  isStep(span: number): boolean {
    return this.role[span] >= Role.target;
  }

  /** The target that a span is, or that it runs in. */
  targetOf(span: number): number {
    const candidate = this.role[span] === Role.task ? this.parent[span] : span;
    return this.role[candidate] === Role.target ? candidate : BUILD;
  }

  /** MSBuild and CallTarget tasks do no work of their own. */
  onlyWaits(span: number): boolean {
    if (this.role[span] !== Role.task) return false;
    const name = this.log.nodes.name(this.node(span));
    let waits = this.waitingNames.get(name);
    if (waits === undefined) {
      waits = waitsForTargets(this.log, this.node(span));
      this.waitingNames.set(name, waits);
    }
    return waits;
  }

  private *link(clock: Clock): Steps {
    const { log, role, parent, request } = this;
    // By request, the waiting tasks that may still be running.
    const callers = new Map<number, number[]>();
    for (let span = 1; span < this.count; span++) {
      if (endsBatch(span)) yield;
      const node = this.node(span);
      role[span] = log.nodes.role(node);
      let owner = this.spanAround(log.nodes.parent(node));
      if (role[span] === Role.target) owner = this.runningCaller(callers.get(owner), span, clock) || owner;
      parent[span] = owner;
      if (!this.isStep(span) || owner === BUILD) {
        request[span] = span;
        this.host[span] = Math.max(MAIN_PROCESS, log.spans.host.get(span));
        if (role[span] === Role.project) pushTo(this.requested, owner, span);
        continue;
      }
      request[span] = request[owner];
      this.host[span] = this.host[owner];
      this.previousStep[span] = this.lastStep[owner];
      this.lastStep[owner] = span;
      if (this.onlyWaits(span)) pushTo(callers, request[span], span);
    }
  }

  private runningCaller(callers: number[] | undefined, target: number, clock: Clock): number {
    for (let task = callers?.at(-1); task; task = callers?.at(-1)) {
      const hasEnded = clock.endOf(task, this.start[task]) <= this.start[target];
      if (!hasEnded && taskName(this.log, this.node(task)) === "calltarget") return task;
      callers?.pop();
    }
    return BUILD;
  }

  /** Children first, since they tell on which side of a clock jump their parent ended. */
  private findEnds(clock: Clock): void {
    const { start, end, parent } = this;
    const latestInside = start.slice();
    for (let span = this.count - 1; span >= BUILD; span--) {
      end[span] = clock.endOf(span, latestInside[span]);
      const latest = later(latestInside[span], end[span]);
      latestInside[parent[span]] = later(latestInside[parent[span]], latest);
      latestInside[BUILD] = later(latestInside[BUILD], latest);
    }
    if (Number.isNaN(end[BUILD])) end[BUILD] = later(latestInside[BUILD], this.log.latestMs);
  }

  private countFromStart(): void {
    const { start, end } = this;
    let origin = start[BUILD];
    // Some tools evaluate projects before they start a build, or never start one.
    for (let span = 1; span < this.count; span++) {
      const isOutsideBuild = this.role[span] === Role.evaluation || Number.isNaN(origin);
      if (isOutsideBuild && !(start[span] >= origin) && !Number.isNaN(start[span])) origin = start[span];
    }
    for (let span = BUILD; span < this.count; span++) {
      start[span] -= origin;
      end[span] -= origin;
    }
    start[BUILD] = 0;
    end[BUILD] = end[BUILD] > 0 ? end[BUILD] : 0;
  }

  /** Fills in unknown times, and cuts whatever sticks out. */
  private nest(): void {
    const { start, end, parent, previousStep } = this;
    for (let span = 1; span < this.count; span++) {
      const previous = previousStep[span];
      const bounds = this.isStep(span) ? parent[span] : BUILD;
      start[span] = Math.min(later(start[previous || bounds], start[span]), end[bounds]);
      const caller = parent[span] < span ? parent[span] : BUILD;
      const claimedEnd = Number.isNaN(end[span]) ? end[caller] : end[span];
      end[span] = Math.max(start[span], Math.min(claimedEnd, end[bounds]));
      if (previous) this.cutAt(previous, start[span]);
    }
  }

  private cutAt(top: number, time: number): void {
    if (this.end[top] <= time) return;
    const pending = [top];
    for (const span of pending) {
      this.start[span] = Math.min(this.start[span], time);
      this.end[span] = time;
      for (let step = this.lastStep[span]; step && this.end[step] > time; step = this.previousStep[step])
        pending.push(step);
    }
  }
}

/** Unlike Math.max, it prefers a known time to NaN. */
function later(a: number, b: number): number {
  return b > a || Number.isNaN(a) ? b : a;
}

export const scheduleStage = new Stage((log) => Schedule.of(log));

export function scheduleOf(log: BuildLog): Schedule {
  return scheduleStage.resultFor(log);
}
