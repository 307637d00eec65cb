/** Picks the graph that a request means, and describes it. */

import { targetModelAt } from "../../analysis/sources/targets.ts";
import { criticalTimes } from "../../analysis/dependencies/critical-times.ts";
import { Graph, reachable, structureOf } from "../../analysis/dependencies/graph.ts";
import { packageGraphOf } from "../../analysis/dependencies/package-graph.ts";
import { callGraphOf, projectGraphOf } from "../../analysis/dependencies/project-graph.ts";
import { targetGraphOf } from "../../analysis/dependencies/target-graph.ts";
import { BinlogError } from "../../format/errors.ts";
import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { pacer } from "../pacer.ts";
import type { Session } from "../session.ts";
import type { GraphData, GraphRequest } from "../types/dependencies.ts";
import { projectsNamed } from "./context.ts";
import { restoredNamed } from "./packages.ts";
import { chosenOwner } from "./target-choice.ts";

interface Chosen {
  graph: Graph;
  notes: string[];
  /** By vertex key. */
  criticalMs?: Map<string, number>;
}

const NO_PROJECTS = "The log has no projects: it ends before the first one was evaluated.";
const CALLS =
  "No project has a ProjectReference item in this log, so the edges show which project had MSBuild build which.";
export const NO_SOURCES =
  "The log does not embed all of this project's sources, so targets that it did not log can be missing. " +
  "Build with -bl and no ProjectImports option to see them all.";

const hasEdges = (graph: Graph) => graph.edges.some(({ size }) => size > 0);

async function projectsOf({ log, host }: Session, { project }: GraphRequest): Promise<Chosen> {
  const pause = pacer(host);
  const references = projectGraphOf(log);
  const graph = hasEdges(references) ? references : callGraphOf(log);
  const notes = graph !== references && hasEdges(graph) ? [CALLS] : [];
  if (graph.vertices.length === 0) notes.push(NO_PROJECTS);
  await pause();
  const criticalMs = await criticalTimes(log, pause, (request) => pathKey(log.name(request)));
  return { graph: project ? below(graph, project) : graph, criticalMs, notes };
}

function below(graph: Graph, project: string): Graph {
  const all = graph.vertices.map(({ detail }) => detail);
  const starts = projectsNamed(all, project).map((path) => graph.indexOf(pathKey(path))!);
  if (starts.length === 0) throw new BinlogError(`The log has no project "${project}".`);
  return graph.part(reachable(starts, (from) => graph.edges[from].keys()));
}

async function packagesOf(session: Session, { project }: GraphRequest): Promise<Chosen> {
  const { projects, notes } = await restoredNamed(session, project);
  const graph = packageGraphOf(projects);
  const built = projectGraphOf(session.log);
  for (const vertex of graph.vertices) {
    const index = built.indexOf(vertex.key);
    if (index !== undefined) vertex.node = built.vertices[index].node;
  }
  if (graph.vertices.length === 0 && notes.length === 0) notes.push("No project uses a package.");
  return { graph, notes };
}

async function targetsOf(session: Session, request: GraphRequest): Promise<Chosen> {
  const { log } = session;
  const owner = chosenOwner(log, request);
  if (!owner) return { graph: new Graph(), notes: [NO_PROJECTS] };
  const pause = pacer(session.host);
  const requests = owner.projects;
  const { targets, isComplete } = await targetModelAt(session, owner.node);
  await pause();
  const notes = isComplete ? [] : [NO_SOURCES];
  if (!request.id && !request.project) notes.unshift(`These are the targets of ${owner.path}.`);
  const criticalMs = await criticalTimes(log, pause, (project, target) =>
    target && requests.includes(project) ? log.name(target).toLowerCase() : undefined,
  );
  return {
    graph: targetGraphOf(log, requests, [...targets.values()]),
    criticalMs,
    notes,
  };
}

const choosers = { projects: projectsOf, packages: packagesOf, targets: targetsOf };

export async function graphFor(session: Session, request: GraphRequest): Promise<GraphData> {
  const pause = pacer(session.host);
  const chosen = await choosers[request.kind](session, request);
  await pause();
  return describe(session.log, { ...chosen, graph: narrowed(chosen.graph, request) });
}

function narrowed(graph: Graph, { around }: GraphRequest): Graph {
  const centre = around && graph.indexOf(around.key);
  if (centre === undefined) return graph;
  const sides = [graph.successors(), graph.predecessors()].flatMap((next) =>
    around?.extent === "neighbours" ? next[centre] : [...reachable([centre], (from) => next[from])],
  );
  return graph.part(new Set([centre, ...sides]));
}

function describe(log: BuildLog, { graph, notes, criticalMs }: Chosen): GraphData {
  const { heights, depths, cycles, isOnCycle, isTransitive } = structureOf(graph);
  const vertices = graph.vertices.map(({ key, label, detail, node, isIdle }, from) => ({
    key,
    label,
    detail,
    id: node ? idOfNode(log, node) : null,
    height: heights[from],
    depth: depths[from],
    idle: isIdle,
    cycle: [...graph.edges[from].keys()].some((to) => isOnCycle(from, to)),
    criticalMs: Math.round(criticalMs?.get(key) ?? 0),
  }));
  const edges = graph.edges.flatMap((targets, from) =>
    [...targets].map(([to, label]) => {
      const transitive = isTransitive(from, to);
      const critical = !transitive && vertices[from].criticalMs > 0 && vertices[to].criticalMs > 0;
      return { from, to, label, transitive, cycle: isOnCycle(from, to), critical };
    }),
  );
  return { vertices, edges, cycles, notes };
}
