/** Where one of an item's metadata got its value. A C++ project keeps nearly all its settings there. */

import { combine, holds, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { itemHistory } from "./item.ts";
import { valuesOfItemElement, wasEvaluated } from "./item-evaluation.ts";
import { inferredStep, type ItemStep } from "./item-steps.ts";

/** The type's defaults for it, and then the item's history without the changes to other metadata. */
export function metadataHistory(facts: InstanceFacts, type: string, spec: string, name: string): ItemStep[] {
  const elements = facts.sources.named(type);
  const definitions = elements.filter(({ element }) => element.parent?.name === "ItemDefinitionGroup");
  const defaults = settingsIn(facts, definitions, name, "");
  const steps = itemHistory(facts, type, spec).flatMap((whole) => {
    const step = { ...whole, metadata: whole.metadata.filter((each) => isSame(each.name, name)) };
    if (step.action === "changed") return step.metadata.length > 0 ? step : [];
    if (step.action === "removed" || step.origin !== "evaluation") return step;
    const including = elements.filter((located) => isAt(located, step)).slice(0, 1);
    return [step, ...settingsIn(facts, including, name, defaults.value).steps];
  });
  return [...defaults.steps.map((step): ItemStep => ({ ...step, action: "default" })), ...steps];
}

const isSame = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

function isAt(located: Located, step: ItemStep): boolean {
  const { file, line } = placeOfLocated(located);
  return file === step.file && line === step.line && located.element.attributes.has("Include");
}

/** Goes through the lines that set the metadata. Each can test or extend the value so far. */
function settingsIn(facts: InstanceFacts, elements: Located[], name: string, first: string | undefined) {
  const steps: ItemStep[] = [];
  let value = first;
  for (const located of elements) {
    const isOwn = (reference: string) =>
      [name, `${located.element.name}.${name}`].some((each) => isSame(each, reference));
    const values: Values = {
      ...valuesOfItemElement(facts, located),
      metadata: (reference) => (isOwn(reference) ? value : undefined),
    };
    for (const { element, text, condition } of linesSetting(located, name)) {
      const tests: (() => Truth)[] = [() => holds(condition, values), () => wasEvaluated(facts, located)];
      const truth = combine(tests, false, (test) => test());
      if (truth === false) continue;
      const written = expand(text, values);
      const metadata = [{ name, before: null, after: written ?? text }];
      steps.push({
        ...inferredStep(located.document, element, "changed", truth),
        origin: "evaluation",
        metadata,
      });
      value = truth ? written : undefined;
    }
  }
  return { steps, value };
}

/** An attribute, or child elements. */
function linesSetting({ document, element }: Located, name: string) {
  const attributes = [...element.attributes].filter(([each]) => isSame(each, name));
  const children = element.children.filter((child) => isSame(child.name, name));
  return [
    ...attributes.map(([, text]) => ({ element, text, condition: "" })),
    ...children.map((child) => ({
      element: child,
      text: document.valueOf(child),
      condition: child.attributes.get("Condition") ?? "",
    })),
  ];
}
