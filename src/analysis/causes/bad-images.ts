/** MSBuild drops a reference whose file is no assembly. Its warning does not say which file that is. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { isReference, referenceAt, resultsOf } from "../dependencies/references.ts";

export const BAD_IMAGE = "MSB3246";

/** The warning comes right after the heading of its reference. */
export function badImageOf(log: BuildLog, warning: NodeId): string | undefined {
  const task = log.enclosing(warning, Role.task);
  const heading = task ? resultsOf(log, task).findLast((node) => node < warning) : undefined;
  return (heading && isReference(log, heading) && referenceAt(log, heading).path) || undefined;
}

export function describeBadImage(path: string): string {
  return `${path} is not a .NET assembly. It may be a native library, or a pointer that Git LFS did not replace.`;
}
