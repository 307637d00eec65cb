/** The SDK refuses a target framework, which often comes from a shared file or another property. */

import { hasGlobalProperty } from "../../model/projects.ts";
import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { propertyHistory, type PropertyStep } from "../history/property.ts";
import { describeBadValue, describeOrigin, isChosen } from "./wording.ts";

const TOO_NEW = "NETSDK1045";
/** It advises to install a developer pack, also for a list with commas. */
const NO_REFERENCE_ASSEMBLIES = "MSB3644";

export function isAboutFramework(code: string): boolean {
  return ["NETSDK1013", "NETSDK1046", "NETSDK1139", TOO_NEW, NO_REFERENCE_ASSEMBLIES].includes(code);
}

export function explainRefusedFramework(facts: InstanceFacts, code: string): string | undefined {
  const name = isOneOfSeveral(facts) ? "TargetFrameworks" : "TargetFramework";
  const step = propertyHistory(facts, name).history.at(-1);
  if (!step || !isChosen(step)) return undefined;
  if (step.value === "") return explainEmpty(step);
  const setting = describeBadValue(name, step);
  // A full name such as .NETFramework,Version=v4.8 has a comma too.
  if (/,(?!\s*\w+=)/.test(step.value))
    return `${setting} List frameworks with semicolons, in TargetFrameworks.`;
  if (code === NO_REFERENCE_ASSEMBLIES) return undefined;
  const sdk = code === TOO_NEW && facts.evaluated.property("NETCoreSdkVersion");
  return sdk ? `${setting} The build ran on the SDK ${sdk}, which a global.json may have chosen.` : setting;
}

/** The build for several frameworks passes each on as a global property. */
function isOneOfSeveral({ log, instance, evaluated }: InstanceFacts): boolean {
  const listed = splitList(evaluated.property("TargetFrameworks") ?? "");
  const isListed = listed.includes(evaluated.property("TargetFramework") ?? "");
  return isListed && hasGlobalProperty(log, instance.node, "TargetFramework");
}

function explainEmpty(step: PropertyStep): string {
  const empty = step.madeFrom.find(({ value }) => value === "");
  const reason = empty ? `, as $(${empty.name}) had no value yet` : "";
  return `TargetFramework is empty${reason}.${describeOrigin(step)}`;
}
