/** A name is unknown in one framework or configuration, because a condition leaves its reference out there. */

import { fileName } from "../../format/paths.ts";
import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { falseConditionOf } from "./false-conditions.ts";
import type { ReferenceTest } from "./unknown-names.ts";

const REFERENCE_TYPES = ["PackageReference", "ProjectReference", "Reference", "FrameworkReference"];

export function explainConditionalReference(
  facts: InstanceFacts,
  isWanted: ReferenceTest,
): string | undefined {
  for (const type of REFERENCE_TYPES) {
    const evaluated = facts.evaluated.items(type);
    // Another line gave it after all, or the log cannot tell.
    if (!evaluated || evaluated.some(isWanted)) return undefined;
  }
  for (const reference of facts.sources.ownItems(REFERENCE_TYPES)) {
    const { document, element } = reference;
    const spec = splitList(element.attributes.get("Include") ?? "").find(isWanted);
    const condition = spec && falseConditionOf(facts, reference);
    if (!condition) continue;
    const { file, line } = document.placeOf(element);
    return `The reference to ${fileName(spec.split(",")[0])} at ${file}(${line}) is left out, as its condition is false: ${condition}`;
  }
  return undefined;
}
