/** Answers the timeline's questions. A window's cost follows its pixels, not the number of events. */

import { BUILD, MAIN_PROCESS, scheduleOf, type Schedule } from "../../analysis/timing/schedule.ts";
import { selfTimesOf, workOf } from "../../analysis/timing/self-time.ts";
import { endsBatch } from "../../analysis/timing/stage.ts";
import { addRun, slowestFirst, type Total } from "../../analysis/timing/totals.ts";
import { hostTitle, spanKind, spanTitle } from "../../analysis/timing/trace.ts";
import { Track } from "../../analysis/timing/track.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { Flag, Role } from "../../model/roles.ts";
import type { Hits } from "../../search/hits.ts";
import type {
  Block,
  Extent,
  RangeSummary,
  SpanDetails,
  TimelineOutline,
  TimelineRequest,
  TimelineWindow,
  TimeRange,
  TrackName,
} from "../types/timing.ts";
import { hitTracksOf, lanesOf, type Lane } from "./lanes.ts";
import { totalRow } from "./tables.ts";
import { describeWork, nodeUseIn, rounded } from "./work.ts";

type Pause = () => Promise<void>;

const OUTLINE_PARTS = 800;
const BUCKET_PX = 3;
const LABEL_PX = 24;
const LONGEST_LABEL = 120;
const MAX_CHILDREN = 100;
const RANGE_ROWS = 100;

export function outlineOf(log: BuildLog): TimelineOutline {
  const { totalMs } = scheduleOf(log);
  const partMs = totalMs / OUTLINE_PARTS;
  const parallelism = new Float32Array(OUTLINE_PARTS);
  const work = workOf(log);
  for (const [host, track] of work) {
    if (host === MAIN_PROCESS && work.size > 1) continue;
    for (let part = 0; part < OUTLINE_PARTS; part++) {
      let busyMs = 0;
      track.forEachIn(part * partMs, (part + 1) * partMs, (_, start, end) => (busyMs += end - start));
      parallelism[part] += busyMs / partMs || 0;
    }
  }
  return { totalMs, lanes: lanesOf(log).map((lane) => hostTitle(lane.host)), parallelism };
}

function blocksOf(schedule: Schedule, track: Track, { from, to, widthPx }: TimelineRequest): Block[] {
  const msPerPx = (to - from) / Math.max(1, widthPx);
  const bucketMs = BUCKET_PX * msPerPx;
  const blocks: Block[] = [];
  for (let index = track.firstReaching(from); index < track.length && track.start.get(index) <= to;) {
    const start = track.start.get(index);
    const next = Math.max(index + 1, track.firstReaching(start + bucketMs));
    const end = track.end.get(next - 1);
    const span = track.span.get(index);
    const last = blocks.at(-1);
    index = next;
    if (end - start >= bucketMs) {
      const label =
        end - start >= LABEL_PX * msPerPx ? spanTitle(schedule, span).slice(0, LONGEST_LABEL) : undefined;
      const shade = schedule.log.nodes.name(schedule.node(schedule.request[span]));
      blocks.push({ from: start, to: end, kind: spanKind(schedule, span), label, shade });
    } else if (last?.kind === "many" && start - last.to < msPerPx) last.to = end;
    else blocks.push({ from: start, to: end, kind: "many", shade: 0 });
  }
  return blocks;
}

function tracksOf(log: BuildLog, lane: Lane, hits: Hits | undefined): Record<TrackName, Track> {
  return { ...lane.tracks, hits: (hits && hitTracksOf(log, hits).get(lane.host)) ?? new Track() };
}

export function windowOf(log: BuildLog, request: TimelineRequest, hits: Hits | undefined): TimelineWindow {
  const schedule = scheduleOf(log);
  const { firstLane, laneCount } = request;
  const lanes = lanesOf(log)
    .slice(firstLane, firstLane + laneCount)
    .map((lane) => {
      const tracks = Object.entries(tracksOf(log, lane, hits));
      const blocks = tracks.map(([name, track]) => [name, blocksOf(schedule, track, request)]);
      return Object.fromEntries(blocks) as Record<TrackName, Block[]>;
    });
  return { firstLane, lanes, hasHits: hits !== undefined && hits.total > 0 };
}

/** The span nearest to the middle of the range, on the first of the tracks that has one in it. */
export function spanIn(
  log: BuildLog,
  lane: number,
  names: TrackName[],
  range: TimeRange,
  hits?: Hits,
): number {
  if (!lanesOf(log)[lane]) return BUILD;
  const tracks = tracksOf(log, lanesOf(log)[lane], hits);
  const middle = (range.from + range.to) / 2;
  for (const track of names.map((name) => tracks[name])) {
    const after = track.firstReaching(middle);
    const distanceOf = (index: number) =>
      Math.max(track.start.get(index) - middle, middle - track.end.get(index));
    const [nearest] = [after, after - 1]
      .filter((index) => index >= 0 && index < track.length && distanceOf(index) <= range.to - middle)
      .sort((a, b) => distanceOf(a) - distanceOf(b));
    if (nearest !== undefined) return track.span.get(nearest);
  }
  return BUILD;
}

function extentOf(log: BuildLog, span: number): Extent {
  const schedule = scheduleOf(log);
  return {
    id: idOfNode(log, schedule.node(span)),
    lane: lanesOf(log).findIndex((lane) => lane.host === schedule.host[span]),
    title: spanTitle(schedule, span),
    from: schedule.start[span],
    to: schedule.end[span],
  };
}

/** The projects that a project or task asked for, longest first. */
function childrenOf({ lastStep, previousStep, requested, start, end }: Schedule, span: number): number[] {
  const inside = [span];
  for (const each of inside)
    for (let step = lastStep[each]; step; step = previousStep[step]) inside.push(step);
  const children = inside.flatMap((each) => requested.get(each) ?? []);
  return children.sort((a, b) => end[b] - start[b] - (end[a] - start[a]));
}

export function detailsOf(log: BuildLog, span: number): SpanDetails {
  const schedule = scheduleOf(log);
  const node = schedule.node(span);
  const parent = schedule.role[span] === Role.project ? schedule.request[schedule.parent[span]] : BUILD;
  const children = childrenOf(schedule, span);
  return {
    ...extentOf(log, span),
    work: describeWork(log, span),
    selfMs: rounded(selfTimesOf(log)[span]),
    failed: log.nodes.has(node, Flag.failed),
    unfinished: log.isUnfinished(node),
    parent: parent ? extentOf(log, parent) : undefined,
    children: children.slice(0, MAX_CHILDREN).map((child) => extentOf(log, child)),
    childCount: children.length,
  };
}

async function totalsIn(
  log: BuildLog,
  row: "project" | "task",
  { from, to }: TimeRange,
  pause: Pause,
): Promise<Total[]> {
  const schedule = scheduleOf(log);
  const bySpan = new Float64Array(schedule.count);
  for (const { tracks } of lanesOf(log)) {
    tracks[row].forEachIn(from, to, (span, start, end) => (bySpan[span] += end - start));
    await pause();
  }
  const totals = new Map<string, Total>();
  for (let span = BUILD + 1; span < schedule.count; span++) {
    if (endsBatch(span)) await pause();
    if (bySpan[span] === 0) continue;
    const name = log.name(schedule.node(span));
    addRun(totals, name, name, schedule.node(span), bySpan[span]);
  }
  return slowestFirst(totals.values());
}

export async function summarizeRange(log: BuildLog, range: TimeRange, pause: Pause): Promise<RangeSummary> {
  const projects = await totalsIn(log, "project", range, pause);
  const tasks = await totalsIn(log, "task", range, pause);
  const rowsOf = (totals: Total[]) => totals.slice(0, RANGE_ROWS).map((total) => totalRow(log, total));
  return {
    ...nodeUseIn(log, range.from, range.to),
    workMs: rounded(projects.reduce((sum, project) => sum + project.ms, 0)),
    projects: rowsOf(projects),
    tasks: rowsOf(tasks),
  };
}
