/** The build in the Chrome trace event format: a process for each MSBuild node, and one for the critical path. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { Flag, Role } from "../../model/roles.ts";
import { criticalStretchesOf } from "./critical-path.ts";
import { MAIN_PROCESS, scheduleOf, type Schedule } from "./schedule.ts";
import { selfTimesOf, workOf } from "./self-time.ts";

const EVENTS_PER_PIECE = 2000;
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

const microseconds = (ms: number) => Math.round(ms * 1000);

/** Events are written as text, which takes a fraction of the time of making and serializing objects. */
function slice(title: string, start: number, end: number, place: string, args: string): string {
  const times = `"ts":${microseconds(start)},"dur":${microseconds(end) - microseconds(start)}`;
  return `{"name":${JSON.stringify(title)},"ph":"X",${times},${place},"args":{${args}}}`;
}

function nameProcess(pid: number, name: string): string {
  return JSON.stringify({ name: "process_name", ph: "M", pid, args: { name } });
}

function* pathEvents(schedule: Schedule): Generator<string> {
  const { log } = schedule;
  const place = `"cat":"critical-path","pid":${PATH_PROCESS},"tid":${PATH_PROCESS}`;
  yield nameProcess(PATH_PROCESS, "Critical path");
  for (const { span, start, end, why } of criticalStretchesOf(log)) {
    if (!span) continue;
    const project = JSON.stringify(log.name(schedule.node(schedule.request[span])));
    yield slice(spanTitle(schedule, span), start, end, place, `"project":${project},"waitedFor":"${why}"`);
  }
}

function* spanEvents(schedule: Schedule): Generator<string> {
  const { log } = schedule;
  for (const host of workOf(log).keys()) yield nameProcess(FIRST_NODE_PROCESS + host, hostTitle(host));
  const threads = assignThreads(schedule);
  const selfTimes = selfTimesOf(log);
  for (let span = 1; span < schedule.count; span++) {
    const node = schedule.node(span);
    const pid = FIRST_NODE_PROCESS + schedule.host[span];
    const place = `"cat":"${spanKind(schedule, span)}","pid":${pid},"tid":${threads.get(schedule.request[span])}`;
    let args = `"id":"${idOfNode(log, node)}","selfMs":${microseconds(selfTimes[span]) / 1000}`;
    if (!schedule.isStep(span)) args += `,"project":${JSON.stringify(log.name(node))}`;
    if (log.nodes.has(node, Flag.failed)) args += ',"failed":true';
    if (log.isUnfinished(node)) args += ',"unfinished":true';
    yield slice(spanTitle(schedule, span), schedule.start[span], schedule.end[span], place, args);
  }
}

/** Pieces of JSON text to be joined. The whole can be longer than a string may be. */
export function* tracePieces(log: BuildLog): Generator<string, void> {
  const schedule = scheduleOf(log);
  let batch: string[] = [];
  yield '{"displayTimeUnit":"ms","traceEvents":[\n';
  for (const events of [pathEvents(schedule), spanEvents(schedule)]) {
    for (const event of events) {
      if (batch.length === EVENTS_PER_PIECE) {
        yield `${batch.join(",\n")},\n`;
        batch = [];
      }
      batch.push(event);
    }
  }
  yield `${batch.join(",\n")}\n]}\n`;
}
