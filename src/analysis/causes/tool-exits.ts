/** Why a tool ended, where the error gives only its exit code, or not even that. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { splitCommandLine } from "../command-line.ts";
import { quoteWarning } from "../failures.ts";
import { parameterValues, taskName } from "../tasks.ts";
import { FAILED_SILENTLY } from "../tool-output.ts";
import { explainErrorLine } from "./error-lines.ts";

/** Of Exec, of any other tool's task, and of a custom build step. */
const EXITED = ["MSB3073", "MSB6006", "MSB8066"];
/** Older versions give only the exit code of -1 for this. */
const SUCCEEDED_WITH_ERRORS = "MSB3077";
const TIMED_OUT = "MSB5002";
/** The exit code is the last number of the sentence, in every language. One that was cut has lost it. */
const LAST_NUMBER = /(-?\d{1,10})[^\d…]{0,99}$/;

const NOT_FOUND_ON_UNIX = 127;
const FOR_WINDOWS = /^(x?copy|robocopy|del|move|ren|md|rd|call|cmd|powershell)$|\.(bat|cmd|exe)$/i;

const NOT_FOUND = "The shell did not find a command. Install it, or add its folder to the build's PATH.";
const BAD_ACCESS = "The tool crashed on a bad access to memory.";

/** A Unix shell adds 128 to the number of a signal. The negative ones are Windows' status codes. */
const MEANINGS = new Map([
  [126, "The shell found a command and could not run it. It may lack the permission to be executed."],
  [NOT_FOUND_ON_UNIX, NOT_FOUND],
  [9009, NOT_FOUND],
  [134, "The tool aborted, as .NET does on an unhandled exception, and Node.js when its heap is full."],
  [137, "The tool was killed (SIGKILL), most often because the machine or its container ran out of memory."],
  [139, BAD_ACCESS],
  [143, "Another process told the tool to end (SIGTERM), as a CI runner does when it stops a job."],
  [-532462766, "The tool ended on an unhandled .NET exception."],
  [-1073741819, BAD_ACCESS],
  [-1073741571, "The tool crashed on a stack overflow."],
  [-1073741515, "The tool could not start, as a DLL that it needs was not found."],
]);

export function explainToolExit(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  if (code === SUCCEEDED_WITH_ERRORS) return explainErrorLine(log, task);
  if (!EXITED.includes(code) && code !== FAILED_SILENTLY) return undefined;
  const timeout = quoteWarning(log, [TIMED_OUT], (warning) => log.enclosing(warning, Role.task) === task);
  if (timeout) return `The tool ran out of time. ${timeout}`;
  if (code === FAILED_SILENTLY) return explainByProjects(log, task);
  const exitCode = Number(LAST_NUMBER.exec(message)?.[1]);
  if (exitCode === -1 && taskName(log, task) === "exec") return explainErrorLine(log, task);
  const [command = ""] = exitCode === NOT_FOUND_ON_UNIX ? parameterValues(log, task, "Command") : [];
  return explainNotFound(command) ?? MEANINGS.get(exitCode);
}

/** The MSBuild task forgets the errors of its projects when the last of them has none. */
function explainByProjects(log: BuildLog, task: NodeId): string | undefined {
  const { nodes } = log;
  const hasError = (node: NodeId) => (nodes.rolesBelow(node) & (1 << Role.error)) !== 0;
  const failed = nodes.children(task).find((child) => nodes.role(child) === Role.project && hasError(child));
  if (!failed) return undefined;
  return `It only passes on that ${fileName(log.name(failed))} failed. Mend the other errors first.`;
}

/** The two cases in which installing something does not help. */
function explainNotFound(command: string): string | undefined {
  const [program = ""] = splitCommandLine(command).map((part) => part.replaceAll(/["']/g, ""));
  if (FOR_WINDOWS.test(program))
    return `${fileName(program)} is for Windows. Use a task such as Copy, or give the command a condition on $(OS).`;
  if (!program.endsWith(".sh") || !program.includes("/")) return undefined;
  return `The shell did not find ${fileName(program)}, or something that it runs. A script with Windows line endings fails in this way too.`;
}
