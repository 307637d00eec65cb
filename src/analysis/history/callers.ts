/** What kept the targets that could have asked for a target from doing so. */

import { plainTaskName } from "../../model/task-names.ts";
import type { ExplainedCondition } from "../conditions/explain.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";
import { linksOf, plainPlace, type ChainLink } from "./chain.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import type { Replay } from "./replay.ts";
import { conditionOf, type Request, type Via } from "./request.ts";
import { wasCompleted } from "./runs.ts";
import { skippedTasksOf } from "./skipped-tasks.ts";

export interface Obstacle {
  outcome: "callerSkipped" | "stopped";
  links: ChainLink[];
  blockedBy?: string;
  blockedTask?: string;
  condition?: ExplainedCondition;
}

/** The targets that would bring this one about. */
export function callersOf(model: TargetModel, definition: TargetDefinition) {
  const linked = (callers: readonly TargetDefinition[], via: Via) =>
    callers.map((caller) => ({ caller, via }));
  return [
    ...linked(model.allNamed(definition.before), "before"),
    ...linked(model.allNamed(definition.after), "after"),
    ...linked(model.dependents.get(definition) ?? [], "dependsOn"),
    ...linked(model.callers.get(definition) ?? [], "callTarget"),
  ];
}

/** Looks outwards from a target that nothing asked for, for the nearest one that was asked for and would have. */
export function obstacleTo(
  facts: InstanceFacts,
  replay: Replay,
  wanted: TargetDefinition,
): Obstacle | undefined {
  // Of a target's requests, one that ran says most, and else the first.
  const requests = new Map<TargetDefinition, Request>();
  for (const request of replay.requests)
    if (request.run || !requests.has(request.definition)) requests.set(request.definition, request);
  const routes = new Map<TargetDefinition, ChainLink[]>([[wanted, []]]);
  for (const [current, onwards] of routes) {
    for (const { caller, via } of callersOf(facts.model(), current)) {
      const route = [{ target: current.name, via, place: plainPlace(current) }, ...onwards];
      if (!routes.has(caller)) routes.set(caller, route);
      const request = requests.get(caller);
      if (!request) continue;
      let found = falseCondition(facts, request);
      if (via === "callTarget") found ??= missedCall(facts, request, current);
      if (found) return { ...found, links: [...linksOf(facts.log, request), ...route] };
    }
  }
  return undefined;
}

type Reason = Omit<Obstacle, "links">;

function falseCondition(facts: InstanceFacts, request: Request): Reason | undefined {
  const { definition, outcome } = request;
  if (outcome !== "skipped" || definition.condition.trim() === "") return undefined;
  const condition = conditionOf(facts, request);
  return condition.value === false
    ? { outcome: "callerSkipped", blockedBy: definition.name, condition }
    : undefined;
}

/** For a target that has a CallTarget task for `called`. */
function missedCall(facts: InstanceFacts, request: Request, called: TargetDefinition): Reason | undefined {
  const { definition, outcome, run } = request;
  if (!run) return outcome === "stopped" && !request.wouldBeSkipped ? { outcome } : undefined;
  const calls = definition.calls.filter(({ names }) => facts.model().allNamed(names).includes(called));
  const task = skippedTasksOf(facts, run).find(
    ({ name, condition }) =>
      plainTaskName(name) === "calltarget" &&
      calls.some((call) => call.condition.trim() === condition.raw.trim()),
  );
  if (task)
    return {
      outcome: "callerSkipped",
      blockedBy: definition.name,
      blockedTask: task.name,
      condition: task.condition,
    };
  return wasCompleted(facts.log, run) ? undefined : { outcome: "stopped" };
}
