/** The compiler refuses a version in a file that the SDK wrote. The mistake is in the property that it came from. */

import type { DiagnosticFacts } from "../../model/facts.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { isGenerated } from "./listed-files.ts";
import { chosenStepOf } from "./setting-origins.ts";
import { describeSetting } from "./wording.ts";

export const BAD_VERSION = ["CS7034", "CS8357", "BC36962"];
/** Each is made from the next, unless it is set. */
const VERSIONS = ["AssemblyVersion", "Version", "VersionPrefix"];
const LARGEST_PART = 65_534;

export function explainAssemblyVersion(facts: InstanceFacts, { file }: DiagnosticFacts): string | undefined {
  if (!isGenerated(facts, file)) return undefined;
  for (const name of VERSIONS) {
    const step = chosenStepOf(facts, name);
    if (!step) continue;
    const parts = step.value.split(/[-+]/, 1)[0].split(".");
    const isTooLarge = parts.some((part) => Number(part) > LARGEST_PART);
    const limit = isTooLarge ? ` No part of an assembly's version may exceed ${LARGEST_PART}.` : "";
    return describeSetting(name, step) + limit;
  }
  return undefined;
}
