/** Finds the elements inside a target that its nodes came from. */

import type { BuildLog } from "../../model/build-log.ts";
import { placeOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { plainTaskName } from "../../model/task-names.ts";
import type { SourceDocument } from "../sources/document.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";

export interface ElementSource {
  document: SourceDocument;
  element: XmlElement;
}

export function sourceOfTarget({ log, sources }: InstanceFacts, target: NodeId): ElementSource | undefined {
  const document = sources.documentOf(placeOf(log, target).file);
  const element = document?.targetNamed(log.name(target));
  return document && element && { document, element };
}

type Group = "PropertyGroup" | "ItemGroup";

/** The properties or items that a target's groups list. */
export function membersOf(target: XmlElement, group: Group): XmlElement[] {
  return target.children.flatMap((child) => (child.name === group ? child.children : []));
}

export function membersNamed(target: XmlElement, group: Group, name: string): XmlElement[] {
  return membersOf(target, group).filter((member) => member.name.toLowerCase() === name.toLowerCase());
}

/** Whether a target's item element sets metadata on items that exist already. */
export function updatesItems({ attributes }: XmlElement): boolean {
  return !attributes.has("Include") && !attributes.has("Remove");
}

/**
 * Gives the lines that can have made the assignment `turn`, from 0, of the `count` that a target made to a property.
 * Lines run in order, once at most, and for certain if they have no condition. Batching alone repeats a line.
 */
export function elementsInTurn(
  document: SourceDocument,
  elements: XmlElement[],
  count: number,
): (turn: number) => XmlElement[] {
  const conditionsOf = (element: XmlElement) =>
    [element, element.parent].map((each) => each?.attributes.get("Condition") ?? "").join("");
  const isBatched = (element: XmlElement) =>
    (document.valueOf(element) + conditionsOf(element)).includes("%(");
  if (count > elements.length || elements.some(isBatched)) return () => elements;
  const certain = elements.filter((element) => conditionsOf(element) === "");
  return (turn) => {
    const latest = certain[turn]?.from ?? Infinity;
    return elements.slice(turn, turn + 1 + elements.length - count).filter(({ from }) => from <= latest);
  };
}

/** By the task's line. Older logs have none, and then only a name that occurs once identifies it. */
export function elementsOfTask(
  log: BuildLog,
  { document, element }: ElementSource,
  task: NodeId,
): XmlElement[] {
  const { line } = placeOf(log, task);
  const possible = line > 0 ? document.onLine(line) : element.children;
  return possible.filter((each) => each.parent === element && isTaskNamed(each, log.name(task)));
}

/** Undefined if the log lacks the file, or if the task cannot be told from another of its name. */
export function sourceOfTask(facts: InstanceFacts, task: NodeId): ElementSource | undefined {
  const target = facts.log.enclosing(task, Role.target);
  const source = target && sourceOfTarget(facts, target);
  const elements = source ? elementsOfTask(facts.log, source, task) : [];
  return source && elements.length === 1 ? { document: source.document, element: elements[0] } : undefined;
}

export function isTaskNamed(element: XmlElement, name: string): boolean {
  return plainTaskName(element.name) === plainTaskName(name);
}
