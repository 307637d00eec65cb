/** A project's targets, and which of them pull in which. */

import { BuildReason } from "../../format/enums.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { evaluationOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { causeOf } from "../../model/targets.ts";
import type { TargetDefinition } from "../sources/targets.ts";
import { Graph } from "./graph.ts";

const hookLabels: Record<number, string> = {
  [BuildReason.beforeTargets]: "before",
  [BuildReason.afterTargets]: "after",
};

/** The requests that ran on an evaluation. Where a log links none to it, a project stands for itself. */
export function requestsOf(log: BuildLog, owner: NodeId): NodeId[] {
  if (log.nodes.role(owner) === Role.project) return [owner];
  const isOwn = (project: NodeId) =>
    log.name(project) === log.name(owner) && evaluationOf(log, project) === owner;
  return log.all(Role.project).filter(isOwn);
}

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
  // MSBuild ignores a hook on a target that does not exist.
  const connect = (from: string, to: string, label: string) => {
    const [source, destination] = [from, to].map((name) => graph.indexOf(name.toLowerCase()));
    if (source !== undefined && destination !== undefined) graph.connect(source, destination, label);
  };
  for (const { name, dependsOn, before, after } of declared) {
    for (const other of dependsOn) connect(name, other, "");
    for (const other of before) connect(other, name, "before");
    for (const other of after) connect(other, name, "after");
  }
  // A list of dependencies can be computed during the build, and then only the log knows it.
  for (const run of runs) {
    const cause = causeOf(log, run);
    if (cause.name !== log.name(run)) connect(cause.name, log.name(run), hookLabels[cause.reason] ?? "");
  }
  return graph;
}
