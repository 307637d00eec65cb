/** A file that is "in use by another process" on one run in ten, because one project is built twice at once. */

import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { targetNamed } from "../../model/targets.ts";
import { fileKey } from "../copies/files.ts";
import { buildsByProject } from "../copies/origins.ts";
import { areRivals, describeRivals } from "../rival-builds.ts";
import { tasksOf, waitsForTargets } from "../tasks.ts";
import { evenedPaths, mentionsFolder } from "./listed-files.ts";

const COMPILER_CANNOT_OPEN = ["CS0009", "CS2012", "BC2012", "C1041", "C1083", "LNK1104"];
/**
 * An exception that a task logs has no code. A copy that stays blocked is left out: it is tried for ten seconds, so what
 * holds the file is rather a running program.
 */
const TASK_CANNOT_OPEN = ["", "MSB3030", "MSB3491", "MSB3554", "MSB3713", "MSB4018", "MSB6003"];
const CANNOT_OPEN = [...COMPILER_CANNOT_OPEN, ...TASK_CANNOT_OPEN];
const FOLDERS = ["IntermediateOutputPath", "OutDir"];

export function explainRace(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || !CANNOT_OPEN.includes(code)) return undefined;
  const named = FOLDERS.find((name) => mentionsFolder(message, propertyOf(log, project, name) ?? ""));
  if (!named) return undefined;
  const folderIn = (build: NodeId) => evenedPaths(propertyOf(log, build, named) ?? "");
  const rival = (buildsByProject(log).get(fileKey(log.name(project))) ?? [])
    .filter((build) => areRivals(log, project, build) && folderIn(build) === folderIn(project))
    .find((build) => wasWritingDuring(log, build, task));
  if (!rival) return undefined;
  return `${describeRivals(log, task, rival)}, and two of its builds ran at once. Give them the same properties, or a folder each.`;
}

function wasWritingDuring(log: BuildLog, build: NodeId, task: NodeId): boolean {
  // Other requests only ask the project something, such as its frameworks.
  if (!targetNamed(log, build, "PrepareForBuild")) return false;
  const overlaps = (other: NodeId) =>
    log.startMs(other) <= log.endMs(task) && log.endMs(other) >= log.startMs(task);
  return log.nodes
    .children(build)
    .flatMap((target) => tasksOf(log, target))
    .some((other) => overlaps(other) && !waitsForTargets(log, other));
}
