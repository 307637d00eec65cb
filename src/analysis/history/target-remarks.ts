/** The usual slips behind a target that does not do what its author meant. None of them gives an error. */

import type { Place } from "../../model/facts.ts";
import { splitList } from "../conditions/references.ts";
import type { TargetDefinition } from "../sources/targets.ts";
import type { XmlElement } from "../sources/xml.ts";
import { plainPlace } from "./chain.ts";
import type { InstanceFacts } from "./instance-facts.ts";

export interface TargetRemark {
  text: string;
  place: Place;
}

/** An SDK's targets are read after the project, so its `AfterBuild` replaces the project's. Empty ones are no loss. */
export function replacedDefinitions(facts: InstanceFacts, definition: TargetDefinition): TargetRemark[] {
  const replaced = facts.model().replaced.get(definition.name.toLowerCase()) ?? [];
  return replaced
    .filter(({ element }) => element.children.length > 0)
    .map(({ document, element }) => ({
      text: "An earlier definition never runs, because the last one of a name replaces the others.",
      place: document.placeOf(element),
    }));
}

/** For a target that nothing calls. */
export function failedHooks(facts: InstanceFacts, definition: TargetDefinition): TargetRemark[] {
  return [...unknownHooks(facts, definition), ...listsThatLostIt(facts, definition)];
}

/** For a target that nothing calls: the OnError elements that name it. */
export function idleHandlers(facts: InstanceFacts, definition: TargetDefinition): TargetRemark[] {
  return (facts.model().handled.get(definition) ?? []).map((handled) => ({
    text: `An OnError in ${handled.name} names it, and was not set off.`,
    place: plainPlace(handled),
  }));
}

function unknownHooks(facts: InstanceFacts, { before, after, document, element }: TargetDefinition) {
  const unknown = [...before, ...after].filter((name) => !facts.model().named(name));
  return unknown.map((name) => ({
    text: `It is hooked to ${name}, and this project has no target of that name.`,
    place: document.placeOf(element),
  }));
}

/** Such as `BuildDependsOn`, which the SDK sets anew after the project. */
function listsThatLostIt({ evaluated }: InstanceFacts, definition: TargetDefinition) {
  return propertiesNaming(definition)
    .filter((property) => !isListed(definition.name, evaluated.property(property.name) ?? ""))
    .map((property) => ({
      text: `A line adds it to the property ${property.name}, but the final value does not have it.`,
      place: definition.document.placeOf(property),
    }));
}

/** By Target element, since hundreds of projects share each. */
const namingProperties = new WeakMap<XmlElement, XmlElement[]>();

/** Only those in the target's own file. */
function propertiesNaming({ name, document, element }: TargetDefinition): XmlElement[] {
  if (!namingProperties.has(element)) {
    const groups = document.root?.children.filter((child) => child.name === "PropertyGroup") ?? [];
    const properties = groups.flatMap((group) => group.children);
    namingProperties.set(
      element,
      properties.filter((property) => isListed(name, document.valueOf(property))),
    );
  }
  return namingProperties.get(element)!;
}

function isListed(name: string, list: string): boolean {
  return splitList(list).some((entry) => entry.toLowerCase() === name.toLowerCase());
}
