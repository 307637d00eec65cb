/** A publish takes the content of every project below it, and stops if two have a file of one name. */

import { folderOf, isInFolder, pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { describeWay, shortestWay, type Graph } from "../dependencies/graph.ts";
import { projectGraphOf } from "../dependencies/project-graph.ts";
import { parameterValues } from "../tasks.ts";

const PUBLISHED_TWICE = "NETSDK1152";
const MOST_PROJECTS = 3;

export function explainPublishedTwice(log: BuildLog, task: NodeId, code: string): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || code !== PUBLISHED_TWICE) return undefined;
  const graph = projectGraphOf(log);
  const start = graph.indexOf(pathKey(log.name(project)));
  if (start === undefined) return undefined;
  const files = parameterValues(log, task, "FormatArguments").flatMap((list) => list.split(", "));
  const owners = new Set(files.map((file) => ownerOf(graph, file)));
  const successors = graph.successors();
  const ways = [...owners]
    .map((owner) => shortestWay(start, successors, (vertex) => vertex === owner))
    .filter((way) => way.length > 1)
    .slice(0, MOST_PROJECTS)
    .map((way) => describeWay(graph, way));
  if (ways.length === 0) return undefined;
  return `The content of referenced projects is published too: ${ways.join("; ")}. Set CopyToPublishDirectory to Never on the file there, or move the shared code into a library.`;
}

/** The project with the deepest folder that holds the file. */
function ownerOf({ vertices }: Graph, file: string): number | undefined {
  const folderAt = (vertex: number) => folderOf(vertices[vertex].detail);
  return [...vertices.keys()]
    .filter((vertex) => isInFolder(file, folderAt(vertex)))
    .sort((a, b) => folderAt(b).length - folderAt(a).length)[0];
}
