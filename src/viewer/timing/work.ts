import { BUILD, MAIN_PROCESS, scheduleOf } from "../../analysis/timing/schedule.ts";
import { workOf } from "../../analysis/timing/self-time.ts";
import { spanKind } from "../../analysis/timing/trace.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { frameworkOf, isRestore } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import type { NodeUse, Work } from "../types/timing.ts";

/** To the microsecond, which keeps the noise of floating point out of the output. */
export function rounded(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}

type RequestFacts = Pick<Work, "project" | "framework" | "restore">;
const createFactsCache = () => new Map<number, RequestFacts>();

export function factsOfRequest(log: BuildLog, request: number): RequestFacts {
  const cache = log.memo(createFactsCache);
  let facts = cache.get(request);
  if (!facts) {
    const schedule = scheduleOf(log);
    const node = schedule.node(request);
    // A damaged log can have a target or task outside any project.
    facts = schedule.isStep(request)
      ? { project: "", framework: "", restore: false }
      : { project: log.name(node), framework: frameworkOf(log, node), restore: isRestore(log, node) };
    cache.set(request, facts);
  }
  return facts;
}

export function describeWork(log: BuildLog, span: number): Work {
  const schedule = scheduleOf(log);
  const target = schedule.targetOf(span);
  const { project, framework, restore } = factsOfRequest(log, schedule.request[span]);
  return {
    id: idOfNode(log, schedule.node(span)),
    kind: spanKind(schedule, span),
    project,
    framework,
    target: target === BUILD ? null : log.name(schedule.node(target)),
    task: schedule.role[span] === Role.task ? log.name(schedule.node(span)) : null,
    restore,
    node: schedule.host[span],
  };
}

export function nodeUseIn(log: BuildLog, from: number, to: number): NodeUse {
  let nodeCount = 0;
  let busyMs = 0;
  for (const [host, track] of workOf(log)) {
    if (host === MAIN_PROCESS || track.length === 0) continue;
    nodeCount++;
    track.forEachIn(from, to, (_, start, end) => (busyMs += end - start));
  }
  return { nodeCount, busyShare: busyMs / (nodeCount * (to - from)) || 0 };
}
