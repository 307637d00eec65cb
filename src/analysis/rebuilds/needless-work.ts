/** Work that one setting would spare an incremental build. */

import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { isRoslynTask } from "../compilers.ts";
import { fileKey } from "../copies/files.ts";
import { parameterPaths, parameterValues, tasksOf } from "../tasks.ts";
import type { Rebuilds } from "./rebuilds.ts";
import type { Trace } from "./tracer.ts";
import { copiesAlways } from "./unchecked-targets.ts";

/** The Copy tasks for the items whose CopyToOutputDirectory is Always. */
export function standingCopiesOf(log: BuildLog, { alwaysRun }: Rebuilds): NodeId[] {
  return alwaysRun.flatMap(({ node }) => (copiesAlways(log, node) ? tasksOf(log, node) : []));
}

/** By the path of a project that makes no reference assembly, the targets that compiled against its whole assembly. */
export function recompiledUsersOf(log: BuildLog, { causes }: Rebuilds): Map<string, NodeId[]> {
  const users = new Map<string, NodeId[]>();
  for (const trace of causes.flatMap(({ traces }) => [...traces.values()])) {
    if (!followsWholeAssembly(log, trace)) continue;
    pushTo(users, log.name(log.enclosing(trace.after, Role.project)), trace.target);
  }
  return users;
}

function compilerOf(log: BuildLog, target: NodeId): NodeId | undefined {
  return tasksOf(log, target).find((task) => isRoslynTask(log.name(task)));
}

/** An analyzer or an embedded assembly is an input too, and there the code counts. */
function followsWholeAssembly(log: BuildLog, { target, after, reason }: Trace): boolean {
  const maker = after && compilerOf(log, after);
  const user = compilerOf(log, target);
  if (!maker || !user || parameterValues(log, maker, "OutputRefAssembly").length > 0) return false;
  const isGivenAs = (name: string) =>
    parameterPaths(log, user, name).some((path) => fileKey(path) === fileKey(reason.input));
  return isGivenAs("References") && !isGivenAs("Analyzers");
}
