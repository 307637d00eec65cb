import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf, isRestore } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import type { ProjectChoice } from "../types/scoped.ts";

/** A project is asked for many things in one build. Its longest run, outside restore, is the one that built it. */
export function projectChoicesOf(log: BuildLog): ProjectChoice[] {
  const projects = log.all(Role.project);
  const built = new Set(projects.filter((node) => !isRestore(log, node)).map((node) => log.name(node)));
  const longest = new Map<string, NodeId>();
  for (const node of projects.length > 0 ? projects : log.all(Role.evaluation)) {
    if (built.has(log.name(node)) && isRestore(log, node)) continue;
    const key = `${log.name(node)}\n${frameworkOf(log, node)}`;
    const known = longest.get(key);
    if (!known || log.durationMs(node) > log.durationMs(known)) longest.set(key, node);
  }
  return sortByText([...longest.values()], (node) => fileName(log.name(node))).map((node) => ({
    id: idOfNode(log, node),
    path: log.name(node),
    framework: frameworkOf(log, node),
  }));
}
