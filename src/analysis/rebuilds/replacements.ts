/** A copy keeps the time of its source. Over another target's output, it makes an input seem newer that never changed. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { fileKey } from "../copies/files.ts";
import { commandsOf } from "./modified-time.ts";
import type { Reason } from "./reason.ts";
import type { Write, Writes } from "./writes.ts";

/** The copy that gave the reason's output its old time: earlier in this build, or at the end of the last one. */
export function replacementOf(log: BuildLog, writes: Writes, target: NodeId, { input, output }: Reason) {
  const isOwn = ({ node }: Write) => log.enclosing(node, Role.target) === target;
  const isOtherFile = (write: Write | undefined): write is Required<Write> =>
    write?.source !== undefined && !isOwn(write) && fileKey(write.source) !== fileKey(input);
  const all = writes.to(output);
  const earlier = all.findLast(({ node }) => writes.compare(node, target) < 0);
  if (earlier) return isOtherFile(earlier) ? earlier : undefined;

  // A later copy is to blame only if its source is old. Any command in between may have made that anew.
  const last = all.at(-1);
  if (!isOtherFile(last) || writes.to(last.source).length > 0) return undefined;
  const isBetween = (task: NodeId) => writes.compare(target, task) < 0 && writes.compare(task, last.node) < 0;
  const hasWritten = all.some((write) => isOwn(write) && write.how !== "declared");
  const project = log.enclosing(last.node, Role.project);
  const mayHaveMadeSource = (task: NodeId) =>
    isBetween(task) && log.enclosing(task, Role.project) === project;
  return hasWritten && !commandsOf(log).some(mayHaveMadeSource) ? last : undefined;
}
