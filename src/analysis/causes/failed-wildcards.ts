/** A task complains of a file with `*` in its name, because MSBuild did not expand that wildcard, or could not. */

import { isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { evaluationOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { messagesOf } from "../tasks.ts";
import { quoteLine } from "../tool-output.ts";
import { COPIED, evenedPaths, isAboutListedFile } from "./listed-files.ts";
import { referencesOf } from "./project-references.ts";

/** The C# compiler's "File name is empty, contains invalid characters…". */
const INVALID_NAME = "CS2021";
const NOT_COPIED = "MSB3030";
const JOINED_STARS = /[^\\/]\*\*|\*\*[^\\/]/;
/** The type's name is the same in every language. */
const EXCEPTION = /\bSystem\.[\w.]{1,80}Exception: .*/;
const NOT_EXPANDED = "MSBuild could not list a folder, and so took the wildcard for a file's name.";

export function explainFailedWildcard(
  log: BuildLog,
  task: NodeId,
  { code, message, file }: Pick<DiagnosticFacts, "code" | "message" | "file">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  const isAboutFile = isAboutListedFile(code) || code === INVALID_NAME;
  if (!project || !isAboutFile || !message.includes("*")) return undefined;
  const wildcard = listedWildcardIn(log, project, message);
  if (wildcard && JOINED_STARS.test(wildcard))
    return "MSBuild expands ** only where it is a whole folder's name, as in **/*.json.";
  if (wildcard) return explainUnlistedFolder(log, project, wildcard);
  if (code !== NOT_COPIED || isToolsetFile(file)) return undefined;
  return "A wildcard in a task's parameter is not expanded. List the files in an item, and pass that.";
}

function listedWildcardIn(log: BuildLog, project: NodeId, message: string): string | undefined {
  const text = evenedPaths(message);
  return COPIED.flatMap((type) => referencesOf(log, project, type))
    .map(({ spec }) => spec)
    .find((spec) => spec.includes("*") && text.includes(evenedPaths(spec)));
}

function explainUnlistedFolder(log: BuildLog, project: NodeId, wildcard: string): string {
  const exception = exceptionOfWildcard(log, project, wildcard);
  if (!exception)
    return `${NOT_EXPANDED} Look for a path that is too long, or a folder with a backslash in its name.`;
  const hint = exception.includes("DirectoryNotFound")
    ? " Look there for a path that is too long, or a backslash in a folder's name."
    : "";
  return `${NOT_EXPANDED} ${quoteLine(exception)}${hint}`;
}

/** Older versions of MSBuild do not log it. */
function exceptionOfWildcard(log: BuildLog, project: NodeId, wildcard: string): string | undefined {
  const evaluation = evaluationOf(log, project);
  const texts = evaluation ? messagesOf(log, evaluation).map((node) => log.message(node)) : [];
  return texts.find((text) => text.includes(wildcard) && EXCEPTION.test(text))?.match(EXCEPTION)?.[0];
}
