/** The properties and items that targets saw. */

import type { BuildLog } from "../../model/build-log.ts";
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
  const { log } = facts;
  const listed = facts.evaluated.items(type);
  const [first] = facts.changes.ofItems(type);
  if (!listed || !first) return listed;
  // Targets add at the end.
  const wasThere = testOfStart(facts, type);
  const kept = listed.slice(0, listed.findLastIndex((spec) => wasThere(spec, true)) + 1);
  if (log.nodes.role(first.node) !== Role.removeItem) return kept;
  const present = new Set(kept);
  return kept.concat(specsOf(log, first.node).filter((spec) => !present.has(spec)));
}

/** Makes a test of whether the first target saw an item, given whether the log lists it with the evaluation. */
export function testOfStart(
  facts: InstanceFacts,
  type: string,
): (spec: string, isListed: boolean) => boolean {
  const { log, changes, sources } = facts;
  let firstChanges: Map<string, NodeId> | undefined;
  return (spec, isListed) => {
    firstChanges ??= firstChangesOf(log, changes.ofItems(type));
    const first = firstChanges.get(evened(spec));
    if (!first) return isListed;
    // A removal lists only what was there.
    if (log.nodes.role(first) === Role.removeItem) return true;
    return isListed && (!sources.isComplete || mayBeEvaluated(facts, type, spec));
  };
}

function firstChangesOf(log: BuildLog, changes: readonly Change[]): Map<string, NodeId> {
  const firstChanges = new Map<string, NodeId>();
  for (const { node } of changes.toReversed())
    for (const spec of specsOf(log, node)) firstChanges.set(evened(spec), node);
  return firstChanges;
}
