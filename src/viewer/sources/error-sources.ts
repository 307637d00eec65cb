/** What the project's own files say about an error, beyond the line that it names. */

import { isAboutMissingFile, missingItemOf } from "../../analysis/causes/missing-files.ts";
import type { Values } from "../../analysis/conditions/expand.ts";
import { factsOf, type InstanceFacts } from "../../analysis/history/instance-facts.ts";
import type { LogWithFiles } from "../../analysis/sources/document.ts";
import { instanceAround } from "../../analysis/sources/instances.ts";
import { valuesInFile } from "../../analysis/sources/values.ts";
import type { XmlElement } from "../../analysis/sources/xml.ts";
import { isToolsetFile, pathKey } from "../../format/paths.ts";
import { diagnosticOf, placeOf, type Place } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import type { ErrorSource } from "../types/sources.ts";
import { locate } from "./locate.ts";

/** Only plain references: one with a function may well expect an empty value. */
const PROPERTY = /\$\(([\w-]+)\)/g;

export async function sourceOfError(from: LogWithFiles, error: NodeId): Promise<ErrorSource | null> {
  const { log } = from;
  const instance = instanceAround(log, error);
  const task = log.enclosing(error, Role.task);
  if (!instance || !task) return null;
  const diagnostic = diagnosticOf(log, error);
  if (diagnostic.file === placeOf(log, task).file && !isToolsetFile(diagnostic.file)) {
    const facts = await factsOf(from, instance);
    // Like the SDK, a package passes its task many options that nobody has to set.
    if (isInPackage(facts, diagnostic.file)) return null;
    return { listedAt: null, emptyProperties: emptyPropertiesAt(facts, diagnostic, log.name(task), task) };
  }
  if (!isAboutMissingFile(diagnostic.code)) return null;
  const facts = await factsOf(from, instance);
  const item = missingItemOf(facts, error, diagnostic);
  const listedAt = item && (await locate(from, item));
  if (!item || !listedAt?.line || isToolsetFile(listedAt.file)) return null;
  return { listedAt, emptyProperties: emptyPropertiesAt(facts, listedAt, log.name(item.node), item.node) };
}

function isInPackage({ evaluated }: InstanceFacts, file: string): boolean {
  const root = evaluated.property("NuGetPackageRoot");
  return root ? pathKey(file).startsWith(`${pathKey(root)}/`) : false;
}

/** Of the element with that name on the place's line, at the time of `node`. */
function emptyPropertiesAt(facts: InstanceFacts, place: Place, name: string, node: NodeId): string[] {
  const document = facts.sources.documentOf(place.file);
  const elements = document?.named(name.toLowerCase()) ?? [];
  const onLine = elements.filter((element) => document?.lineAt(element.from) === place.line);
  if (onLine.length !== 1) return [];
  const values = valuesInFile(valuesAt(facts, node), place.file);
  return propertiesIn(onLine[0]).filter((property) => values.property(property) === "");
}

function valuesAt({ log, changes, evaluated }: InstanceFacts, node: NodeId): Values {
  if (!log.enclosing(node, Role.target)) return evaluated;
  return changes.valuesDuring({ from: node, to: node }, evaluated);
}

/** A condition tests for an empty property on purpose. */
function propertiesIn({ attributes }: XmlElement): string[] {
  const texts = [...attributes].filter(([name]) => name !== "Condition").map(([, text]) => text);
  return [...new Set(Array.from(texts.join(" ").matchAll(PROPERTY), ([, name]) => name))];
}
