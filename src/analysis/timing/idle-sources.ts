/** NuGet asks every source for every package, so one that is slow to say no can hold up a restore. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder } from "../../model/roles.ts";
import { tasksNamed } from "../tasks.ts";

/** The same in every language. A user name and password are no part of the host. */
const NOT_FOUND = /^\s*NotFound https?:\/\/(?:[^/@\s]*@)?([^/\s]+)\/\S* (\d+)ms$/;
const LEAST_MS = 3000;
const LEAST_SHARE = 1 / 3;

interface Request {
  message: NodeId;
  startMs: number;
  endMs: number;
}

export interface IdleSource {
  restore: NodeId;
  host: string;
  /** Its answers. */
  messages: NodeId[];
  /** How long at least one of them was awaited. */
  ms: number;
}

/** The one that took longest, if it took a good part of its restore. */
export function findIdleSource(log: BuildLog): IdleSource | undefined {
  return tasksNamed(log, ["RestoreTask"])
    .flatMap((restore) => sourcesOf(log, restore))
    .filter(({ restore, ms }) => ms >= Math.max(LEAST_MS, LEAST_SHARE * log.durationMs(restore)))
    .sort((a, b) => b.ms - a.ms)
    .at(0);
}

function sourcesOf(log: BuildLog, restore: NodeId): IdleSource[] {
  const byHost = new Map<string, Request[]>();
  for (const message of log.inFolder(restore, Folder.restoreNotFound)) {
    const [, host, ms] = NOT_FOUND.exec(log.message(message)) ?? [];
    const endMs = log.startMs(message);
    if (host) pushTo(byHost, host, { message, startMs: endMs - Number(ms), endMs });
  }
  return Array.from(byHost, ([host, requests]) => ({
    restore,
    host,
    messages: requests.map(({ message }) => message),
    ms: timeCovered(requests),
  }));
}

/** Requests run side by side, so their times do not add up. */
function timeCovered(requests: Request[]): number {
  let covered = 0;
  let reached = -Infinity;
  for (const { startMs, endMs } of requests.toSorted((a, b) => a.startMs - b.startMs)) {
    covered += Math.max(0, endMs - Math.max(startMs, reached));
    reached = Math.max(reached, endMs);
  }
  return covered;
}
