/** The log does not say what a command writes, but file tracking says when a file was modified. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { commandLinesOf, tasksNamed } from "../tasks.ts";
import type { Reason } from "./reason.ts";
import type { Write } from "./writes.ts";

const SECOND_MS = 1000;
const DAY_MS = 86_400_000;
/** The last three numbers of this shape, since a date can have it too. */
const DATE_AND_CLOCK = /^(.*\D)(\d{1,2})[:.](\d\d)[:.](\d\d)(?!\d)/;

const findCommands = (log: BuildLog) => tasksNamed(log, ["Exec", "CustomBuild", "ParallelCustomBuild"]);

/** The tasks that run a command of the project's choosing. */
export const commandsOf = (log: BuildLog) => log.memo(findCommands);

/** The command that was running when the reason's input was modified, if only one is likely. */
export function commandThatWrote(log: BuildLog, reason: Reason, reader: NodeId): Write | undefined {
  const second = reason.modified && secondInBuild(log, reason.modified);
  if (!second) return undefined;
  const endMs = Math.min(second + SECOND_MS, log.startMs(reader));
  const running = commandsOf(log).filter((task) => log.startMs(task) < endMs && log.endMs(task) >= second);
  const name = fileName(reason.input).toLowerCase();
  const naming = running.filter((task) =>
    commandLinesOf(log, task).some((line) => log.name(line).toLowerCase().includes(name)),
  );
  const near = running.filter(
    (task) => log.enclosing(task, Role.project) === log.enclosing(reader, Role.project),
  );
  const node = [naming, near, running].find((tasks) => tasks.length === 1)?.[0];
  return node && { node, how: "coincident" };
}

/**
 * Reads a time in any culture, by asking only whether it fits the build: the day of the month must be
 * among the date's numbers, and either half of the day will do.
 */
function secondInBuild(log: BuildLog, text: string): number | undefined {
  const [, date, hours, minutes, seconds] = DATE_AND_CLOCK.exec(text) ?? [];
  if (!date) return undefined;
  const numbers = (date.match(/\d+/g) ?? []).map(Number);
  const clockMs = (((Number(hours) % 12) * 60 + Number(minutes)) * 60 + Number(seconds)) * SECOND_MS;
  const startMs = log.startMs(ROOT) - SECOND_MS;
  const halfDayMs = DAY_MS / 2;
  const second = clockMs + Math.ceil((startMs - clockMs) / halfDayMs) * halfDayMs;
  return second <= log.endMs(ROOT) && numbers.includes(new Date(second).getUTCDate()) ? second : undefined;
}
