/**
 * The logger embeds a file once, when it is first named. An assets file from an earlier build is named as the restore
 * begins, so if the restore then writes it again, the log holds the earlier build's packages.
 */

import { folderOf, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemGroupsOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { specsOf, tasksNamed } from "../tasks.ts";
import { isAssetsFile } from "./assets-file.ts";

/** The second says that the restore's settings changed, and is in English whatever the build's language. */
const WRITING = /^(?:Writing assets file to disk\. Path:|Persisting dg to) (.+)/;

export function isOutdatedAssetsFile(log: BuildLog, path: string): boolean {
  return isAssetsFile(path) && log.memo(findOutdated).has(pathKey(path));
}

function findOutdated(log: BuildLog): Set<string> {
  const restores = tasksNamed(log, ["RestoreTask"]);
  const evaluations = log.all(Role.evaluation).filter((evaluation) => evaluation < (restores.at(-1) ?? 0));
  const named = evaluations.flatMap((evaluation) =>
    filesToEmbed(log, evaluation).map((path) => ({ evaluation, path: pathKey(path) })),
  );
  const writers = lastWritersOfFolders(log, named.length > 0 ? restores : []);
  const outdated = named.filter(({ evaluation, path }) => evaluation < (writers.get(folderOf(path)) ?? 0));
  return new Set(outdated.map(({ path }) => path));
}

function filesToEmbed(log: BuildLog, evaluation: NodeId): string[] {
  return itemGroupsOf(log, evaluation)
    .filter((group) => log.name(group) === "EmbedInBinlog")
    .flatMap((group) => specsOf(log, group));
}

function lastWritersOfFolders(log: BuildLog, restores: NodeId[]): Map<string, NodeId> {
  const { nodes } = log;
  const writers = new Map<string, NodeId>();
  for (const restore of restores) {
    for (let node = nodes.firstChild(restore); node; node = nodes.following(node, restore)) {
      const path = nodes.role(node) === Role.message && WRITING.exec(log.name(node))?.[1];
      if (path) writers.set(folderOf(pathKey(path)), restore);
    }
  }
  return writers;
}
