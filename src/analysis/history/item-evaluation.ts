/** The log has only the outcome of evaluation, so an item's lines are found by matching their patterns. */

import { folderOf } from "../../format/paths.ts";
import type { ListId } from "../../format/tables.ts";
import { combine, negate, type Truth } from "../conditions/evaluate.ts";
import type { Values } from "../conditions/expand.ts";
import { isEvaluatedItem, type Located } from "../sources/evaluation-sources.ts";
import { valuesInFile } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { excludes, includes, matches } from "./item-patterns.ts";
import { conditionsHold, inferredStep, metadataSetBy, type ItemStep } from "./item-steps.ts";

/** An item as the evaluation left it. It has no row or metadata where the logger was too late to list it. */
export interface EvaluatedItem {
  id?: string;
  metadata?: ListId;
  /** How often it is there. */
  count: number;
}

/** An element that may have concerned an item. */
interface Line {
  located: Located;
  action: ItemStep["action"];
  isCertain: boolean;
}

/** Whether the sources allow that evaluation left the item. */
export function mayBeEvaluated(facts: InstanceFacts, type: string, spec: string): boolean {
  return followLines(facts, type, spec, false).isThere !== false;
}

export function evaluationSteps(
  facts: InstanceFacts,
  type: string,
  spec: string,
  evaluated: EvaluatedItem | undefined,
): ItemStep[] {
  const { lines } = followLines(facts, type, spec, evaluated !== undefined);
  const kept = evaluated ? keptToTheEnd(withoutIdleWildcards(lines, evaluated.count)) : removedAgain(lines);
  const steps = kept.flatMap((line) => stepOf(facts, line, evaluated?.metadata) ?? []);
  if (!evaluated) return steps;
  const lastAdd = steps.findLast(isAdd);
  if (!lastAdd) {
    const unplaced = { inferred: false, isCertain: true, file: null, line: null, metadata: [] };
    return [{ action: "added", origin: "evaluation", id: evaluated.id, ...unplaced }];
  }
  lastAdd.id = evaluated.id;
  if (sinceLastRemoval(steps).filter(isAdd).length === 1) lastAdd.isCertain = true;
  return steps;
}

/** Whether evaluation went through an item's element. */
export function wasEvaluated(facts: InstanceFacts, located: Located): Truth {
  const { element } = located;
  const tests = [
    () => conditionsHold(element, valuesOfItemElement(facts, located)),
    // Unlike an item's own conditions, a Choose is decided while the properties are still changing.
    () => facts.trace.wasReached(located, element.parent!.parent),
  ];
  return combine(tests, false, (test) => test());
}

/** The lists of items were still growing, so they are unknown. */
export function valuesOfItemElement({ trace }: InstanceFacts, { document }: Located): Values {
  return valuesInFile({ property: (name) => trace.finalValue(name), items: () => undefined }, document.path);
}

const isAdd = ({ action }: Pick<Line, "action">) => action === "added";
const isRemoval = ({ action }: Pick<Line, "action">) => action === "removed";
const isWildcard = ({ located }: Line) => located.element.attributes.get("Include")?.includes("*") ?? false;

function sinceLastRemoval<Step extends Pick<Line, "action">>(steps: Step[]): Step[] {
  return steps.slice(steps.findLastIndex(isRemoval) + 1);
}

function actionOf({ attributes }: XmlElement): ItemStep["action"] {
  if (attributes.has("Remove")) return "removed";
  return attributes.has("Update") ? "changed" : "added";
}

function followLines(facts: InstanceFacts, type: string, spec: string, isKept: boolean) {
  const lines: Line[] = [];
  let isThere: Truth = false;
  for (const located of facts.sources.named(type)) {
    const action = actionOf(located.element);
    if (!isEvaluatedItem(located.element) || (action !== "added" && isThere === false)) continue;
    const tests = [() => wasEvaluated(facts, located), () => namesItem(facts, located, spec, isKept)];
    const applies = combine(tests, false, (test) => test());
    if (applies === false) continue;
    lines.push({ located, action, isCertain: applies === true && (action === "added" || isThere === true) });
    const result: Truth = action === "changed" ? isThere : action === "added";
    if (result !== isThere) isThere = applies ? result : undefined;
  }
  return { lines, isThere };
}

function namesItem(facts: InstanceFacts, located: Located, spec: string, isKept: boolean): Truth {
  const { name, attributes } = located.element;
  // Another type's final list is a hint of what it held at this line. In its own, the item is there by now.
  const items = (type: string) =>
    type.toLowerCase() === name.toLowerCase() && !attributes.has("Include")
      ? [spec]
      : facts.evaluated.items(type);
  const values = { ...valuesOfItemElement(facts, located), items };
  const folder = folderOf(facts.instance.path);
  if (!attributes.has("Include"))
    return matches(attributes.get("Remove") ?? attributes.get("Update") ?? "", spec, folder, values);
  const tests = [
    () => includes(attributes.get("Include")!, spec, values),
    // An Exclude that is in doubt did not hit an item that is there.
    () => negate(excludes(attributes.get("Exclude") ?? "", spec, folder, values)) ?? (isKept || undefined),
  ];
  return combine(tests, false, (test) => test());
}

/** A pattern adds only a file that exists. It found none if the lines that name the file account for all `count` items. */
function withoutIdleWildcards(lines: Line[], count: number): Line[] {
  const lasting = sinceLastRemoval(lines);
  const named = lasting.filter((line) => isAdd(line) && line.isCertain && !isWildcard(line));
  if (named.length < count) return lines;
  const kept = lines.filter((line) => !(isWildcard(line) && lasting.includes(line)));
  return kept.slice(kept.findIndex(isAdd));
}

/** A pattern that fits does not show that such a file existed, unless something else then removed it. */
function removedAgain(lines: Line[]): Line[] {
  const certain = lines.filter((line) => line.isCertain);
  return certain.slice(0, certain.findLastIndex(isRemoval) + 1);
}

/** For an item that is there, so that no line after the last one that added it can have removed it. */
function keptToTheEnd(lines: Line[]): Line[] {
  const lastRemoval = lines.findLastIndex((line) => isRemoval(line) && line.isCertain);
  const isExplained = lines.slice(lastRemoval + 1).some((line) => isAdd(line) && line.isCertain);
  const kept = lines.filter(
    (line, index) =>
      line.isCertain || line.action === "changed" || (isAdd(line) && !isExplained && index > lastRemoval),
  );
  const lastAdd = kept.findLastIndex(isAdd);
  return kept.filter((line, index) => index <= lastAdd || !isRemoval(line));
}

/** Undefined for an Update that set nothing. */
function stepOf(facts: InstanceFacts, line: Line, final: ListId | undefined): ItemStep | undefined {
  const { located, action } = line;
  const { document, element } = located;
  const step: ItemStep = {
    ...inferredStep(document, element, action, line.isCertain),
    origin: "evaluation",
    metadata: [],
  };
  if (action !== "changed") return step;
  // Evaluation cannot take metadata away, so what the item lacks in the end was never set.
  const mayBeSet = (name: string) => final === undefined || facts.log.lists.find(final, name) !== undefined;
  const { metadata, isCertain } = metadataSetBy(
    document,
    element,
    valuesOfItemElement(facts, located),
    mayBeSet,
  );
  return metadata.length > 0 ? { ...step, metadata, isCertain: isCertain && line.isCertain } : undefined;
}
