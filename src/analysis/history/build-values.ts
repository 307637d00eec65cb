/** The properties and items that targets saw. */

import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import type { Values } from "../conditions/expand.ts";
import { valuesInFile } from "../sources/values.ts";
import { specsOf } from "../tasks.ts";
import type { Change, Period } from "./build-changes.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { mayBeEvaluated } from "./item-evaluation.ts";
import { evened } from "./item-patterns.ts";

/** What a line of the file saw throughout a period. A value that changes within it is unknown. */
export function valuesDuring(facts: InstanceFacts, period: Period, file: string): Values {
  return valuesInFile(facts.changes.valuesDuring(period, valuesAtStart(facts)), file);
}

/** MSBuild's logger may write an evaluation down after targets ran. This takes their changes out again. */
export function valuesAtStart(facts: InstanceFacts): Values {
  return { property: (name) => facts.trace.finalValue(name), items: (type) => itemsAtStart(facts, type) };
}

function itemsAtStart(facts: InstanceFacts, type: string): string[] | undefined {
  const listed = facts.evaluated.items(type);
  const changes = facts.changes.ofItems(type);
  if (!listed || changes.length === 0) return listed;
  // Targets add at the end.
  const kept = listed.slice(0, listed.findLastIndex((spec) => wasThereAtStart(facts, type, spec, true)) + 1);
  // The list can lack an item only if it was made after the first change.
  if (!isRemoval(facts, changes[0].node)) return kept;
  const present = new Set(kept);
  return kept.concat(specsOf(facts.log, changes[0].node).filter((spec) => !present.has(spec)));
}

/** Whether the first target saw an item, given whether the log lists it with the evaluation. */
export function wasThereAtStart(
  facts: InstanceFacts,
  type: string,
  spec: string,
  isListed: boolean,
): boolean {
  const wanted = evened(spec);
  const hasItem = ({ node }: Change) => specsOf(facts.log, node).some((each) => evened(each) === wanted);
  const first = facts.changes.ofItems(type).find(hasItem);
  if (!first) return isListed;
  // A removal lists only what was there.
  if (isRemoval(facts, first.node)) return true;
  return isListed && (!facts.sources.isComplete || mayBeEvaluated(facts, type, spec));
}

const isRemoval = ({ log }: InstanceFacts, node: NodeId) => log.nodes.role(node) === Role.removeItem;
