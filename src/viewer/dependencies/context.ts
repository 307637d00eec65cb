/** What the parts of the dependencies API share. */

import { fileName, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf } from "../../model/projects.ts";
import { pathHolds } from "../loose-match.ts";
import type { ProjectPlace } from "../types/dependencies.ts";

export function projectPlaceOf(log: BuildLog, node: NodeId): ProjectPlace {
  const owner = log.projectOrEvaluation(node);
  const id = idOfNode(log, node);
  return owner
    ? { id, project: log.name(owner), framework: frameworkOf(log, owner) }
    : { id, project: "", framework: "" };
}

/** The paths that a user means by a name: those with exactly that path or name, or else those that hold it. */
export function projectsNamed(paths: string[], name: string): string[] {
  const isExact = (path: string) => {
    const file = fileName(path).toLowerCase();
    return pathKey(path) === pathKey(name) || [file, file.replace(/\.\w+$/, "")].includes(name.toLowerCase());
  };
  const exact = paths.filter(isExact);
  return exact.length > 0 ? exact : paths.filter(pathHolds([name]));
}
