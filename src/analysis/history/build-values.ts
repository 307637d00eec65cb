/** The properties and items that targets saw. */

import { Role } from "../../model/roles.ts";
import type { Values } from "../conditions/expand.ts";
import { valuesInFile } from "../sources/values.ts";
import { specsOf } from "../tasks.ts";
import type { Period } from "./build-changes.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { mayBeEvaluated } from "./item-evaluation.ts";

/** What a line of the file saw throughout a period. A value that changes within it is unknown. */
export function valuesDuring(facts: InstanceFacts, period: Period, file: string): Values {
  return valuesInFile(facts.changes.valuesDuring(period, valuesAtStart(facts)), file);
}

/** MSBuild's logger may write an evaluation down after targets ran. This takes their changes out again. */
export function valuesAtStart(facts: InstanceFacts): Values {
  return { property: (name) => facts.trace.finalValue(name), items: (type) => itemsAtStart(facts, type) };
}

function itemsAtStart(facts: InstanceFacts, type: string): string[] | undefined {
  const { log } = facts;
  const listed = facts.evaluated.items(type);
  const [first] = facts.changes.ofItems(type);
  if (!listed || !first) return listed;
  // Targets add at the end.
  const kept = listed.slice(0, listed.findLastIndex((spec) => wasThereAtStart(facts, type, spec, true)) + 1);
  if (log.nodes.role(first.node) !== Role.removeItem) return kept;
  const present = new Set(kept);
  return kept.concat(specsOf(log, first.node).filter((spec) => !present.has(spec)));
}

/** Whether the first target saw an item, given whether the log lists it with the evaluation. */
export function wasThereAtStart(
  facts: InstanceFacts,
  type: string,
  spec: string,
  isListed: boolean,
): boolean {
  const first = facts.changes.firstOfItem(type, spec);
  if (!first) return isListed;
  // A removal lists only what was there.
  if (facts.log.nodes.role(first) === Role.removeItem) return true;
  return isListed && (!facts.sources.isComplete || mayBeEvaluated(facts, type, spec));
}
