/** Slow evaluations in which the SDK's wildcards took in a huge folder, such as node_modules. */

import { pushTo } from "../../format/collections.ts";
import { isAbsolute } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { entryCount } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupsOf, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { specsOf } from "../tasks.ts";

const SLOW_MS = 1000;
const MANY_FILES = 5000;
/** A subfolder with this share of the files is the one to name. */
const NEARLY_ALL = 0.9;
/** The types that take in whatever lies around. Sources are there to be compiled. */
const CATCH_ALL_TYPES = ["None", "Content"];
const MOST_EXAMINED = 10;
const DEEPEST = 8;

export interface CrowdedFolder {
  evaluation: NodeId;
  /** The items that lie in it. */
  group: NodeId;
  /** Relative to the project. */
  folder: string;
  files: number;
}

/** That of the slowest evaluation that has one. */
export function findCrowdedFolder(log: BuildLog): CrowdedFolder | undefined {
  const suspects = log
    .all(Role.evaluation)
    .filter((evaluation) => log.durationMs(evaluation) >= SLOW_MS)
    .sort((a, b) => log.durationMs(b) - log.durationMs(a))
    .flatMap((evaluation) => largeGroupsOf(log, evaluation).map((group) => ({ evaluation, group })));
  for (const { evaluation, group } of suspects.slice(0, MOST_EXAMINED)) {
    const crowd = crowdIn(specsOf(log, group).filter((spec) => !isAbsolute(spec) && !spec.startsWith("..")));
    if (crowd) return { evaluation, group, ...crowd };
  }
  return undefined;
}

function largeGroupsOf(log: BuildLog, evaluation: NodeId): NodeId[] {
  const isLarge = (group: NodeId) =>
    entryCount(log, group) >= MANY_FILES && CATCH_ALL_TYPES.includes(log.name(group));
  const groups = itemGroupsOf(log, evaluation).filter(isLarge);
  const hasWildcards = () => propertyOf(log, evaluation, "EnableDefaultItems")?.toLowerCase() === "true";
  return groups.length > 0 && hasWildcards() ? groups : [];
}

function crowdIn(paths: string[]): Pick<CrowdedFolder, "folder" | "files"> | undefined {
  let crowd = fullestSubfolder("", paths);
  if (crowd.paths.length < MANY_FILES) return undefined;
  for (let depth = 1; depth < DEEPEST; depth++) {
    const inner = fullestSubfolder(crowd.folder, crowd.paths);
    if (inner.paths.length < NEARLY_ALL * crowd.paths.length) break;
    crowd = inner;
  }
  return { folder: crowd.folder.slice(0, -1), files: crowd.paths.length };
}

/** The folders end in their separator. */
function fullestSubfolder(folder: string, paths: string[]): { folder: string; paths: string[] } {
  const bySubfolder = new Map<string, string[]>();
  for (const path of paths) {
    const separator = path.slice(folder.length).search(/[\\/]/);
    if (separator >= 0) pushTo(bySubfolder, path.slice(0, folder.length + separator + 1), path);
  }
  let fullest = { folder, paths: [] as string[] };
  for (const [subfolder, inside] of bySubfolder)
    if (inside.length > fullest.paths.length) fullest = { folder: subfolder, paths: inside };
  return fullest;
}
