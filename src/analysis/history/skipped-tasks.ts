/** The tasks that a target passed over. Since .NET 10 the log has no record of them. */

import { pushTo } from "../../format/collections.ts";
import type { Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { explainRecorded, explainWith, type ExplainedCondition } from "../conditions/explain.ts";
import type { XmlElement } from "../sources/xml.ts";
import { tasksOf } from "../tasks.ts";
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
  const steps = source.element.children;
  const isCompleted = wasCompleted(log, target);
  return steps.flatMap((element, index) => {
    const raw = element.attributes.get("Condition") ?? "";
    if (raw.trim() === "" || runs.has(element) || GROUPS.has(element.name) || element.name === "OnError")
      return [];
    const next = steps.findIndex((step, at) => at > index && runs.has(step));
    if (next < 0 && !isCompleted) return [];
    // The log orders the changes of groups among the tasks that ran, but not around those that did not.
    const previous = steps.findLastIndex((step, at) => at < index && runs.has(step));
    const to = next < 0 ? changes.endOf(target) : runs.get(steps[next])![0];
    const hasGroupAfter = steps
      .slice(index, next < 0 ? undefined : next)
      .some((step) => GROUPS.has(step.name));
    const earliest = previous < 0 ? target : runs.get(steps[previous])![0];
    const values = valuesDuring(facts, { from: hasGroupAfter ? earliest : to, to }, source.document.path);
    const condition = explainWith(raw, values, true);
    if (condition.value !== false) return [];
    return { name: element.name, inferred: true, condition, place: source.document.placeOf(element) };
  });
}
