/** What slowed the build down for no good reason. */

import { serverUseOf } from "../../analysis/timing/compiler-server.ts";
import { findCrowdedFolder } from "../../analysis/timing/crowded-folders.ts";
import { findIdleSource } from "../../analysis/timing/idle-sources.ts";
import { limitToOneNode } from "../../analysis/timing/single-node.ts";
import { countOf, inSeconds } from "../../format/count.ts";
import { fileName } from "../../format/paths.ts";
import { shorten } from "../../format/shorten.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Finding } from "../types/findings.ts";
import { timingSummaryOf } from "./path.ts";

/** Even a sound server misses a connection now and then. */
const TOLERATED_FAILURES = 0.1;
/** The server takes as long to start as one compiler, so a small build gains little from it. */
const FEWEST_WITHOUT_SERVER = 5;
const LEAST_NODE_WAIT_MS = 10_000;
const LEAST_NODE_WAIT_SHARE = 1 / 3;
const REASON_LENGTH = 200;

export function timingFindings(log: BuildLog): Finding[] {
  return [
    ...crowdedFolderFinding(log),
    ...compilerServerFinding(log),
    ...idleSourceFinding(log),
    ...singleNodeFinding(log),
  ];
}

function secondsOf(log: BuildLog, nodes: NodeId[]): string {
  return inSeconds(nodes.reduce<number>((sum, node) => sum + log.durationMs(node), 0));
}

function crowdedFolderFinding(log: BuildLog): Finding[] {
  const found = findCrowdedFolder(log);
  if (!found) return [];
  const { evaluation, group, folder, files } = found;
  const text =
    `${fileName(log.name(evaluation))} takes in ${countOf(files, "file")} from ${folder}, ` +
    `and its evaluation took ${secondsOf(log, [evaluation])}. ` +
    `If the build does not need them, add ${folder.replaceAll("\\", "/")}/** to DefaultItemExcludes.`;
  return [{ title: "Crowded folder", text, id: idOfNode(log, group) }];
}

function compilerServerFinding(log: BuildLog): Finding[] {
  const { total, failed, switchedOff } = serverUseOf(log);
  const finding = (title: string, tasks: NodeId[], why: string): Finding[] => {
    const text =
      `${tasks.length} of ${countOf(total, "compilation")} had to start a new compiler, ` +
      `and took ${secondsOf(log, tasks)} in all: ${why}.`;
    return [{ title, text, id: idOfNode(log, tasks[0]) }];
  };
  if (failed.length > TOLERATED_FAILURES * total) {
    const tasks = failed.map(({ task }) => task);
    return finding("Compiler server failed", tasks, shorten(failed[0].reason, REASON_LENGTH));
  }
  if (switchedOff.length < FEWEST_WITHOUT_SERVER) return [];
  return finding("Compiler server off", switchedOff, "UseSharedCompilation is false");
}

function idleSourceFinding(log: BuildLog): Finding[] {
  const found = findIdleSource(log);
  if (!found) return [];
  const { restore, host, messages, ms } = found;
  const text =
    `${host} took ${inSeconds(ms)} of the restore's ${secondsOf(log, [restore])} ` +
    `to answer ${countOf(messages.length, "request")} with NotFound. ` +
    "With packageSourceMapping in nuget.config, a source is asked only for its own packages.";
  return [{ title: "Slow package source", text, id: idOfNode(log, messages[0]) }];
}

function singleNodeFinding(log: BuildLog): Finding[] {
  const limit = log.memo(limitToOneNode);
  if (!limit) return [];
  const { nodeWaitMs, totalMs } = log.memo(timingSummaryOf);
  if (nodeWaitMs < Math.max(LEAST_NODE_WAIT_MS, totalMs * LEAST_NODE_WAIT_SHARE)) return [];
  const text =
    `MSBuild was started ${limit.written ? `with ${limit.written}` : "without -m"}, so it had one node. ` +
    `With -m it uses every core, which could save up to ${inSeconds(nodeWaitMs)} of the build's ${inSeconds(totalMs)}.`;
  return [{ title: "One project at a time", text, id: idOfNode(log, limit.commandLine) }];
}
