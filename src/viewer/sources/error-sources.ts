/** What the project's own files say about an error, beyond the line that it names. */

import { causeInSources } from "../../analysis/causes/cause-in-sources.ts";
import { inputsOfExpression, isAboutExpression } from "../../analysis/causes/failed-expressions.ts";
import { isAboutListedFile, listedItemOf } from "../../analysis/causes/listed-files.ts";
import { declarationInUse, TASK_NOT_LOADED } from "../../analysis/causes/missing-tasks.ts";
import { isAboutPackage, lineOfPackage } from "../../analysis/causes/package-lines.ts";
import { isInPackage } from "../../analysis/causes/setting-origins.ts";
import type { Values } from "../../analysis/conditions/expand.ts";
import { valuesAtStart } from "../../analysis/history/build-values.ts";
import { factsOf, type InstanceFacts } from "../../analysis/history/instance-facts.ts";
import { itemHistory } from "../../analysis/history/item.ts";
import { documentAt, type LogWithFiles } from "../../analysis/sources/document.ts";
import { placeOfLocated } from "../../analysis/sources/evaluation-sources.ts";
import { instanceAround } from "../../analysis/sources/instances.ts";
import { valuesInFile } from "../../analysis/sources/values.ts";
import type { XmlElement } from "../../analysis/sources/xml.ts";
import { isToolsetFile } from "../../format/paths.ts";
import { diagnosticOf, placeOf, type DiagnosticFacts, type Place } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { Ref } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import { itemOf } from "../history/subjects.ts";
import type { ErrorSource } from "../types/sources.ts";
import { locate } from "./locate.ts";

/** Only plain references: one with a function may well expect an empty value. */
const PROPERTY = /\$\(([\w-]+)\)/g;

type Lines = Pick<ErrorSource, "listedAt" | "emptyProperties">;

export async function sourceOfError(from: LogWithFiles, error: NodeId): Promise<ErrorSource | null> {
  const remark = (await causeInSources(from, error)) ?? null;
  const lines = await linesBehind(from, error);
  if (!remark && !lines) return null;
  const remarkPlaces = remark ? await placesNamedIn(from, remark) : [];
  const isBlamed = remarkPlaces.length === 1 && !lines?.listedAt && !(await hasOwnLine(from, error));
  const blamedLine = isBlamed ? remarkPlaces[0] : null;
  return { remark, remarkPlaces, blamedLine, listedAt: null, emptyProperties: [], ...lines };
}

/** Whether the error is at a line that the user wrote and that the log can show. */
async function hasOwnLine(from: LogWithFiles, error: NodeId): Promise<boolean> {
  const { file, line } = placeOf(from.log, error);
  return line > 0 && !isToolsetFile(file) && (await documentAt(from, file)) !== undefined;
}

/** Only a line of an embedded file is worth a link. */
async function placesNamedIn({ files }: LogWithFiles, remark: string): Promise<Place[]> {
  const all = await files.list();
  return [...remark.matchAll(/\((\d+)\)/g)].flatMap(({ index, 1: line }) => {
    const before = ` ${remark.slice(0, index)}`;
    const file = all.find(({ path }) => before.endsWith(` ${path}`));
    return file ? { file: file.path, line: Number(line), column: 0 } : [];
  });
}

async function linesBehind(from: LogWithFiles, error: NodeId): Promise<Lines | undefined> {
  const { log } = from;
  const instance = instanceAround(log, error);
  if (!instance) return undefined;
  const diagnostic = diagnosticOf(log, error);
  if (isAboutPackage(diagnostic.code)) return linesOfPackage(from, diagnostic);
  if (diagnostic.code === TASK_NOT_LOADED) return declarationOf(await factsOf(from, instance), diagnostic);
  if (isAboutExpression(diagnostic.code)) {
    const facts = await factsOf(from, instance);
    const document = facts.sources.documentOf(diagnostic.file);
    const inputs = document ? inputsOfExpression(document, diagnostic) : [];
    return { listedAt: null, emptyProperties: emptyAmong(valuesAt(facts, error), inputs, diagnostic.file) };
  }
  const task = log.enclosing(error, Role.task);
  if (!task) return undefined;
  if (diagnostic.file === placeOf(log, task).file && !isToolsetFile(diagnostic.file)) {
    const facts = await factsOf(from, instance);
    // Like the SDK, a package passes its task many options that nobody has to set.
    if (isInPackage(facts, diagnostic.file)) return undefined;
    const emptyProperties = emptyPropertiesAt(facts, diagnostic, log.name(task), valuesAt(facts, task));
    return { listedAt: null, emptyProperties };
  }
  if (!isAboutListedFile(diagnostic.code)) return undefined;
  const facts = await factsOf(from, instance);
  const item = listedItemOf(facts, error, diagnostic);
  const listedAt = item && (await placeOfInclude(from, facts, item));
  if (!item || !listedAt?.line || isToolsetFile(listedAt.file)) return undefined;
  const values = valuesAt(facts, item.node);
  return { listedAt, emptyProperties: emptyPropertiesAt(facts, listedAt, log.name(item.node), values) };
}

async function linesOfPackage(from: LogWithFiles, error: DiagnosticFacts): Promise<Lines | undefined> {
  const line = await lineOfPackage(from, error);
  if (!line) return undefined;
  const { facts, type, place } = line;
  return { listedAt: place, emptyProperties: emptyPropertiesAt(facts, place, type, facts.evaluated) };
}

/** The UsingTask that names an assembly which could not be loaded. */
function declarationOf(facts: InstanceFacts, error: DiagnosticFacts): Lines | undefined {
  const declaration = declarationInUse(facts, error);
  if (!declaration || isToolsetFile(declaration.document.path)) return undefined;
  const emptyProperties = emptyAmong(
    facts.evaluated,
    propertiesIn(declaration.element),
    declaration.document.path,
  );
  return { listedAt: placeOfLocated(declaration), emptyProperties };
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

/** Of the element with that name on the place's line. */
function emptyPropertiesAt(facts: InstanceFacts, place: Place, name: string, values: Values): string[] {
  const onLine = facts.sources.documentOf(place.file)?.namedOnLine(name, place.line) ?? [];
  if (onLine.length !== 1) return [];
  return emptyAmong(values, propertiesIn(onLine[0]), place.file);
}

/** Those of a file's properties that had no value. */
function emptyAmong(values: Values, properties: string[], file: string): string[] {
  const inFile = valuesInFile(values, file);
  return properties.filter((property) => inFile.property(property) === "");
}

/** Evaluated items precede all targets. An evaluation that fails records its properties as they were at that moment. */
function valuesAt(facts: InstanceFacts, node: NodeId): Values {
  const atStart = valuesAtStart(facts);
  if (facts.log.nodes.role(node) === Role.itemGroup) return atStart;
  return facts.changes.valuesDuring({ from: node, to: node }, atStart);
}

/** A condition tests for an empty property on purpose. */
function propertiesIn({ attributes }: XmlElement): string[] {
  const texts = [...attributes].filter(([name]) => name !== "Condition").map(([, text]) => text);
  return [...new Set(Array.from(texts.join(" ").matchAll(PROPERTY), ([, name]) => name))];
}
