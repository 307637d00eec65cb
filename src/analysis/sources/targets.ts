/** The targets that an evaluation's sources define, whether they ran or not. */

import { pushTo } from "../../format/collections.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { Place } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { isSolution } from "../../model/projects.ts";
import { plainTaskName } from "../../model/task-names.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { hasReference, splitList } from "../conditions/references.ts";
import { SharedResults } from "../conditions/shared-results.ts";
import { targetNameOf, type LogWithFiles, type SourceDocument } from "./document.ts";
import { sourcesOf, type EvaluationSources } from "./evaluation-sources.ts";
import { instanceAround } from "./instances.ts";
import { evaluatedValues, valuesInFile } from "./values.ts";
import { parameterOf, type XmlElement } from "./xml.ts";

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
  /** Its CallTarget tasks, each with the targets that it names and its condition as written. */
  calls: { names: readonly string[]; condition: string }[];
  /** The targets that its OnError elements name. */
  handlers: readonly string[];
  document: SourceDocument;
  element: XmlElement;
}

/** Projects that define the same targets share one, so it must not be changed. */
export class TargetModel {
  /** By name in lower case, in the order of evaluation. The last definition of a name replaces the others. */
  readonly targets = new Map<string, TargetDefinition>();
  /** The definitions that were replaced, by the same names. */
  readonly replaced = new Map<string, TargetDefinition[]>();
  readonly initialTargets: string[];
  readonly defaultTargets: string[];
  /** For each target, those that hook it, depend on it, or name it in a CallTarget or an OnError. */
  readonly before = new Map<TargetDefinition, TargetDefinition[]>();
  readonly after = new Map<TargetDefinition, TargetDefinition[]>();
  readonly dependents = new Map<TargetDefinition, TargetDefinition[]>();
  readonly callers = new Map<TargetDefinition, TargetDefinition[]>();
  readonly handled = new Map<TargetDefinition, TargetDefinition[]>();
  // Every project looks up the same few hundred names and lists.
  readonly #byNameId = new Map<StringId, TargetDefinition | undefined>();
  readonly #lists = new WeakMap<readonly string[], TargetDefinition[]>();

  constructor(sources: EvaluationSources, values: Values) {
    const definitions = sources
      .find((document) => document.targets)
      .map(({ document, element }) => definitionOf(document, element, values));
    for (const definition of definitions) {
      const key = definition.name.toLowerCase();
      const earlier = this.targets.get(key);
      // A solution's generated project repeats the targets of its imports, without their hooks.
      if (earlier && isSolution(definition.file)) continue;
      if (earlier) pushTo(this.replaced, key, earlier);
      this.targets.delete(key);
      this.targets.set(key, definition);
    }
    for (const definition of this.targets.values()) {
      for (const hooked of this.allNamed(definition.before)) pushTo(this.before, hooked, definition);
      for (const hooked of this.allNamed(definition.after)) pushTo(this.after, hooked, definition);
      for (const needed of this.allNamed(definition.dependsOn)) pushTo(this.dependents, needed, definition);
      for (const called of definition.calls.flatMap(({ names }) => this.allNamed(names)))
        pushTo(this.callers, called, definition);
      for (const handler of this.allNamed(definition.handlers)) pushTo(this.handled, handler, definition);
    }
    const expanded = (lists: string[]) => lists.map((list) => expandTargets(list, values).names);
    const defaults = expanded(sources.rootAttributes("DefaultTargets")).find((names) => names.length > 0);
    this.initialTargets = expanded(sources.rootAttributes("InitialTargets")).flat();
    this.defaultTargets = defaults ?? definitions.slice(0, 1).map(({ name }) => name);
  }

  named(name: string): TargetDefinition | undefined {
    return this.targets.get(name.toLowerCase());
  }

  /** Without the names that no target has. */
  allNamed(names: readonly string[]): readonly TargetDefinition[] {
    let definitions = this.#lists.get(names);
    if (!definitions) {
      definitions = names.map((name) => this.named(name)).filter((each) => each !== undefined);
      this.#lists.set(names, definitions);
    }
    return definitions;
  }

  /** The target that a row records a run or a skip of. */
  ofRow(log: BuildLog, row: NodeId): TargetDefinition | undefined {
    const id = log.nodes.name(row);
    let definition = this.#byNameId.get(id);
    if (!definition) this.#byNameId.set(id, (definition = this.named(log.name(row))));
    return definition;
  }
}

/**
 * For an evaluation, a project, or any node inside one. `isComplete` is false if the log lacks some of the
 * evaluation's files, so that targets may be missing.
 */
export async function targetModelAt(from: LogWithFiles, node: NodeId) {
  const { log } = from;
  const instance = instanceAround(log, node);
  if (!instance) return { targets: new Map<string, TargetDefinition>(), isComplete: false };
  const sources = await sourcesOf(from, instance);
  const { targets } = targetModelOf(log, sources, evaluatedValues(log, instance));
  return { targets, isComplete: sources.isComplete };
}

const createModels = () => new Map<string, SharedResults<TargetModel>>();

export function targetModelOf(log: BuildLog, sources: EvaluationSources, values: Values): TargetModel {
  const models = log.memo(createModels);
  const key = layoutOf(sources);
  if (!models.has(key)) models.set(key, new SharedResults());
  return models.get(key)!.get(values, (read) => new TargetModel(sources, read));
}

/** Equal for evaluations that read the same Target elements in the same order, and start from the same lists. */
function layoutOf(sources: EvaluationSources): string {
  const parts = [sources.rootAttributes("InitialTargets"), sources.rootAttributes("DefaultTargets")];
  let layout = JSON.stringify(parts);
  for (const { visit, from, to } of sources.stretches) {
    const { document } = visit;
    if (document?.targets.length) layout += ` ${document.number}:${from}-${to}`;
  }
  return layout;
}

/** A target's OnError elements, each with its targets and its condition as written. */
export function onErrorsOf(target: XmlElement): { list: string; condition: string }[] {
  return target.children
    .filter(({ name }) => name === "OnError")
    .map(({ attributes }) => ({
      list: attributes.get("ExecuteTargets") ?? "",
      condition: attributes.get("Condition") ?? "",
    }));
}

/** Most definitions refer to no property, and are then the same in every model. */
const fixedDefinitions = new WeakMap<XmlElement, TargetDefinition>();

function definitionOf(document: SourceDocument, element: XmlElement, values: Values): TargetDefinition {
  const fixed = fixedDefinitions.get(element);
  if (fixed) return fixed;
  const written = ["DependsOnTargets", "BeforeTargets", "AfterTargets"].map(
    (attribute) => element.attributes.get(attribute) ?? "",
  );
  const expanded = (text: string) => expandTargets(text, valuesInFile(values, document.path));
  const lists = written.map(expanded);
  const calls = element.children
    .filter(({ name }) => plainTaskName(name) === "calltarget")
    .map((task) => ({
      list: parameterOf(task, "Targets"),
      condition: task.attributes.get("Condition") ?? "",
    }));
  const handlers = onErrorsOf(element)
    .map(({ list }) => list)
    .join(";");
  const { file, line, column } = document.placeOf(element);
  const definition: TargetDefinition = {
    file,
    line,
    column,
    name: targetNameOf(element),
    condition: element.attributes.get("Condition") ?? "",
    dependsOn: lists[0].names,
    before: lists[1].names,
    after: lists[2].names,
    isExact: lists.every((list) => list.isExact),
    calls: calls.map(({ list, condition }) => ({ names: expanded(list).names, condition })),
    handlers: [...new Set(expanded(handlers).names)],
    document,
    element,
  };
  if (![...written, handlers, ...calls.map(({ list }) => list)].some(hasReference))
    fixedDefinitions.set(element, definition);
  return definition;
}

/** The names in a list of targets, without the entries that cannot be expanded. */
export function expandTargets(text: string, values: Values): { names: string[]; isExact: boolean } {
  if (!hasReference(text)) return { names: splitList(text), isExact: true };
  const whole = expand(text, values);
  const knownPart = () => text.split(";").flatMap((entry) => splitList(expand(entry, values) ?? ""));
  const entries = whole === undefined ? knownPart() : splitList(whole);
  const names = entries.filter((name) => !/[$@%()']/.test(name));
  return { names, isExact: whole !== undefined && names.length === entries.length };
}
