/** What added an item, removed it or changed its metadata. */

import type { ListId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { placeOf } from "../../model/facts.ts";
import { idOf } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { refTo } from "../../model/refs.ts";
import { Flag, Role } from "../../model/roles.ts";
import { itemGroupOf } from "../sources/values.ts";
import { valuesDuring, wasThereAtStart } from "./build-values.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { evaluationSteps, type EvaluatedItem } from "./item-evaluation.ts";
import { evened } from "./item-patterns.ts";
import {
  conditionsHold,
  inferredStep,
  metadataSetBy,
  valuesForItem,
  type ItemStep,
  type MetadataChange,
} from "./item-steps.ts";
import { membersNamed, sourceOfTarget, updatesItems } from "./target-elements.ts";

/** Oldest first. */
export function itemHistory(facts: InstanceFacts, type: string, spec: string): ItemStep[] {
  const { log } = facts;
  const wanted = evened(spec);
  const entryIn = (node: NodeId) => {
    const items = itemsOf(log, node);
    const matches = items.filter((item) => evened(item.spec) === wanted);
    if (matches.length === 0) return undefined;
    const entry = items.indexOf(matches[0]);
    const ref = refTo(node, log.nodes.has(node, Flag.hasItems) ? entry : undefined);
    return { id: idOf(log, ref), metadata: matches[0].metadata, count: matches.length };
  };
  const group = itemGroupOf(log, facts.instance, type);
  const listed = group ? entryIn(group) : undefined;
  const wasThere = wasThereAtStart(facts, type, spec, listed !== undefined);
  const evaluated: EvaluatedItem | undefined = wasThere ? (listed ?? { count: 1 }) : undefined;
  const steps = evaluationSteps(facts, type, spec, evaluated);
  let metadata = evaluated?.metadata;
  let isPresent = evaluated !== undefined;
  for (const event of buildEvents(facts, type, spec)) {
    if ("step" in event) {
      if (isPresent) steps.push(event.step);
      continue;
    }
    const entry = entryIn(event.node);
    if (!entry) continue;
    const step = recordedStep(log, event.node, entry.id);
    if (metadata !== undefined && step.action === "added")
      step.metadata = differences(log, metadata, entry.metadata);
    steps.push(step);
    metadata = entry.metadata;
    isPresent = step.action === "added";
  }
  return steps;
}

function recordedStep(log: BuildLog, node: NodeId, id: string): ItemStep {
  const task = log.enclosing(node, Role.task);
  const target = log.enclosing(node, Role.target);
  return {
    action: log.nodes.role(node) === Role.removeItem ? "removed" : "added",
    origin: task ? "task" : "target",
    inferred: false,
    isCertain: true,
    file: placeOf(log, task || target).file || null,
    line: placeOf(log, task || node).line || null,
    id,
    target: log.name(target),
    task: task ? log.name(task) : undefined,
    metadata: [],
  };
}

function differences(log: BuildLog, before: ListId, after: ListId): MetadataChange[] {
  return log.lists
    .pairs(after)
    .map(([name, value]) => ({
      name: name ?? "",
      before: log.lists.find(before, name ?? "") ?? null,
      after: value ?? "",
    }))
    .filter((change) => change.before !== change.after);
}

type BuildEvent = { node: NodeId } | { step: ItemStep };

/** The recorded changes, and between them the elements that set metadata, which MSBuild does not log. */
function buildEvents(facts: InstanceFacts, type: string, spec: string): BuildEvent[] {
  const { log, rows, changes } = facts;
  const recorded = changes.ofItems(type);
  const runs = [...rows.values()].flat().filter((target) => log.nodes.role(target) === Role.target);
  const events: { time: number; event: BuildEvent }[] = recorded.map(({ node }) => ({
    time: node,
    event: { node },
  }));
  for (const target of runs) {
    const source = sourceOfTarget(facts, target);
    if (!source) continue;
    const members = membersNamed(source.element, "ItemGroup", type).filter(updatesItems);
    if (members.length === 0) continue;
    const { document } = source;
    const end = changes.endOf(target);
    const during = valuesDuring(facts, { from: target, to: end }, document.path);
    const values = valuesForItem(during, type, spec);
    for (const element of members) {
      const truth = conditionsHold(element, values);
      const { metadata, isCertain } = metadataSetBy(document, element, values);
      if (truth === false || metadata.length === 0) continue;
      const step: ItemStep = {
        ...inferredStep(document, element, "changed", isCertain ? truth : undefined),
        origin: "target",
        target: log.name(target),
        metadata,
      };
      const isLater = ({ node }: { node: NodeId }) =>
        placeOf(log, log.enclosing(node, Role.task) || node).line > step.line!;
      const following = recorded.find((change) => change.target === target && isLater(change));
      events.push({ time: (following?.node ?? end) - 0.5, event: { step } });
    }
  }
  return events.sort((a, b) => a.time - b.time).map(({ event }) => event);
}
