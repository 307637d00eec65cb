/** How often each project was evaluated and built, and the global properties that made MSBuild do it again. */

import { pushTo } from "../../format/collections.ts";
import type { ListId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { evaluationOf, globalPropertiesOf, isRestore, requestedTargets } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import type { Steps } from "../steps.ts";
import { instancesOf } from "./instances.ts";
import { scheduleOf } from "./schedule.ts";
import { Stage } from "./stage.ts";
import { slowestFirst } from "./totals.ts";

/** A project with one set of global properties. */
interface Variant {
  /** Its evaluation, or its first request where the log has none. */
  node: NodeId;
  ms: number;
  wasBuilt: boolean;
  globals: ListId;
}

export interface EvaluatedProject {
  path: string;
  ms: number;
  evaluations: number;
  builds: number;
  variants: Variant[];
  /** The global properties that are not the same in all variants; and in all that were built. */
  differences: string[];
  buildDifferences: string[];
}

function* variantsOf(log: BuildLog): Steps<Iterable<Variant>> {
  const schedule = scheduleOf(log);
  const instances = instancesOf(log);
  const variants = new Map<NodeId, Variant>();
  for (const node of log.all(Role.evaluation)) {
    const span = schedule.spanAround(node);
    const ms = schedule.end[span] - schedule.start[span];
    variants.set(node, { node, ms, wasBuilt: false, globals: globalPropertiesOf(log, node) });
  }
  for (const first of instances.firstRequests) {
    yield;
    const request = schedule.node(first);
    const node = evaluationOf(log, request) || request;
    const variant = variants.get(node) ?? { node, ms: 0, wasBuilt: false, globals: 0 as ListId };
    variants.set(node, variant);
    // Before format 12 only the request has them.
    variant.globals ||= globalPropertiesOf(log, request);
    variant.wasBuilt ||= instances.workingRequests(first).some((each) => isBuild(log, schedule.node(each)));
  }
  return variants.values();
}

/** As opposed to a restore, or a question such as GetTargetFrameworks. */
function isBuild(log: BuildLog, request: NodeId): boolean {
  const asksForBuild = /^$|(^|;)\s*(Build|Rebuild|Publish)\s*(;|$)/i.test(requestedTargets(log, request));
  return asksForBuild && !isRestore(log, request);
}

function differingNames(log: BuildLog, variants: Variant[]): string[] {
  const lists = new Set(variants.map((variant) => variant.globals));
  const seen = new Map<string, { name: string; value: string | null; agreeing: number }>();
  for (const list of lists) {
    for (const [name, value] of log.lists.pairs(list)) {
      if (!name) continue;
      const first = seen.get(name.toLowerCase()) ?? { name, value, agreeing: 0 };
      seen.set(name.toLowerCase(), first);
      if (first.value === value) first.agreeing++;
    }
  }
  return [...seen.values()].flatMap(({ name, agreeing }) => (agreeing < lists.size ? name : [])).sort();
}

function* sumEvaluations(log: BuildLog): Steps<EvaluatedProject[]> {
  const byPath = new Map<string, Variant[]>();
  for (const variant of yield* variantsOf(log)) pushTo(byPath, log.name(variant.node), variant);
  const projects = [...byPath].map(([path, variants]) => {
    const built = variants.filter((variant) => variant.wasBuilt);
    const unrestored = variants.filter((variant) => !isRestore(log, variant.node));
    return {
      path,
      variants,
      ms: variants.reduce((sum, variant) => sum + variant.ms, 0),
      evaluations: variants.filter(({ node }) => log.nodes.role(node) === Role.evaluation).length,
      builds: built.length,
      // A restore differs in the same handful of properties in every project, so those come last.
      differences: [...new Set([...differingNames(log, unrestored), ...differingNames(log, variants)])],
      buildDifferences: differingNames(log, built),
    };
  });
  return slowestFirst(projects.filter((project) => project.evaluations > 0 || project.builds > 1));
}

export const evaluationsStage = new Stage(sumEvaluations);

/** Slowest first. */
export function evaluatedProjectsOf(log: BuildLog): EvaluatedProject[] {
  return evaluationsStage.resultFor(log);
}
