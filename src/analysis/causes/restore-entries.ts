import { pushTo } from "../../format/collections.ts";
import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemsOfParameters } from "../tasks.ts";

/** The metadata of one of the items that describe the projects to NuGet. */
export type Entry = (name: string) => string;

export function restoreEntriesOf(log: BuildLog, task: NodeId): Entry[] {
  return itemsOfParameters(log, task, (name) => name === "RestoreGraphItems").map(
    ({ metadata }) =>
      (name) =>
        log.lists.find(metadata, name)?.trim() ?? "",
  );
}

/** A large restore has 100,000 entries, and can have hundreds of errors. */
const createIndexes = () => new Map<NodeId, Map<string, Entry[]>>();

export function entriesOfProject(log: BuildLog, task: NodeId, project: string, type: string): Entry[] {
  const indexes = log.memo(createIndexes);
  let byProject = indexes.get(task);
  if (!byProject) {
    indexes.set(task, (byProject = new Map()));
    for (const entry of restoreEntriesOf(log, task))
      pushTo(byProject, pathKey(entry("ProjectUniqueName")), entry);
  }
  return (byProject.get(pathKey(project)) ?? []).filter((entry) => entry("Type") === type);
}
