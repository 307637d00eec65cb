/** Which projects reference which, from the ProjectReference items of all evaluations. */

import { fileName, folderOf, pathKey, resolvePath } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isRestore, isSolution, itemsFolderOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import { Graph } from "./graph.ts";

/** Solutions and traversal projects reference everything, and WPF's temporary projects are copies. */
function isLeftOut(path: string): boolean {
  return path === "" || isSolution(path) || /^dirs\.proj$|_wpftmp\.\w+$/i.test(fileName(path));
}

/** The projects and evaluations of each file, by its path. */
function nodesByProject(log: BuildLog): Map<string, NodeId[]> {
  const nodes = new Map<string, NodeId[]>();
  for (const node of [...log.all(Role.project), ...log.all(Role.evaluation)]) {
    if (!nodes.get(log.name(node))?.push(node)) nodes.set(log.name(node), [node]);
  }
  return nodes;
}

/** Where the project did most of its work: its longest request outside the restore. */
function mainNodeOf(log: BuildLog, nodes: NodeId[]): NodeId {
  const requests = nodes.filter((node) => log.nodes.role(node) === Role.project);
  requests.sort((a, b) => log.durationMs(b) - log.durationMs(a));
  return requests.find((node) => !isRestore(log, node)) ?? requests[0] ?? nodes[0];
}

function referencesOf(log: BuildLog, path: string, nodes: NodeId[]): string[] {
  const folders = new Set(nodes.map((node) => itemsFolderOf(log, node)).filter(Boolean));
  const specs = [...folders]
    .flatMap((folder) => log.nodes.children(folder))
    .filter((group) => log.name(group).toLowerCase() === "projectreference")
    .flatMap((group) => itemsOf(log, group).map(({ spec }) => spec));
  return [...new Set(specs)].map((spec) => resolvePath(folderOf(path), spec));
}

function buildGraph(log: BuildLog): Graph {
  const graph = new Graph();
  const add = (path: string, rest: { node: NodeId } | { isIdle: true }) =>
    graph.add(pathKey(path), fileName(path), { detail: path, ...rest });
  const known = [...nodesByProject(log)].filter(([path]) => !isLeftOut(path));
  const projects = sortByText(known, ([path]) => fileName(path));
  const indexes = projects.map(([path, nodes]) => add(path, { node: mainNodeOf(log, nodes) }));
  projects.forEach(([path, nodes], i) => {
    for (const reference of referencesOf(log, path, nodes)) {
      if (!isLeftOut(reference)) graph.connect(indexes[i], add(reference, { isIdle: true }));
    }
  });
  return graph;
}

/** A vertex's key is the `pathKey` of its project, and its detail is the path. */
export function projectGraphOf(log: BuildLog): Graph {
  return log.memo(buildGraph);
}
