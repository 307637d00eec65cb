/** The tasks that a target passed over. Since .NET 10 the log has no record of them. */

import { pushTo } from "../../format/collections.ts";
import type { Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Role } from "../../model/roles.ts";
import { explainRecorded, explainWith, type ExplainedCondition } from "../conditions/explain.ts";
import { valuesInFile } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { recordedConditionOf } from "./recorded-condition.ts";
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

/** Whether the target went through its elements: it may also have been up to date, or have had no inputs. */
function didExecute({ log: { nodes } }: InstanceFacts, target: NodeId, element: XmlElement): boolean {
  if (nodes.has(target, Flag.upToDate)) return false;
  const isIncremental = element.attributes.has("Inputs");
  return !isIncremental || nodes.children(target).some((child) => nodes.role(child) === Role.task);
}

function inferSkips(facts: InstanceFacts, target: NodeId): SkippedTask[] {
  const { log, changes, evaluated } = facts;
  const source = sourceOfTarget(facts, target);
  if (!source || !didExecute(facts, target, source.element)) return [];
  const runs = new Map<XmlElement, NodeId[]>();
  for (const task of log.nodes.children(target).filter((child) => log.nodes.role(child) === Role.task)) {
    for (const element of elementsOfTask(log, source, task)) pushTo(runs, element, task);
  }
  const steps = source.element.children;
  const wasCompleted = log.nodes.has(target, Flag.finished) && !log.nodes.has(target, Flag.failed);
  return steps.flatMap((element, index) => {
    const raw = element.attributes.get("Condition") ?? "";
    if (raw.trim() === "" || runs.has(element) || GROUPS.has(element.name) || element.name === "OnError")
      return [];
    const next = steps.findIndex((step, at) => at > index && runs.has(step));
    if (next < 0 && !wasCompleted) return [];
    // The log orders the changes of groups among the tasks that ran, but not around those that did not.
    const previous = steps.findLastIndex((step, at) => at < index && runs.has(step));
    const to = next < 0 ? changes.endOf(target) : runs.get(steps[next])![0];
    const hasGroupAfter = steps
      .slice(index, next < 0 ? undefined : next)
      .some((step) => GROUPS.has(step.name));
    const earliest = previous < 0 ? target : runs.get(steps[previous])![0];
    const values = changes.valuesDuring({ from: hasGroupAfter ? earliest : to, to }, evaluated);
    const condition = explainWith(raw, valuesInFile(values, source.document.path), true);
    if (condition.value !== false) return [];
    return { name: element.name, inferred: true, condition, place: source.document.placeOf(element) };
  });
}
