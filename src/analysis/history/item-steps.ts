/** A step in an item's history, and what an element of the sources says about one. */

import { nameAndExtension } from "../../format/paths.ts";
import { combine, holds, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import type { SourceDocument } from "../sources/document.ts";
import type { XmlElement } from "../sources/xml.ts";

export interface MetadataChange {
  name: string;
  /** Null where it had none, or the log does not say. */
  before: string | null;
  after: string;
}

export interface ItemStep {
  /** "default" is a line of an ItemDefinitionGroup, which holds for every item of the type. */
  action: "added" | "removed" | "changed" | "default";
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

const OWN_ATTRIBUTES =
  /^(Include|Exclude|Remove|Update|Condition|Label|KeepMetadata|RemoveMetadata|KeepDuplicates|MatchOnMetadata(Options)?)$/;

/**
 * The metadata that an element sets, and whether their own conditions are known to hold. What cannot be
 * expanded stays as it is written. `mayBeSet` decides on those whose condition is unknown.
 */
export function metadataSetBy(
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

/** Adds the metadata that follows from an item's name alone. */
export function valuesForItem(values: Values, type: string, spec: string): Values {
  const [filename, extension] = nameAndExtension(spec);
  const known = new Map([
    ["extension", extension],
    ["filename", filename],
  ]);
  return {
    property: (name) => values.property(name),
    items: (name) => values.items(name),
    metadata: (reference) => known.get(reference.toLowerCase().replace(`${type.toLowerCase()}.`, "")),
  };
}

export function conditionsHold(element: XmlElement, values: Values): Truth {
  return combine([element, element.parent!], false, (each) =>
    holds(each.attributes.get("Condition") ?? "", values),
  );
}

export function inferredStep(
  document: SourceDocument,
  element: XmlElement,
  action: ItemStep["action"],
  truth: Truth,
) {
  const { file, line } = document.placeOf(element);
  return { action, inferred: true, isCertain: truth === true, file, line };
}
