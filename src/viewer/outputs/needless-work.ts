/** Findings about work that one setting would spare an incremental build. */

import { recompiledUsersOf, standingCopiesOf } from "../../analysis/rebuilds/needless-work.ts";
import type { Rebuilds } from "../../analysis/rebuilds/rebuilds.ts";
import { parameterValues } from "../../analysis/tasks.ts";
import { countOf, inSeconds } from "../../format/count.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Finding } from "../types/findings.ts";

/** Both settings are common, and do no harm to a small build. */
const LEAST_MS = 1000;

export function needlessWorkFindings(log: BuildLog, rebuilds: Rebuilds): Finding[] {
  return [...standingCopyFinding(log, rebuilds), ...referenceAssemblyFinding(log, rebuilds)];
}

function standingCopyFinding(log: BuildLog, rebuilds: Rebuilds): Finding[] {
  const tasks = standingCopiesOf(log, rebuilds).sort((a, b) => log.durationMs(b) - log.durationMs(a));
  const ms = tasks.reduce((sum, task) => sum + log.durationMs(task), 0);
  if (ms < LEAST_MS) return [];
  const [example] = parameterValues(log, tasks[0], "SourceFiles");
  const text =
    `Copying the files whose CopyToOutputDirectory is Always${example ? `, such as ${fileName(example)},` : ""} ` +
    `took ${inSeconds(ms)}. With PreserveNewest, only those that changed are copied.`;
  return [{ title: "Files copied on every build", text, id: idOfNode(log, tasks[0]) }];
}

function referenceAssemblyFinding(log: BuildLog, rebuilds: Rebuilds): Finding[] {
  const msOf = (targets: NodeId[]) => targets.reduce((sum, target) => sum + rebuilds.costs.get(target)!, 0);
  const byProject = [...recompiledUsersOf(log, rebuilds)].sort(([, a], [, b]) => msOf(b) - msOf(a));
  const users = byProject.flatMap(([, targets]) => targets);
  if (msOf(users) < LEAST_MS) return [];
  const first = fileName(byProject[0][0]);
  const subject =
    byProject.length > 1
      ? `${first} and ${countOf(byProject.length - 1, "other project")} make`
      : `${first} makes`;
  const text =
    `${subject} no reference assembly, so any edit there compiles other projects again: ` +
    `here ${countOf(users.length, "compilation")}, in ${inSeconds(msOf(users))}. ` +
    "With ProduceReferenceAssembly set to true, an edit inside a method does not.";
  return [{ title: "No reference assembly", text, id: idOfNode(log, users[0]) }];
}
