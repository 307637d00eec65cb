/** Targets that depend on each other. The error points at the last of them, which is often one of the SDK's. */

import { isToolsetFile } from "../../format/paths.ts";
import { propertiesIn, splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import type { TargetDefinition } from "../sources/targets.ts";
import { originOfValue } from "./setting-origins.ts";

export const CIRCULAR_TARGETS = "MSB4006";
const MAX_NAMED = 3;

export function explainTargetCycle(facts: InstanceFacts, message: string): string | undefined {
  if (!facts.sources.isComplete) return undefined;
  const targets = namesInCircle(message).flatMap((name) => facts.model().named(name) ?? []);
  const own = targets.filter(({ file }) => !isToolsetFile(file));
  if (own.length === 0) return explainByProperty(facts, targets);
  if (own.length === targets.length || own.length > MAX_NAMED) return undefined;
  const places = own.map(({ name, file, line }) => `${name} at ${file}(${line})`);
  return `The targets in that circle are the SDK's, except for ${places.join(" and ")}.`;
}

/** The SDK lists what a target depends on in a property, such as BuildDependsOn, so that projects can add to it. */
function explainByProperty(facts: InstanceFacts, circle: TargetDefinition[]): string | undefined {
  for (const [index, target] of circle.entries()) {
    const needed = circle.at(index - 1)!.name;
    const hasNeeded = (list: string) => splitList(list.toLowerCase()).includes(needed.toLowerCase());
    for (const property of propertiesIn(target.element.attributes.get("DependsOnTargets") ?? "")) {
      const origin =
        hasNeeded(facts.evaluated.property(property) ?? "") && originOfValue(facts, property, hasNeeded);
      if (origin) return `${property} has ${needed}, which closes the circle.${origin}`;
    }
  }
  return undefined;
}

/** Every language writes the circle as A<-B<-A, where B needs A. */
function namesInCircle(message: string): string[] {
  const [, ...rest] = message.split("<-");
  return rest.flatMap((part) => /^[\p{L}\d_.-]*[\p{L}\d_]/u.exec(part)?.[0] ?? []);
}
