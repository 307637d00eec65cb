/** The SDK is imported after a project's text, so its empty AfterBuild replaces the project's own, with no warning. */

import { isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { targetNotesOf } from "./target-notes.ts";

export interface ReplacedHook {
  message: NodeId;
  name: string;
  file: string;
}

/** A target of another name, such as Pack, may well be a stand-in that is meant to be replaced. */
const HOOK = /^(?:Before|After)(?:Build|Rebuild|Clean|Compile|Publish|ResolveReferences|ResGen)$/i;

/** One for each name and file. */
export function replacedHooksOf(log: BuildLog): ReplacedHook[] {
  const found = new Map<string, ReplacedHook>();
  for (const { message, kind, args } of log.memo(targetNotesOf)) {
    const [name, file, , replacingFile] = args;
    if (kind !== "overridingTarget" || !HOOK.test(name)) continue;
    if (!isToolsetFile(file) && isToolsetFile(replacingFile))
      found.set(`${name} ${file}`, { message, name, file });
  }
  return [...found.values()];
}
