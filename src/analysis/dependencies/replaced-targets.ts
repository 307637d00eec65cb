/** The SDK is imported after a project's text, so its empty AfterBuild replaces the project's own, with no warning. */

import { isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { messagesOf } from "../tasks.ts";

export interface ReplacedHook {
  message: NodeId;
  name: string;
  file: string;
}

/** A target of another name, such as Pack, may well be a stand-in that is meant to be replaced. */
const HOOK = /^(?:Before|After)(?:Build|Rebuild|Clean|Compile|Publish|ResolveReferences|ResGen)$/i;

/** One for each name and file. */
export function replacedHooksOf(log: BuildLog): ReplacedHook[] {
  const matcher = new MessageMatcher(log.strings, ["overridingTarget"]);
  const found = new Map<string, ReplacedHook>();
  for (const evaluation of log.all(Role.evaluation)) {
    for (const message of messagesOf(log, evaluation)) {
      if (!matcher.nameOf(log.nodes.name(message))) continue;
      const [name, file, , replacingFile] = matcher.match(log.record(message))?.args ?? [];
      if (!HOOK.test(name) || isToolsetFile(file) || !isToolsetFile(replacingFile)) continue;
      found.set(`${name} ${file}`, { message, name, file });
    }
  }
  return [...found.values()];
}
