/** Compilations that started a compiler of their own, which costs seconds each, and not the shared server. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { ROSLYN_TASKS } from "../compilers.ts";
import { isSwitchedOff, messagesOf, tasksNamed } from "../tasks.ts";

/** Roslyn writes this for tools to read, and so always in English: "CompilerServer: kind - reason - project". */
const PREFIX = new TextEncoder().encode("CompilerServer: ");
const FAILURE = /^CompilerServer: server failed - (.*) - /s;

export interface ServerUse {
  /** How many compilations said which way they went. */
  total: number;
  failed: { task: NodeId; reason: string }[];
  switchedOff: NodeId[];
}

export function serverUseOf(log: BuildLog): ServerUse {
  const use: ServerUse = { total: 0, failed: [], switchedOff: [] };
  const isVerdict = (message: NodeId) => log.strings.startsWith(log.nodes.name(message), PREFIX);
  for (const task of tasksNamed(log, ROSLYN_TASKS)) {
    const verdict = messagesOf(log, task).findLast(isVerdict);
    if (!verdict) continue;
    use.total++;
    const text = log.name(verdict);
    const reason = FAILURE.exec(text)?.[1];
    if (reason) use.failed.push({ task, reason });
    else if (text.includes(": tool - ") && isSwitchedOff(log, task, "UseSharedCompilation"))
      use.switchedOff.push(task);
  }
  return use;
}
