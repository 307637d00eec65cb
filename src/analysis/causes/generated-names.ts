/** An unknown name in a file that the SDK writes from items. Editing that file does not last. */

import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { placeOfLocated } from "../sources/evaluation-sources.ts";
import { falseConditionOf } from "./false-conditions.ts";
import { isGenerated } from "./listed-files.ts";
import { hasAllNames } from "./unknown-names.ts";

const ITEM_TYPES = new Map([
  ["Using", /\.GlobalUsings\.g\.cs$/i],
  ["AssemblyAttribute", /\.AssemblyInfo\.\w+$/i],
]);

export function explainGeneratedName(
  facts: InstanceFacts,
  file: string,
  names: string[],
): string | undefined {
  const type = [...ITEM_TYPES].find(([, pattern]) => pattern.test(file))?.[0];
  if (!type || !isGenerated(facts, file)) return undefined;
  for (const item of facts.sources.ownItems([type])) {
    const spec = splitList(item.element.attributes.get("Include") ?? "").find((each) =>
      hasAllNames(each, names),
    );
    if (!spec || falseConditionOf(facts, item)) continue;
    const place = placeOfLocated(item);
    return `That file is generated, and has ${spec} from the ${type} item at ${place.file}(${place.line}).`;
  }
  return undefined;
}
