/** The tasks that a target passed over. Since .NET 10 the log has no record of them. */

import { pushTo } from "../../format/collections.ts";
import type { Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { explainRecorded, explainWith, type ExplainedCondition } from "../conditions/explain.ts";
import type { SourceDocument } from "../sources/document.ts";
import type { XmlElement } from "../sources/xml.ts";
import { tasksOf } from "../tasks.ts";
import type { Period } from "./build-changes.ts";
import { valuesDuring } from "./build-values.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { recordedConditionOf } from "./recorded-condition.ts";
import { outcomeOfRun, wasCompleted } from "./runs.ts";
import { elementsOfTask, sourceOfTarget } from "./target-elements.ts";

export interface SkippedTask {
  name: string;
  inferred: boolean;
  condition: ExplainedCondition;
  id?: string;
  place?: Place;
}

const GROUPS = new Set(["PropertyGroup", "ItemGroup"]);

export function skippedTasksOf(facts: InstanceFacts, target: NodeId): SkippedTask[] {
  const { log } = facts;
  const children = log.nodes.children(target);
  const recorded = children.flatMap((node) => {
    const skip = recordedConditionOf(log, node);
    if (!skip || log.record(node).kind !== "Message") return [];
    const condition = explainRecorded(skip.raw, skip.expanded);
    return { name: skip.name, inferred: false, condition, id: idOfNode(log, node) };
  });
  return recorded.length > 0 ? recorded : inferSkips(facts, target);
}

function inferSkips(facts: InstanceFacts, target: NodeId): SkippedTask[] {
  const { log, changes } = facts;
  const source = sourceOfTarget(facts, target);
  if (!source || !["ran", "failed"].includes(outcomeOfRun(log, target))) return [];
  const runs = new Map<XmlElement, NodeId[]>();
  for (const task of tasksOf(log, target)) {
    for (const element of elementsOfTask(log, source, task)) pushTo(runs, element, task);
  }
  const skips: SkippedTask[][] = [];
  let passed: XmlElement[] = [];
  let from = target;
  for (const element of source.element.children) {
    const to = runs.get(element)?.[0];
    if (!to) {
      passed.push(element);
      continue;
    }
    skips.push(skipsAmong(facts, source.document, passed, { from, to }));
    passed = [];
    from = to;
  }
  if (wasCompleted(log, target))
    skips.push(skipsAmong(facts, source.document, passed, { from, to: changes.endOf(target) }));
  return skips.flat();
}

/** For the elements between two tasks that ran. */
function skipsAmong(
  facts: InstanceFacts,
  document: SourceDocument,
  elements: XmlElement[],
  { from, to }: Period,
): SkippedTask[] {
  // The log orders the changes of groups among the tasks that ran, but not around those that did not.
  const lastGroup = elements.findLastIndex(({ name }) => GROUPS.has(name));
  return elements.flatMap((element, index) => {
    const raw = element.attributes.get("Condition") ?? "";
    if (raw.trim() === "" || GROUPS.has(element.name) || element.name === "OnError") return [];
    const values = valuesDuring(facts, { from: index < lastGroup ? from : to, to }, document.path);
    const condition = explainWith(raw, values, true);
    if (condition.value !== false) return [];
    return { name: element.name, inferred: true, condition, place: document.placeOf(element) };
  });
}
