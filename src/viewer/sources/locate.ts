/** The line of source behind any row of the tree. */

import { factsOf } from "../../analysis/history/instance-facts.ts";
import { propertyHistory } from "../../analysis/history/property.ts";
import { recordedConditionOf } from "../../analysis/history/recorded-condition.ts";
import { elementsOfTask, isTaskNamed, type ElementSource } from "../../analysis/history/target-elements.ts";
import { documentAt, type LogWithFiles } from "../../analysis/sources/document.ts";
import { importOffset } from "../../analysis/sources/evaluation-sources.ts";
import { instanceAround } from "../../analysis/sources/instances.ts";
import { targetModelAt } from "../../analysis/sources/targets.ts";
import type { XmlElement } from "../../analysis/sources/xml.ts";
import { placeOf, type Place } from "../../model/facts.ts";
import { idOf } from "../../model/ids.ts";
import { labelOf } from "../../model/labels.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { NONE, refTo, type Ref } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import { historyOfItem, itemOf, propertyNameOf } from "../history/subjects.ts";
import { originOf } from "../tree/details.ts";

/** A row that names no place of its own takes that of the nearest task, target or project. */
export async function locate(from: LogWithFiles, ref: Ref): Promise<Place | undefined> {
  const isItem = from.log.nodes.role(ref.node) === Role.itemGroup;
  let place = await (isItem ? placeOfItem(from, ref) : placeOfProperty(from, ref));
  for (let node = ref.node; !place && node !== ROOT; node = from.log.nodes.parent(node))
    place = await placeOfNode(from, node);
  return place;
}

/** The assignment that a property's row records, or else the last of its evaluation. */
async function placeOfProperty(from: LogWithFiles, ref: Ref): Promise<Place | undefined> {
  const { log } = from;
  const instance = instanceAround(log, ref.node);
  const role = log.nodes.role(ref.node);
  const name = role !== Role.assignment && propertyNameOf(log, ref);
  if (!instance || !name) return undefined;
  const { history } = propertyHistory(await factsOf(from, instance), name);
  const id = idOf(log, ref);
  const isEvaluated = ref.entry !== NONE || role === Role.propertyFolder;
  const recorded = history.find((step) => step.id === id);
  return placeOfStep(recorded ?? history.findLast((step) => isEvaluated && step.origin === "evaluation"));
}

/** The line that added an evaluated item, or that last set the metadata. */
async function placeOfItem(from: LogWithFiles, ref: Ref): Promise<Place | undefined> {
  const { log } = from;
  const instance = instanceAround(log, ref.node);
  const item = itemOf(log, ref);
  if (!instance || !item) return undefined;
  const steps = historyOfItem(await factsOf(from, instance), item).filter(
    ({ origin }) => origin === "evaluation",
  );
  const setting = steps.findLast(
    ({ metadata, isCertain }) => item.metadata && isCertain && metadata.length > 0,
  );
  return placeOfStep(setting ?? steps.findLast(({ action }) => action === "added"));
}

function placeOfStep(step: { file: string | null; line: number | null } | undefined): Place | undefined {
  return step?.file ? { file: step.file, line: step.line ?? 0, column: 0 } : undefined;
}

async function placeOfNode(from: LogWithFiles, node: NodeId): Promise<Place | undefined> {
  const { log } = from;
  const origin = originOf(log, node);
  switch (log.nodes.role(node)) {
    case Role.target:
    case Role.skippedTarget: {
      const source = await sourceOfTarget(from, node);
      return source ? source.document.placeOf(source.element) : (origin ?? placeOfTargetNamed(from, node));
    }
    case Role.entryTarget:
      return placeOfTargetNamed(from, node);
    case Role.task:
      return origin?.line ? origin : ((await placeOfTask(from, node)) ?? origin);
    case Role.addItem:
    case Role.removeItem:
      return origin?.line ? origin : ((await placeOfItemList(from, node)) ?? origin);
    case Role.import:
    case Role.noImport:
      return origin && { ...origin, line: await lineOfImport(from, node) };
    case Role.message:
      return origin ?? placeOfSkippedTask(from, node);
    case Role.project:
    case Role.evaluation:
    case Role.error:
    case Role.warning:
    case Role.criticalMessage:
    case Role.assignment:
    case Role.environmentRead:
    case Role.environmentVariable:
    case Role.profileEntry:
      return origin;
    default:
      return undefined;
  }
}

/** An SDK's imports have no line, and belong to the Project element. */
export async function lineOfImport(from: LogWithFiles, node: NodeId): Promise<number> {
  const { file, line } = placeOf(from.log, node);
  const document = line > 0 ? undefined : await documentAt(from, file);
  if (!document) return line;
  const offset = importOffset(from.log, node, document);
  return document.lineAt(offset > 0 && offset < Infinity ? offset : (document.root?.from ?? 0));
}

async function sourceOfTarget(from: LogWithFiles, inside: NodeId): Promise<ElementSource | undefined> {
  const { log } = from;
  const target = log.enclosing(inside, Role.target) || log.enclosing(inside, Role.skippedTarget);
  const document = target ? await documentAt(from, placeOf(log, target).file) : undefined;
  const element = document?.targetNamed(log.name(target));
  return document && element && { document, element };
}

async function placeOfTargetNamed(from: LogWithFiles, node: NodeId): Promise<Place | undefined> {
  const { targets } = await targetModelAt(from, node);
  const definition = targets.get(labelOf(from.log, refTo(node)).name.toLowerCase());
  return definition?.document.placeOf(definition.element);
}

/** One element is the answer. Of several that may be, the target is all that is certain. */
function placeAmong({ document, element }: ElementSource, elements: XmlElement[]): Place {
  return document.placeOf(elements.length === 1 ? elements[0] : element);
}

async function placeOfTask(from: LogWithFiles, task: NodeId): Promise<Place | undefined> {
  const { log } = from;
  const source = await sourceOfTarget(from, task);
  if (!source) return undefined;
  const elements = elementsOfTask(log, source, task);
  const runs = log.nodes
    .children(log.nodes.parent(task))
    .filter((each) => log.nodes.role(each) === Role.task && log.name(each) === log.name(task));
  return placeAmong(source, runs.length === elements.length ? [elements[runs.indexOf(task)]] : elements);
}

async function placeOfItemList(from: LogWithFiles, list: NodeId): Promise<Place | undefined> {
  const { log } = from;
  const source = await sourceOfTarget(from, list);
  const attribute = log.nodes.role(list) === Role.addItem ? "Include" : "Remove";
  const isOwn = (element: XmlElement) =>
    element.parent?.parent === source?.element && element.attributes.has(attribute);
  return source && placeAmong(source, source.document.named(log.name(list).toLowerCase()).filter(isOwn));
}

async function placeOfSkippedTask(from: LogWithFiles, message: NodeId): Promise<Place | undefined> {
  const skip = recordedConditionOf(from.log, message);
  const source = skip && (await sourceOfTarget(from, message));
  if (!source) return undefined;
  const squeezed = (text = "") => text.replace(/\s+/g, "");
  const isSkipped = (element: XmlElement) =>
    isTaskNamed(element, skip.name) && squeezed(element.attributes.get("Condition")) === squeezed(skip.raw);
  return placeAmong(source, source.element.children.filter(isSkipped));
}
