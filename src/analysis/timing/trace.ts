/** The build in the Chrome trace event format: a process for each MSBuild node, and one for the critical path. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { Flag, Role } from "../../model/roles.ts";
import { criticalStretchesOf } from "./critical-path.ts";
import { MAIN_PROCESS, scheduleOf, type Schedule } from "./schedule.ts";
import { selfTimesOf, workOf } from "./self-time.ts";

const EVENTS_PER_PIECE = 10_000;
const PATH_PROCESS = 1;
/** Perfetto gives process 0 a meaning of its own. */
const FIRST_NODE_PROCESS = 1000;

export function hostTitle(host: number): string {
  return host === MAIN_PROCESS ? "Main process" : `Node ${host}`;
}

export function spanKind(schedule: Schedule, span: number): "project" | "evaluation" | "target" | "task" {
  if (schedule.isStep(span)) return schedule.role[span] === Role.task ? "task" : "target";
  return schedule.role[span] === Role.evaluation ? "evaluation" : "project";
}

export function spanTitle(schedule: Schedule, span: number): string {
  const name = schedule.log.name(schedule.node(span));
  if (schedule.isStep(span)) return name;
  return schedule.role[span] === Role.evaluation ? `Evaluate ${fileName(name)}` : fileName(name);
}

/** Events on one thread must nest, so requests that are open on a node at the same time get threads of their own. */
function assignThreads(schedule: Schedule): Map<number, number> {
  const { start, end, host, parent, request } = schedule;
  const requests: number[] = [];
  for (let span = 1; span < schedule.count; span++) if (request[span] === span) requests.push(span);
  requests.sort((a, b) => start[a] - start[b]);
  const threads = new Map<number, number>();
  const threadEnds = new Map<number, { id: number; end: number }[]>();
  const callerFreeAt = new Map<number, number>();
  let nextId = FIRST_NODE_PROCESS ** 2;
  for (const span of requests) {
    const caller = parent[span];
    const isLeafHere = schedule.isStep(caller) && !schedule.lastStep[caller] && host[caller] === host[span];
    const fits = start[span] >= (callerFreeAt.get(caller) ?? start[caller]) && end[span] <= end[caller];
    const callerThread = isLeafHere && fits ? threads.get(request[caller]) : undefined;
    if (callerThread) {
      callerFreeAt.set(caller, end[span]);
      threads.set(span, callerThread);
      continue;
    }
    const own = threadEnds.get(host[span]) ?? [];
    threadEnds.set(host[span], own);
    let thread = own.find((each) => each.end <= start[span]);
    if (!thread) own.push((thread = { id: nextId++, end: 0 }));
    thread.end = end[span];
    threads.set(span, thread.id);
  }
  return threads;
}

function slice(name: string, start: number, end: number) {
  const ts = Math.round(start * 1000);
  return { name, ph: "X", ts, dur: Math.round(end * 1000) - ts };
}

function* traceEvents(log: BuildLog): Generator<object> {
  const schedule = scheduleOf(log);
  const nameProcess = (pid: number, name: string) => ({ name: "process_name", ph: "M", pid, args: { name } });
  yield nameProcess(PATH_PROCESS, "Critical path");
  for (const host of workOf(log).keys()) yield nameProcess(FIRST_NODE_PROCESS + host, hostTitle(host));
  for (const { span, start, end, why } of criticalStretchesOf(log)) {
    if (!span) continue;
    const args = { project: log.name(schedule.node(schedule.request[span])), waitedFor: why };
    const place = { cat: "critical-path", pid: PATH_PROCESS, tid: PATH_PROCESS };
    yield { ...slice(spanTitle(schedule, span), start, end), ...place, args };
  }
  const threads = assignThreads(schedule);
  const selfTimes = selfTimesOf(log);
  for (let span = 1; span < schedule.count; span++) {
    const node = schedule.node(span);
    yield {
      ...slice(spanTitle(schedule, span), schedule.start[span], schedule.end[span]),
      cat: spanKind(schedule, span),
      pid: FIRST_NODE_PROCESS + schedule.host[span],
      tid: threads.get(schedule.request[span]),
      args: {
        id: idOfNode(log, node),
        selfMs: Math.round(selfTimes[span] * 1000) / 1000,
        project: schedule.isStep(span) ? undefined : log.name(node),
        failed: log.nodes.has(node, Flag.failed) || undefined,
        unfinished: log.isUnfinished(node) || undefined,
      },
    };
  }
}

/** Pieces of JSON text to be joined. The whole can be longer than a string may be. */
export function* tracePieces(log: BuildLog): Generator<string, void> {
  let piece = '{"displayTimeUnit":"ms","traceEvents":[';
  let count = 0;
  for (const event of traceEvents(log)) {
    piece += (count++ === 0 ? "\n" : ",\n") + JSON.stringify(event);
    if (count % EVENTS_PER_PIECE > 0) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}\n]}\n`;
}
