/** Which projects reference which, from the ProjectReference items of all evaluations. */

import { pushTo } from "../../format/collections.ts";
import { fileName, folderOf, pathKey, resolvePath } from "../../format/paths.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isRestore, isSolution, isToolsetProject, itemsFolderOf } from "../../model/projects.ts";
import { Folder, Role } from "../../model/roles.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import { Graph } from "./graph.ts";

/** Solutions and traversal projects reference everything, and WPF's temporary projects are copies. */
function isLeftOut(path: string): boolean {
  if (path === "" || isSolution(path) || isToolsetProject(path)) return true;
  return /^dirs\.proj$|_wpftmp\.\w+$/i.test(fileName(path));
}

/** The projects and evaluations of each file, by its path. */
function nodesByProject(log: BuildLog): [path: string, nodes: NodeId[]][] {
  const byName = new Map<StringId, NodeId[]>();
  for (const node of [...log.all(Role.project), ...log.all(Role.evaluation)])
    pushTo(byName, log.nodes.name(node), node);
  return [...byName].map(([name, nodes]) => [log.strings.text(name), nodes]);
}

/** Where the project did most of its work: its longest request outside the restore. */
function mainNodeOf(log: BuildLog, nodes: NodeId[]): NodeId {
  let main = nodes[0];
  let longest = -1;
  // The restore comes first, so from the end few of its requests have to be read.
  for (const node of nodes.toReversed()) {
    if (log.nodes.role(node) !== Role.project || log.durationMs(node) < longest || isRestore(log, node))
      continue;
    main = node;
    longest = log.durationMs(node);
  }
  return main;
}

/** Only in old logs does a project list items of its own. Looking for that is cheaper than reading its record. */
function mayListItems({ nodes }: BuildLog, node: NodeId): boolean {
  if (nodes.role(node) === Role.evaluation) return true;
  const first = nodes.firstChild(node);
  return [first, first && nodes.next(first)].some((child) => child && nodes.folder(child) === Folder.items);
}

const ITEM_TYPE = "projectreference";

/** The length rules out most item types without decoding them. */
function isProjectReference({ strings }: BuildLog, type: StringId): boolean {
  return strings.byteLength(type) === ITEM_TYPE.length && strings.text(type).toLowerCase() === ITEM_TYPE;
}

function referencesOf(log: BuildLog, path: string, nodes: NodeId[]): string[] {
  const listing = nodes.filter((node) => mayListItems(log, node));
  const folders = new Set(listing.map((node) => itemsFolderOf(log, node)).filter(Boolean));
  const specs = [...folders]
    .flatMap((folder) => log.nodes.children(folder))
    .filter((group) => isProjectReference(log, log.nodes.name(group)))
    .flatMap((group) => itemsOf(log, group).map(({ spec }) => spec));
  return [...new Set(specs)].map((spec) => resolvePath(folderOf(path), spec));
}

function buildGraph(log: BuildLog): Graph {
  const graph = new Graph();
  const add = (path: string, rest: { node: NodeId } | { isIdle: true }) =>
    graph.add(pathKey(path), fileName(path), { detail: path, ...rest });
  const known = nodesByProject(log).filter(([path]) => !isLeftOut(path));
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

/** The same projects, with an edge wherever one had an MSBuild task build another. */
export function callGraphOf(log: BuildLog): Graph {
  const graph = new Graph();
  for (const vertex of projectGraphOf(log).vertices) graph.add(vertex.key, vertex.label, vertex);
  for (const project of log.all(Role.project)) {
    const caller = log.enclosing(log.nodes.parent(project), Role.project);
    if (!caller) continue;
    const [from, to] = [caller, project].map((node) => graph.indexOf(pathKey(log.name(node))));
    if (from !== undefined && to !== undefined && from !== to) graph.connect(from, to);
  }
  return graph;
}
