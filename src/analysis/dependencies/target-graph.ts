/** A project's targets, and which of them pull in which. */

import { BuildReason } from "../../format/enums.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { causeOf } from "../../model/targets.ts";
import type { TargetDefinition } from "../sources/targets.ts";
import { Graph, reachable } from "./graph.ts";

interface Link {
  from: string;
  to: string;
  label: string;
}

const hookLabels: Record<number, string> = {
  [BuildReason.beforeTargets]: "before",
  // The record names the parent of the hooked target, and the hook runs before that one.
  [BuildReason.afterTargets]: "after a step",
};

/**
 * An edge leads from a target to one that runs because of it: a dependency, or a hook that is labelled
 * "before" or "after". The declarations add what never ran. A vertex's key is its name in lower case.
 */
export function targetGraphOf(log: BuildLog, requests: NodeId[], declared: TargetDefinition[]): Graph {
  const graph = new Graph();
  const add = (name: string, detail = "") => graph.add(name.toLowerCase(), name, { detail, isIdle: true });
  for (const { name, file } of declared) add(name, file);
  const runs = requests.flatMap((request) => log.targetsOf(request));
  for (const run of runs) {
    const vertex = graph.vertices[add(log.name(run))];
    const hasRun = log.nodes.role(run) === Role.target;
    if (!vertex.node || (hasRun && vertex.isIdle)) vertex.node = run;
    vertex.isIdle &&= !hasRun;
  }
  const links: Link[] = declared.flatMap(({ name, dependsOn, before, after }) => [
    ...dependsOn.map((other) => ({ from: name, to: other, label: "" })),
    ...before.map((other) => ({ from: other, to: name, label: "before" })),
    ...after.map((other) => ({ from: other, to: name, label: "after" })),
  ]);
  // A list of dependencies can be computed during the build, and then only the log knows it.
  const afterHooks = new Set(links.flatMap(({ to, label }) => (label === "after" ? to.toLowerCase() : [])));
  for (const run of runs) {
    const { name, reason } = causeOf(log, run);
    const isDeclared = reason === BuildReason.afterTargets && afterHooks.has(log.name(run).toLowerCase());
    if (name !== log.name(run) && !isDeclared)
      links.push({ from: name, to: log.name(run), label: hookLabels[reason] ?? "" });
  }
  for (const link of links) if (link.label !== "after") connect(graph, link);
  for (const link of links) if (link.label === "after") connect(graph, link);
  return graph;
}

function connect(graph: Graph, link: Link): void {
  const [from, to] = [link.from, link.to].map((name) => graph.indexOf(name.toLowerCase()));
  // MSBuild ignores a hook on a target that does not exist.
  if (from === undefined || to === undefined) return;
  // A hook may well need the target that it runs after. That is no cycle, so its edge points back.
  const needsIt = link.label === "after" && reachable([to], (at) => graph.edges[at].keys()).has(from);
  if (needsIt) graph.edges[to].set(from, "hooked");
  else graph.connect(from, to, link.label);
}
