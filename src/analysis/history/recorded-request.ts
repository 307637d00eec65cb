import { BuildReason } from "../../format/enums.ts";
import type { NodeId } from "../../model/node-table.ts";
import { requestedTargets } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { causeOf } from "../../model/targets.ts";
import { splitList } from "../conditions/references.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import type { Request, Via } from "./request.ts";

export const viaByReason: Record<number, Via | undefined> = {
  [BuildReason.dependsOn]: "dependsOn",
  [BuildReason.beforeTargets]: "before",
  [BuildReason.afterTargets]: "after",
  [BuildReason.initialTargets]: "initial",
};

/**
 * The request behind a run, if the records alone give the whole way to it from an entry target. They do
 * not for a target that runs after another, is called, or hooks one that was skipped: that takes a replay.
 */
export function recordedRequestOf(
  facts: InstanceFacts,
  model: TargetModel,
  run: NodeId,
): Request | undefined {
  const { log } = facts;
  const project = log.enclosing(run, Role.project);
  const runs = new Map<TargetDefinition | undefined, NodeId>();
  for (const row of facts.rows.get(project)?.toReversed() ?? [])
    if (log.nodes.role(row) === Role.target) runs.set(model.ofRow(log, row), row);
  const requested = splitList(requestedTargets(log, project));
  const entries = model.allNamed(requested.length > 0 ? requested : model.defaultTargets);

  const chain: Request[] = [];
  for (let definition = model.ofRow(log, run); definition && chain.length < runs.size;) {
    const own = runs.get(definition);
    if (!own) return undefined;
    const cause = causeOf(log, own);
    const isEntry = !cause.name && cause.reason !== BuildReason.afterTargets && entries.includes(definition);
    const via = isEntry ? "entry" : viaByReason[cause.reason];
    const isInitial = via === "initial" || model.allNamed(model.initialTargets).includes(definition);
    if (!via || via === "after" || isInitial) return undefined;
    const period = { from: own, to: own };
    const request: Request = { definition, via, by: undefined, outcome: "started", run: own, period };
    if (chain.length > 0) chain.at(-1)!.by = request;
    chain.push(request);
    if (isEntry) return chain[0];
    definition = model.named(cause.name);
  }
  return undefined;
}
