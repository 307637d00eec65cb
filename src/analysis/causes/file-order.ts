/** F# compiles its files in the order of the project, and an editor adds a new one at the end. */

import { fileName, nameAndExtension, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { parameterPaths } from "../tasks.ts";
import { namesIn } from "./unknown-names.ts";

const NOT_DEFINED = "FS0039";
const ENTRY_POINT_NOT_LAST = "FS0433";
/** Only a program's last file may do without. */
const NO_MODULE = "FS0222";

export function explainFileOrder(
  log: BuildLog,
  task: NodeId,
  { code, message, file }: Pick<DiagnosticFacts, "code" | "message" | "file">,
): string | undefined {
  const name = fileName(file);
  const mustBeLast = code === ENTRY_POINT_NOT_LAST || (code === NO_MODULE && name === "Program.fs");
  if (!mustBeLast && code !== NOT_DEFINED) return undefined;
  const sources = parameterPaths(log, task, "Sources");
  const at = sources.findIndex((path) => pathKey(path) === pathKey(file));
  if (at < 0 || at === sources.length - 1) return undefined;
  if (mustBeLast)
    return `${name} must be the last Compile item, and ${fileName(sources[at + 1])} follows it.`;
  const names = namesIn(message);
  const needed = sources.findIndex((path) => names.includes(nameAndExtension(path)[0]));
  if (needed <= at) return undefined;
  return `${fileName(sources[needed])} is listed after ${name}, and in F# a file sees only the Compile items before it.`;
}
