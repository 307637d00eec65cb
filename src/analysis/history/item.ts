/** What added an item, removed it or changed its metadata. */

import type { ListId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { placeOf } from "../../model/facts.ts";
import { idOf } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { refTo } from "../../model/refs.ts";
import { Flag, Role } from "../../model/roles.ts";
import { combine, holds, negate, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import type { SourceDocument } from "../sources/document.ts";
import { itemGroupOf, valuesInFile } from "../sources/values.ts";
import { ancestorNamed, type XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { evened, listHas } from "./item-patterns.ts";
import { sourceOfTarget, membersNamed } from "./target-elements.ts";

export interface MetadataChange {
  name: string;
  /** Null where it had none, or the log does not say. */
  before: string | null;
  after: string;
}

export interface ItemStep {
  action: "added" | "removed" | "changed";
  origin: "evaluation" | "target" | "task";
  /** The log has no record of this step, or of its line: it follows from the sources. */
  inferred: boolean;
  /** False where the log cannot tell whether this line concerned the item. */
  isCertain: boolean;
  file: string | null;
  line: number | null;
  id?: string;
  target?: string;
  task?: string;
  /** For a change, and for an item that is added again with other metadata. */
  metadata: MetadataChange[];
}

/** Oldest first. */
export function itemHistory(facts: InstanceFacts, type: string, spec: string): ItemStep[] {
  const { log } = facts;
  const wanted = evened(spec);
  const entryIn = (node: NodeId) => {
    const items = itemsOf(log, node);
    const entry = items.findIndex((item) => evened(item.spec) === wanted);
    if (entry < 0) return undefined;
    const ref = refTo(node, log.nodes.has(node, Flag.hasItems) ? entry : undefined);
    return { id: idOf(log, ref), metadata: items[entry].metadata };
  };
  const group = itemGroupOf(log, facts.instance, type);
  const evaluated = group ? entryIn(group) : undefined;
  const steps = evaluationSteps(facts, type, wanted, evaluated);
  let metadata = evaluated?.metadata;
  let isPresent = evaluated !== undefined;
  for (const event of buildEvents(facts, type)) {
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

const OWN_ATTRIBUTES =
  /^(Include|Exclude|Remove|Update|Condition|Label|KeepMetadata|RemoveMetadata|KeepDuplicates|MatchOnMetadata(Options)?)$/;

/**
 * The metadata that an element sets, and whether their own conditions are known to hold. What cannot be
 * expanded stays as it is written. `mayBeSet` decides on those whose condition is unknown.
 */
function metadataSetBy(
  document: SourceDocument,
  element: XmlElement,
  values: Values,
  mayBeSet: (name: string) => boolean = () => true,
) {
  const written = [...element.attributes].filter(([name]) => !OWN_ATTRIBUTES.test(name));
  let isCertain = true;
  for (const child of element.children) {
    const truth = holds(child.attributes.get("Condition") ?? "", values);
    if (!(truth ?? mayBeSet(child.name))) continue;
    isCertain &&= truth === true;
    written.push([child.name, document.valueOf(child)]);
  }
  const metadata = written.map(([name, text]) => ({
    name,
    before: null,
    after: expand(text, values) ?? text,
  }));
  return { metadata, isCertain };
}

function conditionsHold(element: XmlElement, values: Values): Truth {
  const own = combine([element, element.parent!], false, (each) =>
    holds(each.attributes.get("Condition") ?? "", values),
  );
  // A Choose is decided while the properties are still changing.
  return own && ancestorNamed(element, "Choose") ? undefined : own;
}

function inferredStep(
  document: SourceDocument,
  element: XmlElement,
  action: ItemStep["action"],
  truth: Truth,
) {
  const { file, line } = document.placeOf(element);
  return { action, inferred: true, isCertain: truth === true, file, line };
}

const LIST_ATTRIBUTES = { added: "Include", removed: "Remove", changed: "Update" };

function actionOf({ attributes }: XmlElement): ItemStep["action"] {
  if (attributes.has("Remove")) return "removed";
  return attributes.has("Update") ? "changed" : "added";
}

/** The log has only the outcome of evaluation, so the lines are found by matching their patterns. */
function evaluationSteps(
  facts: InstanceFacts,
  type: string,
  spec: string,
  evaluated: { id: string; metadata: ListId } | undefined,
): ItemStep[] {
  const id = evaluated?.id;
  // Evaluation cannot take metadata away, so what the item lacks in the end was never set.
  const mayBeSet = (name: string) =>
    !evaluated || facts.log.lists.find(evaluated.metadata, name) !== undefined;
  const steps: ItemStep[] = [];
  for (const { document, element } of facts.sources.named(type)) {
    if (element.parent?.name !== "ItemGroup" || ancestorNamed(element, "Target")) continue;
    const inFile = valuesInFile(facts.evaluated, document.path);
    // The lists of items were still growing, so only a match in one is taken as a hint.
    const values: Values = { property: inFile.property, items: () => undefined };
    const lists = (attribute: string) => listHas(element.attributes.get(attribute) ?? "", spec, inFile);
    const action = actionOf(element);
    if (action !== "added" && steps.length === 0) continue;
    const tests = [
      () => conditionsHold(element, values),
      () => lists(LIST_ATTRIBUTES[action]),
      // An Exclude that cannot be expanded did not hit an item that is there.
      () => negate(lists("Exclude")) ?? (id === undefined ? undefined : true),
    ];
    const truth = combine(tests, false, (test) => test());
    if (truth === false) continue;
    const step: ItemStep = {
      ...inferredStep(document, element, action, truth),
      origin: "evaluation",
      metadata: [],
    };
    if (action === "changed") {
      const { metadata, isCertain } = metadataSetBy(document, element, values, mayBeSet);
      if (metadata.length > 0) steps.push({ ...step, metadata, isCertain: isCertain && step.isCertain });
    } else steps.push(step);
  }
  return id === undefined ? removedAgain(steps) : keptToTheEnd(steps, id);
}

/** A pattern that fits does not show that such a file existed, unless something else then removed it. */
function removedAgain(steps: ItemStep[]): ItemStep[] {
  const certain = steps.filter((step) => step.isCertain);
  return certain[0]?.action === "added" && certain.at(-1)?.action === "removed" ? certain : [];
}

function keptToTheEnd(steps: ItemStep[], id: string): ItemStep[] {
  const hasCertainAdd = steps.some((step) => step.action === "added" && step.isCertain);
  const kept = steps.filter(
    (step) => step.isCertain || step.action === "changed" || (step.action === "added" && !hasCertainAdd),
  );
  const lastAdd = kept.findLastIndex((step) => step.action === "added");
  if (lastAdd < 0) {
    const unplaced = { inferred: false, isCertain: true, file: null, line: null, metadata: [] };
    return [{ action: "added", origin: "evaluation", id, ...unplaced }];
  }
  kept[lastAdd].id = id;
  if (kept.filter((step) => step.action === "added").length === 1) kept[lastAdd].isCertain = true;
  return kept.filter((step, index) => index <= lastAdd || step.action !== "removed");
}

type BuildEvent = { node: NodeId } | { step: ItemStep };

/** The recorded changes, and between them the elements that set metadata, which MSBuild does not log. */
function buildEvents(facts: InstanceFacts, type: string): BuildEvent[] {
  const { log, rows, changes, evaluated } = facts;
  const recorded = changes.ofItems(type);
  const runs = [...rows.values()].flat().filter((target) => log.nodes.role(target) === Role.target);
  const events: { time: number; event: BuildEvent }[] = recorded.map(({ node }) => ({
    time: node,
    event: { node },
  }));
  for (const target of runs) {
    const source = sourceOfTarget(facts, target);
    if (!source) continue;
    const members = membersNamed(source.element, "ItemGroup", type);
    if (members.length === 0) continue;
    const { document } = source;
    const end = changes.endOf(target);
    const values = valuesInFile(changes.valuesDuring({ from: target, to: end }, evaluated), document.path);
    for (const element of members) {
      if (element.attributes.has("Include") || element.attributes.has("Remove")) continue;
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
