/** The log has only the outcome of evaluation, so an item's lines are found by matching their patterns. */

import type { ListId } from "../../format/tables.ts";
import { combine, negate } from "../conditions/evaluate.ts";
import type { Values } from "../conditions/expand.ts";
import { isEvaluatedItem } from "../sources/evaluation-sources.ts";
import { valuesInFile } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { listHas } from "./item-patterns.ts";
import { conditionsHold, inferredStep, metadataSetBy, type ItemStep } from "./item-steps.ts";

const LIST_ATTRIBUTES = { added: "Include", removed: "Remove", changed: "Update" };

function actionOf({ attributes }: XmlElement): ItemStep["action"] {
  if (attributes.has("Remove")) return "removed";
  return attributes.has("Update") ? "changed" : "added";
}

/** `evaluated` is the item as the evaluation left it, if it is there, and `count` how often. */
export function evaluationSteps(
  facts: InstanceFacts,
  type: string,
  spec: string,
  evaluated: { id: string; metadata: ListId; count: number } | undefined,
): ItemStep[] {
  const id = evaluated?.id;
  // Evaluation cannot take metadata away, so what the item lacks in the end was never set.
  const mayBeSet = (name: string) =>
    !evaluated || facts.log.lists.find(evaluated.metadata, name) !== undefined;
  const steps: ItemStep[] = [];
  const wildcards = new Set<ItemStep>();
  for (const { document, element } of facts.sources.named(type)) {
    if (!isEvaluatedItem(element)) continue;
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
    if (element.attributes.get("Include")?.includes("*")) wildcards.add(step);
    if (action === "changed") {
      const { metadata, isCertain } = metadataSetBy(document, element, values, mayBeSet);
      if (metadata.length > 0) steps.push({ ...step, metadata, isCertain: isCertain && step.isCertain });
    } else steps.push(step);
  }
  if (!evaluated) return removedAgain(steps);
  return keptToTheEnd(withoutIdleWildcards(steps, wildcards, evaluated.count), evaluated.id);
}

/** A pattern adds only a file that exists. It found none if the lines that name the file account for all `count` items. */
function withoutIdleWildcards(steps: ItemStep[], wildcards: Set<ItemStep>, count: number): ItemStep[] {
  const lasting = steps.slice(steps.findLastIndex((step) => step.action === "removed") + 1);
  const named = lasting.filter((step) => step.action === "added" && step.isCertain && !wildcards.has(step));
  if (named.length < count) return steps;
  const kept = steps.filter((step) => !(wildcards.has(step) && lasting.includes(step)));
  return kept.slice(kept.findIndex((step) => step.action === "added"));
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
