/** The targets that an evaluation's sources define, whether they ran or not. */

import type { Place } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { hasReference, splitList } from "../conditions/references.ts";
import type { LogWithFiles, SourceDocument } from "./document.ts";
import { sourcesOf, type EvaluationSources } from "./evaluation-sources.ts";
import { instanceAround } from "./instances.ts";
import { evaluatedValues, valuesInFile } from "./values.ts";
import type { XmlElement } from "./xml.ts";

export interface TargetDefinition extends Place {
  name: string;
  /** As written; empty if there is none. */
  condition: string;
  /** Expanded with the evaluated properties. They can name targets that do not exist. */
  dependsOn: readonly string[];
  before: readonly string[];
  after: readonly string[];
  /** False if a part of these lists could not be expanded, and was left out. */
  isExact: boolean;
  document: SourceDocument;
  element: XmlElement;
}

export interface TargetModel {
  /** By name in lower case, in the order of evaluation. The last definition of a name replaces the others. */
  targets: Map<string, TargetDefinition>;
  initialTargets: string[];
  defaultTargets: string[];
  /** False if the log lacks some of the evaluation's files, so that targets may be missing. */
  isComplete: boolean;
}

/** For an evaluation, a project, or any node inside one. Without sources the model is empty. */
export async function targetModelAt(from: LogWithFiles, node: NodeId): Promise<TargetModel> {
  const instance = instanceAround(from.log, node);
  if (!instance) return { targets: new Map(), initialTargets: [], defaultTargets: [], isComplete: false };
  return targetModelOf(await sourcesOf(from, instance), evaluatedValues(from.log, instance));
}

export function targetModelOf(sources: EvaluationSources, values: Values): TargetModel {
  const targets = new Map<string, TargetDefinition>();
  let first: string | undefined;
  for (const { document, element } of sources.find(targetElementsOf)) {
    const { key, definition } = definitionOf(document, element, values);
    first ??= definition.name;
    targets.delete(key);
    targets.set(key, definition);
  }
  const listsIn = (attribute: string) =>
    sources.visits.flatMap(({ document }) =>
      (document?.rootWith(attribute) ?? []).map(
        (root) => expandTargets(root.attributes.get(attribute) ?? "", values).names,
      ),
    );
  return {
    targets,
    initialTargets: listsIn("InitialTargets").flat(),
    defaultTargets: listsIn("DefaultTargets").find((names) => names.length > 0) ?? (first ? [first] : []),
    isComplete: sources.isComplete,
  };
}

export function targetElementsOf(document: SourceDocument): XmlElement[] {
  return document.topLevel("Target");
}

export function targetNameOf(element: XmlElement): string {
  return element.attributes.get("Name")?.trim() ?? "";
}

/** The definition that counts, of those in one file. */
export function targetElementNamed(document: SourceDocument, name: string): XmlElement | undefined {
  const wanted = name.toLowerCase();
  return targetElementsOf(document).findLast((element) => targetNameOf(element).toLowerCase() === wanted);
}

/** Most definitions refer to no property, and are then the same in every project. */
const fixedDefinitions = new WeakMap<XmlElement, { key: string; definition: TargetDefinition }>();

function definitionOf(document: SourceDocument, element: XmlElement, values: Values) {
  const fixed = fixedDefinitions.get(element);
  if (fixed) return fixed;
  const written = ["DependsOnTargets", "BeforeTargets", "AfterTargets"].map(
    (attribute) => element.attributes.get(attribute) ?? "",
  );
  const lists = written.map((text) => expandTargets(text, valuesInFile(values, document.path)));
  const definition: TargetDefinition = {
    ...document.placeOf(element),
    name: targetNameOf(element),
    condition: element.attributes.get("Condition") ?? "",
    dependsOn: lists[0].names,
    before: lists[1].names,
    after: lists[2].names,
    isExact: lists.every((list) => list.isExact),
    document,
    element,
  };
  const made = { key: definition.name.toLowerCase(), definition };
  if (!written.some(hasReference)) fixedDefinitions.set(element, made);
  return made;
}

/** The names in a list of targets, without the entries that cannot be expanded. */
export function expandTargets(text: string, values: Values): { names: string[]; isExact: boolean } {
  if (!hasReference(text)) return { names: splitList(text), isExact: true };
  const whole = expand(text, values);
  const entries = splitList(
    whole ??
      text
        .split(";")
        .map((entry) => expand(entry, values) ?? "")
        .join(";"),
  );
  const names = entries.filter((name) => !/[$@%()']/.test(name));
  return { names, isExact: whole !== undefined && names.length === entries.length };
}
