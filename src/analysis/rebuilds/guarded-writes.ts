/** A condition can spare a write as well as Inputs and Outputs do. The log has only the conditions that were false. */

import { Role } from "../../model/roles.ts";
import { conditionsAround } from "../causes/false-conditions.ts";
import { factsOf } from "../history/instance-facts.ts";
import { sourceOfTask } from "../history/target-elements.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instanceAround } from "../sources/instances.ts";
import type { Cause } from "./rebuilds.ts";
import { guardedRoot, isRewrittenByTask } from "./roots.ts";

const TESTS_FOR_CHANGE = /!\s*Exists\s*\(|ModifiedTime|GetLastWriteTime/i;

export async function explainByGuard(from: LogWithFiles, cause: Cause): Promise<Cause> {
  const { log } = from;
  const { root } = cause;
  const instance = root.writer && isRewrittenByTask(root) && instanceAround(log, root.writer);
  if (!root.writer || !instance) return cause;
  const source = sourceOfTask(await factsOf(from, instance), root.writer);
  if (!conditionsAround(source?.element).some((condition) => TESTS_FOR_CHANGE.test(condition))) return cause;
  return { ...cause, root: guardedRoot(root, log.name(log.enclosing(root.writer, Role.target))) };
}
