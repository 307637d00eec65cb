/** Requests for one project with one set of global properties share its targets, and so wait for each other. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { Role } from "../../model/roles.ts";
import { instanceOf } from "../../model/targets.ts";
import type { Steps } from "../steps.ts";
import { BUILD, scheduleOf, type Schedule } from "./schedule.ts";
import { endsBatch, Stage } from "./stage.ts";

export class Instances {
  /** Each instance's first request, in file order. */
  readonly firstRequests: number[] = [];
  private readonly schedule: Schedule;
  private readonly firstOfRequest = new Map<number, number>();
  /** By first request, the requests that ran a target. */
  private readonly working = new Map<number, number[]>();

  constructor(schedule: Schedule) {
    this.schedule = schedule;
  }

  *gather(): Steps<this> {
    const { schedule } = this;
    const { log } = schedule;
    const firstByKey = new Map<string, number>();
    for (let span = 1; span < schedule.count; span++) {
      if (endsBatch(span)) yield;
      if (schedule.role[span] !== Role.project) continue;
      const node = schedule.node(span);
      // Instance ids start again when a log holds several builds.
      const key = `${instanceOf(log, node)} ${log.name(node)}`;
      const first = firstByKey.get(key) ?? span;
      if (first === span) {
        firstByKey.set(key, span);
        this.firstRequests.push(span);
      }
      this.firstOfRequest.set(span, first);
      if (schedule.lastStep[span]) pushTo(this.working, first, span);
    }
    return this;
  }

  /** The first request for the same instance, which serves as that instance's key. */
  firstOf(request: number): number {
    return this.firstOfRequest.get(request) ?? request;
  }

  /** The requests for the same instance that ran a target. */
  workingRequests(request: number): number[] {
    return this.working.get(this.firstOf(request)) ?? [];
  }

  /** The last target that another request for the same instance finished after `from` and by `to`. */
  targetFinishedIn(request: number, from: number, to: number): number {
    const { start, end, lastStep, previousStep } = this.schedule;
    let found = BUILD;
    for (const other of this.workingRequests(request)) {
      if (other === request || end[other] <= from || start[other] >= to) continue;
      let target = lastStep[other];
      while (target && end[target] > to) target = previousStep[target];
      if (target && end[target] > (found ? end[found] : from)) found = target;
    }
    return found;
  }

  /** The target in another request that held this one up during a pause between its own targets. */
  blockerOf(request: number, from: number, to: number): number {
    return to - from < SHORTEST_BLOCK_MS ? BUILD : this.targetFinishedIn(request, from, to);
  }
}

/** Nearly all pauses are shorter, and looking into each would cost more than it could find. */
const SHORTEST_BLOCK_MS = 1;

export const instancesStage = new Stage((log) => new Instances(scheduleOf(log)).gather());

export function instancesOf(log: BuildLog): Instances {
  return instancesStage.resultFor(log);
}
