/** The answers to `$nuget`, `$projectreference` and `height=`. */

import { structureOf, type Graph } from "../../analysis/dependencies/graph.ts";
import { projectGraphOf } from "../../analysis/dependencies/project-graph.ts";
import { unfold } from "../../analysis/dependencies/unfold.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { ReportRequest } from "../../search/query/ast.ts";
import { holdsAll, pathHolds } from "../loose-match.ts";
import type { Session } from "../session.ts";
import { pacer } from "../pacer.ts";
import type { Report, ReportRow } from "../types/index.ts";
import { packageOutline } from "./package-outline.ts";
import { restoredProjects } from "./packages.ts";

export async function nugetReport(session: Session, { projects, words }: ReportRequest): Promise<Report> {
  const restored = await restoredProjects(session, pathHolds(projects));
  const pause = pacer(session.host);
  const outlines: ReportRow[][] = [];
  for (const assets of restored.projects) {
    outlines.push(packageOutline(assets, words));
    await pause();
  }
  return { rows: outlines.flat(), notes: restored.notes };
}

function projectRow(log: BuildLog, graph: Graph, vertex: number, depth: number): ReportRow {
  const { label, detail, node, isIdle } = graph.vertices[vertex];
  const id = node ? idOfNode(log, node) : undefined;
  return { depth, kind: "project", text: label, detail, id, badges: isIdle ? ["not in this log"] : [] };
}

export async function projectReferenceReport(session: Session, request: ReportRequest): Promise<Report> {
  const { log } = session;
  const graph = projectGraphOf(log);
  const isChosen = pathHolds(request.projects);
  const chosen = [...graph.vertices.keys()].filter((vertex) => isChosen(graph.vertices[vertex].detail));
  if (chosen.length === 0) return { rows: [], notes: ["No project's path holds that."] };

  const { isOnCycle } = structureOf(graph);
  const branches = graph.successors().map((targets, from) => targets.map((to) => ({ from, to })));
  const test = request.words.length > 0 ? holdsAll(request.words) : undefined;
  const isMatch = test && (({ to }: { to: number }) => test(graph.vertices[to].detail));
  const pause = pacer(session.host);
  const trees = chosen.map((): ReportRow[] => []);
  for (const [i, root] of chosen.entries()) {
    const tree = unfold([{ from: -1, to: root }], ({ to }) => branches[to], isMatch);
    trees[i] = tree.map(({ branch: { from, to }, depth, isRepeat }) => {
      const row = projectRow(log, graph, to, depth);
      if (isOnCycle(from, to)) row.badges!.push("cycle");
      if (isRepeat && branches[to].length > 0) row.badges!.push("repeated");
      return row;
    });
    await pause();
  }
  const users = chosen.length === 1 ? graph.predecessors()[chosen[0]] : [];
  if (users.length > 0) trees.push([{ depth: 0, kind: "folder", text: "Referenced directly by" }]);
  trees.push(users.map((user) => projectRow(log, graph, user, 1)));
  return { rows: trees.flat(), notes: [] };
}

export async function heightReport({ log }: Session, { words }: ReportRequest): Promise<Report> {
  const graph = projectGraphOf(log);
  if (graph.vertices.length === 0) return { rows: [], notes: ["The log has no projects."] };
  const { heights } = structureOf(graph);
  const greatest = heights.reduce((a, b) => Math.max(a, b));
  const wanted = words[0] === "max" ? greatest : Number(words[0]);
  return {
    rows: heights.flatMap((height, vertex) => (height === wanted ? projectRow(log, graph, vertex, 0) : [])),
    notes: wanted >= greatest ? [`The greatest height is ${greatest}.`] : [],
  };
}
