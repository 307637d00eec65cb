import { explainWith } from "../conditions/explain.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import type { Located } from "../sources/evaluation-sources.ts";
import { valuesInFile } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import { quoteCondition } from "./wording.ts";

/** The condition, with its values, that kept an element out of the evaluation. The caller knows that one did. */
export function falseConditionOf(facts: InstanceFacts, { document, element }: Located): string | undefined {
  const values = valuesInFile(facts.evaluated, document.path);
  const open = conditionsAround(element)
    .map((raw) => explainWith(raw, values, false))
    .filter(({ value }) => value !== true);
  // One that the log cannot decide, such as Exists, must be the one if no other is.
  const condition = open.find(({ value }) => value === false) ?? (open.length === 1 ? open[0] : undefined);
  return condition && quoteCondition(condition);
}

export function conditionsAround(element: XmlElement | undefined): string[] {
  if (!element) return [];
  const own = element.attributes.get("Condition")?.trim();
  return [...(own ? [own] : []), ...conditionsAround(element.parent)];
}
