/** What the timeline draws, as tracks for each MSBuild node. */

import { criticalStretchesOf } from "../../analysis/timing/critical-path.ts";
import { BUILD, MAIN_PROCESS, scheduleOf, type Schedule } from "../../analysis/timing/schedule.ts";
import { selfTimesOf, workOf } from "../../analysis/timing/self-time.ts";
import type { Steps } from "../../analysis/steps.ts";
import { Stage } from "../../analysis/timing/stage.ts";
import { Track } from "../../analysis/timing/track.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { refTo } from "../../model/refs.ts";
import { Flag, Role } from "../../model/roles.ts";
import type { Hits } from "../../search/hits.ts";
import type { TrackName } from "../types/timing.ts";

export interface Lane {
  host: number;
  tracks: Record<Exclude<TrackName, "hits">, Track>;
}

/** The rows show what the node worked on, so a project that waits leaves a hole and nothing needs stacking. */
function rowsOf(schedule: Schedule, work: Track) {
  const rows = { project: new Track(), target: new Track(), task: new Track() };
  work.forEachIn(0, Infinity, (span, start, end) => {
    const target = schedule.targetOf(span);
    rows.project.add(schedule.request[span], start, end);
    if (target) rows.target.add(target, start, end);
    if (schedule.role[span] === Role.task) rows.task.add(span, start, end);
  });
  return rows;
}

/** By host. What mostly waited is marked at its start, so that its mark does not cover other work. */
function marksOf(log: BuildLog, spans: number[]): Map<number, Track> {
  const { start, end, host } = scheduleOf(log);
  const selfTimes = selfTimesOf(log);
  const tracks = new Map([...workOf(log).keys()].map((each) => [each, new Track()]));
  for (const span of spans.sort((a, b) => start[a] - start[b])) {
    const mostlyWorked = selfTimes[span] >= (end[span] - start[span]) / 2;
    tracks.get(host[span])!.add(span, start[span], mostlyWorked ? end[span] : start[span]);
  }
  return tracks;
}

/** The spans that pass a test and have no child that passes it. */
function innermost(schedule: Schedule, passes: (span: number) => boolean): number[] {
  const found: number[] = [];
  const hasChild = new Uint8Array(schedule.count);
  for (let span = BUILD + 1; span < schedule.count; span++) {
    if (!passes(span)) continue;
    found.push(span);
    hasChild[schedule.parent[span]] = 1;
  }
  return found.filter((span) => !hasChild[span]);
}

function* buildLanes(log: BuildLog): Steps<Lane[]> {
  const schedule = scheduleOf(log);
  const hasFailed = (span: number) => {
    const node = schedule.node(span);
    return log.nodes.has(node, Flag.failed) || (!schedule.isStep(span) && log.nodes.errorsBelow(node) > 0);
  };
  const failures = marksOf(log, innermost(schedule, hasFailed));
  const lanes = new Map<number, Lane>();
  for (const [host, work] of workOf(log)) {
    yield;
    const marks = { failed: failures.get(host)!, path: new Track(), nodeWait: new Track() };
    lanes.set(host, { host, tracks: { ...rowsOf(schedule, work), ...marks } });
  }
  for (const { span, start, end, why } of criticalStretchesOf(log)) {
    if (span)
      lanes.get(schedule.host[span])!.tracks[why === "node" ? "nodeWait" : "path"].add(span, start, end);
  }
  // The main process does little, so it comes last.
  const isMain = (lane: Lane) => Number(lane.host === MAIN_PROCESS);
  return [...lanes.values()].sort((a, b) => isMain(a) - isMain(b));
}

export const lanesStage = new Stage(buildLanes);

export function lanesOf(log: BuildLog): Lane[] {
  return lanesStage.resultFor(log);
}

const createHitCache = () => new WeakMap<Hits, Map<number, Track>>();

/** By host, the innermost spans that are or hold a search hit. */
export function hitTracksOf(log: BuildLog, hits: Hits): Map<number, Track> {
  const cache = log.memo(createHitCache);
  let tracks = cache.get(hits);
  if (!tracks) {
    const schedule = scheduleOf(log);
    const holdsHit = (span: number) => hits.markOf(refTo(schedule.node(span))) !== null;
    cache.set(hits, (tracks = marksOf(log, innermost(schedule, holdsHit))));
  }
  return tracks;
}
