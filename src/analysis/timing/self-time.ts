/** Gives each moment of each MSBuild node to at most one span. docs/timing.md has the rules. */

import { FloatColumn, IntColumn } from "../../format/column.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import type { Steps } from "../steps.ts";
import { instancesOf } from "./instances.ts";
import { BUILD, scheduleOf, type Schedule } from "./schedule.ts";
import { endsBatch, Stage } from "./stage.ts";
import { Track } from "./track.ts";

/** The stretches in which a span was the innermost of its request and not waiting. They overlap where one yielded. */
class Claims {
  private length = 0;
  private readonly start = new FloatColumn();
  private readonly end = new FloatColumn();
  private readonly span = new IntColumn();

  add(span: number, start: number, end: number): void {
    if (end <= start) return;
    this.start.set(this.length, start);
    this.end.set(this.length, end);
    this.span.set(this.length++, span);
  }

  /** A node runs one thing at a time, so of overlapping claims the one that began last has it. */
  *settle(): Steps<Track> {
    const { start, end } = this;
    const order = Array.from({ length: this.length }, (_, claim) => claim);
    order.sort((a, b) => start.get(a) - start.get(b));
    yield;
    const track = new Track();
    const open: number[] = [];
    let now = 0;
    const advanceTo = (time: number) => {
      while (open.length > 0 && now < time) {
        const claim = open[open.length - 1];
        const until = Math.min(time, end.get(claim));
        if (until > now) track.add(this.span.get(claim), now, until);
        now = Math.max(now, until);
        if (end.get(claim) <= time) open.pop();
      }
      now = time;
    };
    for (const claim of order) {
      if (endsBatch(claim)) yield;
      advanceTo(start.get(claim));
      open.push(claim);
    }
    advanceTo(Infinity);
    return track;
  }
}

function* claimsByHost(schedule: Schedule): Steps<Map<number, Claims>> {
  const { start, end, parent, role, lastStep, previousStep } = schedule;
  const instances = instancesOf(schedule.log);
  const byHost = new Map<number, Claims>();

  function claim(claims: Claims, span: number, from: number, to: number): void {
    if (schedule.onlyWaits(span)) return;
    if (role[span] === Role.project && instances.blockerOf(span, from, to)) return;
    let now = from;
    // Any task can ask for projects, and then waits for them.
    for (const project of (role[span] === Role.task && schedule.requested.get(span)) || []) {
      claims.add(span, now, Math.min(to, start[project]));
      now = Math.max(now, end[project]);
    }
    claims.add(span, now, to);
  }

  for (let span = 1; span < schedule.count; span++) {
    if (endsBatch(span)) yield;
    let claims = byHost.get(schedule.host[span]);
    if (!claims) byHost.set(schedule.host[span], (claims = new Claims()));
    const owner = schedule.isStep(span) ? parent[span] : BUILD;
    const previous = previousStep[span];
    if (owner) claim(claims, owner, previous ? end[previous] : start[owner], start[span]);
    // A project without steps was answered from the result cache, and took no node's time.
    if (!lastStep[span] && role[span] !== Role.project) claim(claims, span, start[span], end[span]);
    if (owner && lastStep[owner] === span) claim(claims, owner, end[span], end[owner]);
  }
  return byHost;
}

function* settleWork(log: BuildLog): Steps<Map<number, Track>> {
  const byHost = yield* claimsByHost(scheduleOf(log));
  const tracks = new Map<number, Track>();
  for (const [host, claims] of [...byHost].sort(([a], [b]) => a - b))
    tracks.set(host, yield* claims.settle());
  return tracks;
}

export const workStage = new Stage(settleWork);

/** What each MSBuild node was working on at each moment, by ascending node id. */
export function workOf(log: BuildLog): Map<number, Track> {
  return workStage.resultFor(log);
}

function* sumSelfTimes(log: BuildLog): Steps<Float64Array> {
  const schedule = scheduleOf(log);
  const times = new Float64Array(schedule.count);
  for (const track of workOf(log).values()) {
    track.forEachIn(0, Infinity, (span, start, end) => {
      const target = schedule.targetOf(span);
      const request = schedule.request[span];
      times[span] += end - start;
      times[BUILD] += end - start;
      if (target && target !== span) times[target] += end - start;
      if (request !== span && request !== target) times[request] += end - start;
    });
    yield;
  }
  return times;
}

export const selfTimesStage = new Stage(sumSelfTimes);

/** By span. A target's includes its tasks', a project's its targets', and the build's is all the work. */
export function selfTimesOf(log: BuildLog): Float64Array {
  return selfTimesStage.resultFor(log);
}

/** The time that a node worked for a project, evaluation, target or task. 0 for anything else. */
export function selfMsOf(log: BuildLog, node: NodeId): number {
  return log.isTimed(node) ? selfTimesOf(log)[log.nodes.content(node)] : 0;
}
