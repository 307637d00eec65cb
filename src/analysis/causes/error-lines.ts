/** A command that succeeded, and that Exec failed all the same for a line of its output. */

import type { BuildLog } from "../../model/build-log.ts";
import { placeOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder } from "../../model/roles.ts";
import { isSwitchedOn, parameterValues } from "../tasks.ts";

const RULE = "Exec gives -1 for a command that succeeds, if it takes a line of the output for an error.";

export function explainErrorLine(log: BuildLog, task: NodeId): string | undefined {
  // The last error is the one about the exit code.
  const lines = log.inFolder(task, Folder.errors).slice(0, -1);
  if (lines.length === 0) return undefined;
  // Only a line in the form of a compiler's error gets a place of its own.
  if (lines.some((line) => placeOf(log, line).file !== placeOf(log, task).file))
    return `${RULE} If that line is harmless, set IgnoreStandardErrorWarningFormat="true".`;
  const settings = [
    isSwitchedOn(log, task, "LogStandardErrorAsError") && "LogStandardErrorAsError",
    parameterValues(log, task, "CustomErrorRegularExpression").length > 0 && "CustomErrorRegularExpression",
  ].filter(Boolean);
  return settings.length > 0 ? `${RULE} Here ${settings.join(" or ")} makes it one.` : undefined;
}
