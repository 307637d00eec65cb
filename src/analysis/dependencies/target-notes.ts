/** What evaluations note about targets that they ignore. Nearly all of it is about the SDK's own, in every project. */

import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { messagesOf } from "../tasks.ts";

const KINDS = ["overridingTarget", "unknownBeforeTarget", "unknownAfterTarget"] as const;

export interface TargetNote {
  message: NodeId;
  kind: (typeof KINDS)[number];
  args: string[];
}

/** The first of each text. */
export function targetNotesOf(log: BuildLog): TargetNote[] {
  const matcher = new MessageMatcher(log.strings, KINDS);
  const notes = new Map<string, TargetNote>();
  for (const evaluation of log.all(Role.evaluation)) {
    for (const message of messagesOf(log, evaluation)) {
      const stored = log.nodes.name(message);
      if (!matcher.nameOf(stored)) continue;
      const record = log.record(message);
      const key = `${stored} ${record.stringIds(Field.arguments).join()}`;
      const match = !notes.has(key) && matcher.match(record);
      if (match) notes.set(key, { message, kind: match.name, args: match.args });
    }
  }
  return [...notes.values()];
}
