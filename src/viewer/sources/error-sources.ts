/** What the project's own files say about an error, beyond the line that it names. */

import { inputsOfExpression, isAboutExpression } from "../../analysis/causes/failed-expressions.ts";
import { isAboutListedFile, listedItemOf } from "../../analysis/causes/listed-files.ts";
import { explainMissingTarget, NO_SUCH_TARGET } from "../../analysis/causes/missing-targets.ts";
import type { Values } from "../../analysis/conditions/expand.ts";
import { factsOf, type InstanceFacts } from "../../analysis/history/instance-facts.ts";
import { itemHistory } from "../../analysis/history/item.ts";
import type { LogWithFiles } from "../../analysis/sources/document.ts";
import { instanceAround } from "../../analysis/sources/instances.ts";
import { valuesInFile } from "../../analysis/sources/values.ts";
import type { XmlElement } from "../../analysis/sources/xml.ts";
import { isInFolder, isToolsetFile } from "../../format/paths.ts";
import { diagnosticOf, placeOf, type Place } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Ref } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import { itemOf } from "../history/subjects.ts";
import type { ErrorSource } from "../types/sources.ts";
import { locate } from "./locate.ts";

/** Only plain references: one with a function may well expect an empty value. */
const PROPERTY = /\$\(([\w-]+)\)/g;

const NO_SOURCE: ErrorSource = { remark: null, listedAt: null, emptyProperties: [] };

export async function sourceOfError(from: LogWithFiles, error: NodeId): Promise<ErrorSource | null> {
  const { log } = from;
  const instance = instanceAround(log, error);
  if (!instance) return null;
  const diagnostic = diagnosticOf(log, error);
  if (diagnostic.code === NO_SUCH_TARGET) {
    const remark = await explainMissingTarget(from, await factsOf(from, instance), error);
    return remark ? { ...NO_SOURCE, remark } : null;
  }
  if (isAboutExpression(diagnostic.code)) {
    const facts = await factsOf(from, instance);
    const document = facts.sources.documentOf(diagnostic.file);
    const inputs = document ? inputsOfExpression(document, diagnostic) : [];
    return { ...NO_SOURCE, emptyProperties: emptyAmong(facts, inputs, diagnostic.file, error) };
  }
  const task = log.enclosing(error, Role.task);
  if (!task) return null;
  if (diagnostic.file === placeOf(log, task).file && !isToolsetFile(diagnostic.file)) {
    const facts = await factsOf(from, instance);
    // Like the SDK, a package passes its task many options that nobody has to set.
    if (isInPackage(facts, diagnostic.file)) return null;
    return { ...NO_SOURCE, emptyProperties: emptyPropertiesAt(facts, diagnostic, log.name(task), task) };
  }
  if (!isAboutListedFile(diagnostic.code)) return null;
  const facts = await factsOf(from, instance);
  const item = listedItemOf(facts, error, diagnostic);
  const listedAt = item && (await placeOfInclude(from, facts, item));
  if (!item || !listedAt?.line || isToolsetFile(listedAt.file)) return null;
  const emptyProperties = emptyPropertiesAt(facts, listedAt, log.name(item.node), item.node);
  return { ...NO_SOURCE, listedAt, emptyProperties };
}

/** The user's last line that adds the item. A later one may only update it, and the SDK's wildcard may add it too. */
async function placeOfInclude(
  from: LogWithFiles,
  facts: InstanceFacts,
  ref: Ref,
): Promise<Place | undefined> {
  const item = from.log.nodes.role(ref.node) === Role.itemGroup ? itemOf(from.log, ref) : undefined;
  if (!item) return locate(from, ref);
  const step = itemHistory(facts, item.type, item.spec).findLast(
    ({ action, origin, file }) => action === "added" && origin === "evaluation" && !isToolsetFile(file ?? ""),
  );
  return step?.file ? { file: step.file, line: step.line ?? 0, column: 0 } : undefined;
}

function isInPackage({ evaluated }: InstanceFacts, file: string): boolean {
  const root = evaluated.property("NuGetPackageRoot");
  return root ? isInFolder(file, root) : false;
}

/** Of the element with that name on the place's line, at the time of `node`. */
function emptyPropertiesAt(facts: InstanceFacts, place: Place, name: string, node: NodeId): string[] {
  const document = facts.sources.documentOf(place.file);
  const elements = document?.named(name.toLowerCase()) ?? [];
  const onLine = elements.filter((element) => document?.lineAt(element.from) === place.line);
  if (onLine.length !== 1) return [];
  return emptyAmong(facts, propertiesIn(onLine[0]), place.file, node);
}

/** Those of a file's properties that had no value at the time of `node`. */
function emptyAmong(facts: InstanceFacts, properties: string[], file: string, node: NodeId): string[] {
  const values = valuesInFile(valuesAt(facts, node), file);
  return properties.filter((property) => values.property(property) === "");
}

/** Evaluated items precede all targets. An evaluation that fails records its properties as they were at that moment. */
function valuesAt({ log, changes, evaluated }: InstanceFacts, node: NodeId): Values {
  if (log.nodes.role(node) === Role.itemGroup) return evaluated;
  return changes.valuesDuring({ from: node, to: node }, evaluated);
}

/** A condition tests for an empty property on purpose. */
function propertiesIn({ attributes }: XmlElement): string[] {
  const texts = [...attributes].filter(([name]) => name !== "Condition").map(([, text]) => text);
  return [...new Set(Array.from(texts.join(" ").matchAll(PROPERTY), ([, name]) => name))];
}
