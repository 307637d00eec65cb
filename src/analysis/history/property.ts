/** How a property came by its value. */

import { pushTo } from "../../format/collections.ts";
import { Field } from "../../format/plans.ts";
import { environmentValue } from "../../model/environment.ts";
import { assignmentOf, placeOf, type Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder, Role } from "../../model/roles.ts";
import { holds } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { propertiesIn, unescape } from "../conditions/references.ts";
import type { SourceDocument } from "../sources/document.ts";
import { isInPropertyPass, placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { evaluatedPropertiesOf } from "../sources/instances.ts";
import { globalValue } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import type { Change } from "./build-changes.ts";
import { valuesDuring } from "./build-values.ts";
import type { EvaluationTrace, RecordedWrite } from "./evaluation-trace.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import {
  elementsInTurn,
  membersNamed,
  sourceOfTarget,
  sourceOfTask,
  type ElementSource,
} from "./target-elements.ts";
import { unusedWrites, type UnusedWrite } from "./unused-writes.ts";

export interface PropertyStep {
  value: string;
  /** Null where the value came from no file, or the log does not say which. */
  file: string | null;
  line: number | null;
  origin: "global" | "environment" | "msbuild" | "evaluation" | "target" | "task" | "unknown";
  /** The log has no record of this assignment: it follows from the sources or from a later record. */
  inferred: boolean;
  /** The node that records it. */
  id?: string;
  target?: string;
  task?: string;
  /** The value as it is written. */
  written?: string;
  /** The properties in `written`, each with its value at that point, or null if that is unknown. */
  madeFrom: { name: string; value: string | null }[];
  /** The lines that can have set it, where the log cannot tell which did. */
  candidates?: Place[];
}

/** A line that read the property before evaluation had finished setting it. */
export interface EarlyRead extends Place {
  /** What it saw; null if that is unknown. */
  value: string | null;
}

export interface PropertyHistory {
  /** Oldest first. Empty if the property was never set. */
  history: PropertyStep[];
  earlyReads: EarlyRead[];
  unusedWrites: UnusedWrite[];
  /** Whether property tracking recorded a read while it had no value. */
  readUninitialized: boolean;
}

/** An evaluation's step, with its element where that is known. */
type Placed = { step: PropertyStep; write?: Located };

export function propertyHistory(facts: InstanceFacts, name: string): PropertyHistory {
  const records = facts.trace.recordsOf(name);
  const isTracked = records.length > 0 && records[0].previous === undefined;
  const evaluation = [
    ...(isTracked ? [] : firstSteps(facts, name, records[0])),
    ...records.map((record) => recordedStep(facts, name, record)),
  ];
  return {
    history: [...evaluation.map(({ step }) => step), ...buildSteps(facts, name)],
    earlyReads: readsBefore(facts, name, evaluation.at(-1)?.write),
    unusedWrites: unusedWrites(facts, name),
    readUninitialized: wasReadUninitialized(facts, name),
  };
}

function unplaced(value: string, origin: PropertyStep["origin"], inferred: boolean): PropertyStep {
  return { value, file: null, line: null, origin, inferred, madeFrom: [] };
}

function ingredients(written: string, values: Values) {
  const madeFrom = propertiesIn(written).map((name) => ({ name, value: values.property(name) ?? null }));
  return { written, madeFrom };
}

function inferredStep(trace: EvaluationTrace, write: Located, value: string): Placed {
  const { file, line } = placeOfLocated(write);
  const made = ingredients(write.document.valueOf(write.element), trace.valuesAt(write));
  return { write, step: { value, file, line, origin: "evaluation", inferred: true, ...made } };
}

function recordedStep(facts: InstanceFacts, name: string, record: RecordedWrite): Placed {
  const { value, file, line, write } = record;
  const id = idOfNode(facts.log, record.node);
  if (write) return { write, step: { ...inferredStep(facts.trace, write, value).step, inferred: false, id } };
  if (file) return { step: { ...unplaced(value, "evaluation", false), file, line, id } };
  // The record names its source in the log's language, so the lists are asked instead.
  const isGlobal = globalValue(facts.log, facts.instance, name) === value;
  const isFromEnvironment =
    environmentValue(facts.log, name) === value || record.source.startsWith("Environment");
  const other = isFromEnvironment ? "environment" : "msbuild";
  return { step: { ...unplaced(value, isGlobal ? "global" : other, false), id } };
}

/** Without tracking, the log has the first value (as a reassignment's previous one) but not its line. */
function firstSteps(facts: InstanceFacts, name: string, next?: RecordedWrite): Placed[] {
  const { log, instance, sources, trace } = facts;
  const global = globalValue(log, instance, name);
  if (global !== undefined) return [{ step: unplaced(global, "global", false) }];
  const properties = evaluatedPropertiesOf(log, instance);
  const variable = environmentValue(log, name);
  const listed = properties && (log.lists.find(properties, name) ?? variable);
  const corrected = next ? undefined : trace.inferredValue(name);
  const value = next ? next.previous : (corrected ?? listed);
  if (typeof value !== "string") return [];
  if (variable === value) return [{ step: unplaced(value, "environment", false) }];

  const writes = trace.writesOf(name).filter((write) => write.order < (next?.write?.order ?? Infinity));
  const steps: Placed[] = [];
  const candidates: Located[] = [];
  for (const write of writes) {
    const wasReached = trace.wasReached(write);
    if (wasReached === false) continue;
    const written = trace.valueWritten(write);
    if (written === undefined || isSameValue(written, value)) {
      candidates.push(write);
      if (wasReached) break;
    } else if (wasReached && !next && candidates.length === 0) {
      // Old versions of MSBuild log no reassignments at all.
      steps.push(inferredStep(trace, write, written));
    }
  }
  // Only a target set it.
  if (corrected === "" && !candidates.some((write) => trace.wasReached(write))) return steps;
  // Where the log lacks the project file, that is likelier to have set it than the one line in its imports.
  const hasProjectFile = sources.visits[0].document !== undefined;
  if (candidates.length === 1 && hasProjectFile) return [...steps, inferredStep(trace, candidates[0], value)];
  if (sources.isComplete && candidates.length === 0 && steps.length === 0)
    return [{ step: unplaced(value, "msbuild", true) }];
  const step = unplaced(value, "unknown", true);
  const unseen = hasProjectFile ? [] : [{ file: instance.path, line: 0, column: 0 }];
  if (candidates.length > 0) step.candidates = [...unseen, ...candidates.map(placeOfLocated)];
  return [...steps, { step }];
}

/** On Unix MSBuild turns the backslashes of what looks like a path. */
function isSameValue(a: string, b: string): boolean {
  const evened = (text: string) =>
    unescape(text)
      .replace(/[\\/]+/g, "/")
      .replace(/\s+/g, "");
  return evened(a) === evened(b);
}

/** In the order of the changes. */
function buildSteps(facts: InstanceFacts, name: string): PropertyStep[] {
  const changes = facts.changes.ofProperty(name);
  const steps = new Map(changes.map((change) => [change.node, recordedBuildStep(facts, change)]));
  const byTarget = new Map<NodeId, NodeId[]>();
  for (const { node, target } of changes) if (!steps.get(node)!.task) pushTo(byTarget, target, node);
  for (const [target, nodes] of byTarget) {
    const source = sourceOfTarget(facts, target);
    if (!source) continue;
    const { document, element } = source;
    const all = membersNamed(element, "PropertyGroup", name);
    const inTurn = elementsInTurn(document, all, nodes.length);
    const isMember = (each: XmlElement) =>
      each.parent?.name === "PropertyGroup" && each.parent.parent === element;
    for (const [turn, node] of nodes.entries()) {
      const step = steps.get(node)!;
      const values = valuesDuring(facts, { from: node, to: node }, document.path);
      const fitting = step.line
        ? document.namedOnLine(name, step.line).filter(isMember)
        : elementsGiving(step.value, inTurn(turn), document, values);
      steps.set(node, placedAmong(step, fitting, source, values));
    }
  }
  return [...steps.values()];
}

function recordedBuildStep(facts: InstanceFacts, { node, target }: Change): PropertyStep {
  const { log, changes } = facts;
  const task = log.enclosing(node, Role.task);
  const step = {
    ...unplaced(changes.valueOf(node), task ? "task" : "target", false),
    id: idOfNode(log, node),
  };
  step.target = log.name(target);
  const recorded =
    log.nodes.role(node) === Role.assignment ? assignmentOf(log, node) : placeOf(log, task || target);
  step.file = recorded.file || null;
  step.line = recorded.line || null;
  return task ? { ...step, line: step.line ?? lineOfTask(facts, task), task: log.name(task) } : step;
}

function elementsGiving(value: string, elements: XmlElement[], document: SourceDocument, values: Values) {
  if (elements.length === 1) return elements;
  return elements.filter((element) => {
    const isPossible = holds(element.attributes.get("Condition") ?? "", values) !== false;
    return isPossible && isSameValue(expand(document.valueOf(element), values) ?? value, value);
  });
}

function placedAmong(
  step: PropertyStep,
  fitting: XmlElement[],
  target: ElementSource,
  values: Values,
): PropertyStep {
  const { document } = target;
  const places = fitting.map((element) => document.placeOf(element));
  if (fitting.length === 1)
    return { ...step, line: places[0].line, ...ingredients(document.valueOf(fitting[0]), values) };
  return { ...step, line: step.line ?? document.placeOf(target.element).line, candidates: places };
}

/** Older logs give a task no line. */
function lineOfTask(facts: InstanceFacts, task: NodeId): number | null {
  const source = sourceOfTask(facts, task);
  return source ? source.document.placeOf(source.element).line : null;
}

/** A default that tests its own property does not count. */
function readsBefore(facts: InstanceFacts, name: string, lastWrite?: Located) {
  if (!lastWrite) return [];
  const { sources, trace } = facts;
  const isEarly = (read: Located) => {
    const { element } = read;
    if (read.order >= lastWrite.order || !isInPropertyPass(element)) return false;
    const isOwn = [element, ...element.children].some(
      (each) => each.name.toLowerCase() === name.toLowerCase(),
    );
    return !isOwn && trace.wasReached(read, element.parent) !== false;
  };
  return sources
    .find((document) => document.reading(name))
    .filter(isEarly)
    .map((read) => ({ ...placeOfLocated(read), value: trace.valuesAt(read).property(name) ?? null }));
}

function wasReadUninitialized({ log, instance }: InstanceFacts, name: string): boolean {
  const reads = log.inFolder(instance.node, Folder.uninitializedReads);
  return reads.some((read) => log.record(read).text(Field.propertyName).toLowerCase() === name.toLowerCase());
}
