/** One asking for a target, and what the target's element comes to at that moment. */

import type { NodeId } from "../../model/node-table.ts";
import { holds, type Truth } from "../conditions/evaluate.ts";
import type { Values } from "../conditions/expand.ts";
import { explainWith, type ExplainedCondition } from "../conditions/explain.ts";
import { hasReference } from "../conditions/references.ts";
import { SharedResults } from "../conditions/shared-results.ts";
import { expandTargets, onErrorsOf, type TargetDefinition } from "../sources/targets.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { Period } from "./build-changes.ts";
import { valuesDuring } from "./build-values.ts";
import type { InstanceFacts } from "./instance-facts.ts";

export type Via = "entry" | "initial" | "dependsOn" | "before" | "after" | "callTarget" | "onError";

export interface Request {
  definition: TargetDefinition;
  via: Via;
  /** The target that depends on this one, calls it, or is hooked by it. */
  by: Request | undefined;
  /** "stopped" means that the build ended before the target's turn. */
  outcome: "started" | "skipped" | "stopped";
  /** For one that was stopped, whether its condition was false anyway. */
  wouldBeSkipped?: boolean;
  /** Whether it is made for an OnError element, directly or not. Only such requests go on after a failure. */
  handlesError?: boolean;
  run?: NodeId;
  /** When its condition was evaluated. */
  period: Period;
}

interface TargetList {
  names: readonly string[];
  isExact: boolean;
}

const sharedDependencies = new WeakMap<XmlElement, SharedResults<TargetList>>();

function valuesFor(facts: InstanceFacts, { period, definition }: Request): Values {
  return valuesDuring(facts, period, definition.file);
}

export function conditionHolds(facts: InstanceFacts, request: Request): Truth {
  return holds(request.definition.condition, valuesFor(facts, request));
}

/** For a request that was skipped. */
export function conditionOf(facts: InstanceFacts, request: Request): ExplainedCondition {
  return explainWith(request.definition.condition, valuesFor(facts, request), true);
}

/** Unlike the hooks, these are expanded when the target's turn comes. */
export function dependenciesOf(facts: InstanceFacts, request: Request): TargetList {
  const { element, dependsOn } = request.definition;
  const written = element.attributes.get("DependsOnTargets") ?? "";
  if (!hasReference(written)) return { names: dependsOn, isExact: true };
  if (!sharedDependencies.has(element)) sharedDependencies.set(element, new SharedResults());
  return sharedDependencies
    .get(element)!
    .get(valuesFor(facts, request), (values) => expandTargets(written, values));
}

/** The targets that its OnError elements name. `isDue` is the condition of that element. */
export function errorHandlersOf(facts: InstanceFacts, request: Request) {
  const values = valuesFor(facts, request);
  return onErrorsOf(request.definition.element).flatMap(({ list, condition }) => {
    const { names } = expandTargets(list, values);
    const isDue = holds(condition, values);
    return facts
      .model()
      .allNamed(names)
      .map((definition) => ({ definition, isDue }));
  });
}
