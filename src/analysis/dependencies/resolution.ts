/** What went wrong in assembly resolution, and which search paths were of use. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder } from "../../model/roles.ts";
import { parameterValues } from "../tasks.ts";
import { conflictsOf, type Conflict } from "./conflicts.ts";
import { factOf, isReference, referenceAt, resultsOf, subjectOf, type Reference } from "./references.ts";

export interface Resolution {
  task: NodeId;
  /** 0 if the task was silent or the log leaves out its messages. */
  referenceCount: number;
  conflicts: Conflict[];
  unresolved: Reference[];
  /** The paths that the task was given, in order, with how many references each one found. */
  searchPaths: Map<string, number>;
}

const createCache = () => new Map<NodeId, Resolution>();

export function resolutionOf(log: BuildLog, task: NodeId): Resolution {
  const cache = log.memo(createCache);
  if (!cache.has(task)) cache.set(task, readResolution(log, task));
  return cache.get(task)!;
}

function readResolution(log: BuildLog, task: NodeId): Resolution {
  const references = resultsOf(log, task).filter((node) => isReference(log, node));
  const isLogged = references.length > 0;
  const searchPaths = new Map(isLogged ? searchPathsOf(log, task).map((path) => [path, 0]) : []);
  const unresolved: Reference[] = [];
  for (const reference of references) {
    const foundAt = factOf(log, reference, "foundAtSearchPath");
    if (foundAt) {
      const path = subjectOf(log, foundAt);
      if (searchPaths.has(path)) searchPaths.set(path, searchPaths.get(path)! + 1);
    } else if (!factOf(log, reference, "resolvedPath") && !isCutOff(log, task, reference)) {
      unresolved.push(referenceAt(log, reference));
    }
  }
  return {
    task,
    referenceCount: references.length,
    conflicts: conflictsOf(log, task),
    unresolved,
    searchPaths,
  };
}

/** A log that ends at a reference has not yet said where it was found. */
function isCutOff(log: BuildLog, task: NodeId, reference: NodeId): boolean {
  return !log.nodes.next(reference) && (log.isLoading || log.isUnfinished(task));
}

function searchPathsOf(log: BuildLog, task: NodeId): string[] {
  const given = parameterValues(log, task, "SearchPaths");
  if (given.length > 0) return given.map((path) => path.trim());
  // Some releases log the parameter only in the task's own words.
  const inputs = log.childFolder(task, Folder.inputs);
  const heading =
    inputs && log.nodes.children(inputs).find((node) => log.message(node).startsWith("SearchPaths"));
  return heading ? log.nodes.children(heading).map((node) => log.message(node).trim()) : [];
}
