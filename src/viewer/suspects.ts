/** What to look at beside the errors: what failed without one, and where a build stopped. */

import { innermostInterrupted, silentFailures } from "../analysis/failures.ts";
import { taskName } from "../analysis/tasks.ts";
import { ToolOutput } from "../analysis/tool-output.ts";
import type { BuildLog } from "../model/build-log.ts";
import { idOfNode } from "../model/ids.ts";
import type { NodeId } from "../model/node-table.ts";
import { Role } from "../model/roles.ts";
import { ownersOf } from "./tree/lines.ts";
import type { Suspect } from "./types/index.ts";

const MAX_SUSPECTS = 20;

const KILLED = "The last events of a killed build never reach the file, so it may have got further.";
const CRASHED =
  "The build ended without it, so its process probably crashed or was killed. It may have got further than the log shows.";
const TESTS_FAILED =
  "A test failed, or the tests could not run. dotnet test writes its results only to the console, unless it runs with -tl:on.";

export function silentFailuresOf(log: BuildLog): Suspect[] {
  const runsTests = (node: NodeId) => taskName(log, node) === "vstesttask";
  return silentFailures(log)
    .slice(0, MAX_SUSPECTS)
    .map((node) => suspectOf(log, node, runsTests(node) ? TESTS_FAILED : null));
}

export function unfinishedOf(log: BuildLog): Suspect[] {
  if (log.isLoading) return [];
  const reason = log.succeeded === null ? KILLED : CRASHED;
  return innermostInterrupted(log)
    .slice(0, MAX_SUSPECTS)
    .map((node) => suspectOf(log, node, log.isUnfinished(node) ? reason : null));
}

function suspectOf(log: BuildLog, node: NodeId, remark: string | null): Suspect {
  const output = log.nodes.role(node) === Role.task ? new ToolOutput(log, node).last() : [];
  return { id: idOfNode(log, node), path: pathOf(log, node), output, remark };
}

function pathOf(log: BuildLog, node: NodeId): Suspect["path"] {
  const path = ownersOf(log, node);
  if (log.nodes.role(node) !== Role.evaluation) return path;
  return path.map((crumb) => ({ ...crumb, text: `${crumb.text} (evaluation)` }));
}
