/** What the conditions of a task that reports an error say about the settings. */

import type { NodeId } from "../../model/node-table.ts";
import { explainWith } from "../conditions/explain.ts";
import { propertiesIn } from "../conditions/references.ts";
import { valuesAtStart } from "../history/build-values.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";

/** `dotnet`, a solution and a build for several frameworks pass these on without being asked. */
const PASSED_UNASKED = /^(_|Solution|TargetFramework$)/i;
/** Such a part only lets a project switch the check off. */
const OPT_OUT = /!=\s*'?false/i;

/** The parts of the conditions that can have set the task off, as they are written. */
export function trueParts(facts: InstanceFacts, task: NodeId, conditions: string[]): string[] {
  const values = facts.changes.valuesDuring({ from: task, to: task }, valuesAtStart(facts));
  return conditions
    .flatMap((condition) => explainWith(condition, values, false).parts)
    .filter(({ value, raw }) => value !== false && !OPT_OUT.test(raw))
    .map(({ raw }) => raw);
}

export function settingsIn(parts: string[]): string[] {
  return propertiesIn(parts.join(" ")).filter((name) => !PASSED_UNASKED.test(name));
}
