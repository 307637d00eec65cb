/**
 * Replays MSBuild's scheduling of targets over the sources, in step with the targets that the log says
 * started. A target that was asked for and did not start must have had a false condition.
 */

import { BuildReason } from "../../format/enums.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { textPropertyOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { requestedTargets, requestedTargetsId } from "../../model/projects.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import { causeOf, wasBuiltBefore } from "../../model/targets.ts";
import { holds } from "../conditions/evaluate.ts";
import { hasReference, splitList } from "../conditions/references.ts";
import { SharedResults } from "../conditions/shared-results.ts";
import { expandTargets, type TargetDefinition, type TargetModel } from "../sources/targets.ts";
import { valuesInFile } from "../sources/values.ts";
import type { XmlElement } from "../sources/xml.ts";
import { callsOf, type Period } from "./build-changes.ts";
import type { InstanceFacts } from "./instance-facts.ts";

export type Via = "entry" | "initial" | "dependsOn" | "before" | "after" | "callTarget" | "onError";

export interface Request {
  definition: TargetDefinition;
  via: Via;
  /** The target that depends on this one, calls it, or is hooked by it. */
  by: Request | undefined;
  /** "stopped" means that the build ended before the target's turn. */
  outcome: "started" | "skipped" | "stopped";
  run?: NodeId;
  /** When its condition was evaluated. */
  period: Period;
}

export interface Replay {
  requests: Request[];
  /** False if the sources do not account for everything that ran, so that other requests may have been made. */
  isExact: boolean;
}

/** Targets that ask for each other without ever starting could go on for ever. */
const MAX_REQUESTS = 200_000;

export function replayTargets(facts: InstanceFacts, model: TargetModel): Replay {
  const shared = startReplay(facts, model);
  const { log } = facts;
  const { requests } = shared.replay;
  // Most projects only ask again for results that exist. Once a list of targets has asked for nothing, it always will.
  const answered = new Set<StringId>();
  for (const [project, rows] of facts.rows) {
    const isIdle = !rows.some((row) => log.nodes.role(row) === Role.target);
    const wanted = requestedTargetsId(log, project);
    if (isIdle && answered.has(wanted)) continue;
    const requestsBefore = requests.length;
    new ProjectReplay(shared, project).run();
    if (isIdle && requests.length === requestsBefore) answered.add(wanted);
  }
  return shared.replay;
}

/** The request that a run answered. It replays no more than it takes to get there. */
export function requestOfRun(facts: InstanceFacts, model: TargetModel, run: NodeId): Request | undefined {
  const { log } = facts;
  const definition = model.ofRow(log, run);
  const project = log.enclosing(run, Role.project);
  if (!definition || !facts.rows.has(project)) return undefined;
  return new ProjectReplay(startReplay(facts, model), project).runUntilStartOf(definition);
}

interface Shared {
  facts: InstanceFacts;
  model: TargetModel;
  /** The first row of the instance that ran the target or had its result. */
  firstRuns: Map<TargetDefinition, NodeId>;
  replay: Replay;
}

function startReplay(facts: InstanceFacts, model: TargetModel): Shared {
  const { log } = facts;
  const firstRuns = new Map<TargetDefinition, NodeId>();
  for (const rows of facts.rows.values()) {
    for (const row of rows) {
      if (log.nodes.role(row) !== Role.target && !wasBuiltBefore(log, row)) continue;
      const definition = model.ofRow(log, row);
      if (definition && row < (firstRuns.get(definition) ?? Infinity)) firstRuns.set(definition, row);
    }
  }
  return { facts, model, firstRuns, replay: { requests: [], isExact: facts.sources.isComplete } };
}

const sharedDependencies = new WeakMap<XmlElement, SharedResults<ReturnType<typeof expandTargets>>>();

type Step =
  | { definition: TargetDefinition; via: Via; by: Request | undefined }
  | { finish: Request }
  | { time: number };

class ProjectReplay {
  readonly #shared: Shared;
  readonly #project: NodeId;
  readonly #started: NodeId[];
  /** Where each target first stands in `#started`. */
  readonly #indexes = new Map<TargetDefinition, number>();
  readonly #stack: Step[] = [];
  /** The targets whose dependencies are under way. */
  readonly #entered = new Set<TargetDefinition>();
  /** The requests whose period ends when the next target starts. */
  #waiting: Request[] = [];
  /** How many of the started targets are accounted for. */
  #done = 0;
  /** A time after all that those targets changed. */
  #now: number;

  constructor(shared: Shared, project: NodeId) {
    const { facts, model } = shared;
    const { log } = facts;
    this.#shared = shared;
    this.#project = project;
    this.#now = project;
    this.#started = facts.rows.get(project)!.filter((row) => log.nodes.role(row) === Role.target);
    for (let i = this.#started.length - 1; i >= 0; i--) {
      const definition = model.ofRow(log, this.#started[i]);
      if (definition) this.#indexes.set(definition, i);
    }
    const requested = splitList(requestedTargets(log, project));
    this.#push(model.allNamed(requested.length > 0 ? requested : model.defaultTargets), "entry", undefined);
    this.#push(model.allNamed(model.initialTargets), "initial", undefined);
  }

  run(): void {
    const { facts, replay } = this.#shared;
    while (this.#canStep()) this.#step();
    if (this.#done < this.#started.length || this.#stack.length > 0) replay.isExact = false;
    const unaccounted = this.#started.slice(this.#done);
    const end = unaccounted.reduce((time, run) => Math.max(time, facts.changes.endOf(run)), this.#now);
    for (const { period } of this.#waiting) period.to = end;
  }

  runUntilStartOf(definition: TargetDefinition): Request | undefined {
    while (this.#canStep()) {
      this.#step();
      const last = this.#shared.replay.requests.at(-1);
      if (last?.definition === definition && last.run) return last;
    }
    return undefined;
  }

  #canStep(): boolean {
    return this.#stack.length > 0 && this.#shared.replay.requests.length < MAX_REQUESTS;
  }

  #step(): void {
    const step = this.#stack.pop()!;
    if ("finish" in step) this.#finish(step.finish);
    else if ("time" in step) this.#now = Math.max(this.#now, step.time);
    else this.#request(step.definition, step.via, step.by);
  }

  #push(targets: readonly TargetDefinition[] | undefined, via: Via, by: Request | undefined): void {
    if (!targets) return;
    for (let i = targets.length - 1; i >= 0; i--) this.#stack.push({ definition: targets[i], via, by });
  }

  #request(definition: TargetDefinition, via: Via, by: Request | undefined): void {
    const { model, firstRuns, replay } = this.#shared;
    if (this.#entered.has(definition)) return;
    const index = this.#indexes.get(definition);
    const isBuilt = index === undefined ? this.#hasResult(firstRuns.get(definition)) : index < this.#done;
    if (isBuilt) return;
    const now = this.#now;
    const request: Request = { definition, via, by, outcome: "skipped", period: { from: now, to: now } };
    replay.requests.push(request);
    this.#waiting.push(request);
    if (index !== undefined && this.#isCauseOf(request, this.#started[index])) {
      request.outcome = "started";
      request.run = this.#started[index];
    } else if (index === undefined && this.#wasCutShort(request)) request.outcome = "stopped";

    // The hooks of a target run even when its own condition is false.
    this.#push(model.after.get(definition), "after", request);
    this.#stack.push({ finish: request });
    this.#entered.add(definition);
    this.#push(model.before.get(definition), "before", request);
    if (request.outcome !== "skipped")
      this.#push(model.allNamed(this.#dependenciesOf(request)), "dependsOn", request);
  }

  /** Whether a row stands for a result that the target already had when this project asked. */
  #hasResult(row: NodeId | undefined): boolean {
    if (!row) return false;
    const { log } = this.#shared.facts;
    return wasBuiltBefore(log, row) || row < (this.#started[this.#done] ?? this.#now);
  }

  /** A target can be skipped for one caller and run for a later one. Its record says whose run it was. */
  #isCauseOf(request: Request, run: NodeId): boolean {
    if (request.definition.condition.trim() === "") return true;
    const cause = causeOf(this.#shared.facts.log, run);
    // A target that runs after another is recorded with that one's parent.
    let sibling = request;
    while (sibling.via === "after" && sibling.by) sibling = sibling.by;
    const isSameParent = (sibling.by?.definition.name ?? "").toLowerCase() === cause.name.toLowerCase();
    if (!isSameParent) return request.via === "callTarget" || request.via === "onError";
    const isSameReason = (cause.reason === BuildReason.afterTargets) === (request.via === "after");
    if (!isSameReason && cause.reason !== BuildReason.none) return false;
    // One caller can ask twice, which matters only if something ran in between.
    if (run === this.#started[this.#done]) return true;
    if (cause.reason !== BuildReason.none && !this.#mayBeRepeated(request)) return true;
    return this.#holds(request) !== false;
  }

  /** Whether a later request could leave the same record. A target that started goes through its lists once. */
  #mayBeRepeated({ definition, via, by }: Request): boolean {
    if (by?.outcome !== "started" || (via === "after" && definition.after.length > 1)) return true;
    return this.#stack.some((step) => "by" in step && step.by === by && step.definition === definition);
  }

  /** In a project that failed or never ended, a target may be missing although its condition held. */
  #wasCutShort(request: Request): boolean {
    const { nodes } = this.#shared.facts.log;
    if (nodes.has(this.#project, Flag.finished) && !nodes.has(this.#project, Flag.failed)) return false;
    const last = this.#started[this.#done - 1];
    if (this.#done === this.#started.length || (last && nodes.has(last, Flag.failed))) return true;
    const truth = this.#holds(request);
    if (truth !== undefined) return truth;
    const name = request.definition.name.toLowerCase();
    return this.#started.some((run) => {
      const cause = causeOf(this.#shared.facts.log, run);
      return cause.reason === BuildReason.dependsOn && cause.name.toLowerCase() === name;
    });
  }

  #valuesFor({ period, definition }: Request) {
    const { changes, evaluated } = this.#shared.facts;
    return valuesInFile(changes.valuesDuring(period, evaluated), definition.file);
  }

  #holds(request: Request) {
    return holds(request.definition.condition, this.#valuesFor(request));
  }

  /** Unlike the hooks, these are expanded when the target's turn comes. */
  #dependenciesOf(request: Request): readonly string[] {
    const { element, dependsOn } = request.definition;
    const written = element.attributes.get("DependsOnTargets") ?? "";
    if (!hasReference(written)) return dependsOn;
    if (!sharedDependencies.has(element)) sharedDependencies.set(element, new SharedResults());
    const { names, isExact } = sharedDependencies
      .get(element)!
      .get(this.#valuesFor(request), (values) => expandTargets(written, values));
    if (!isExact) this.#shared.replay.isExact = false;
    return names;
  }

  #finish(request: Request): void {
    const { log } = this.#shared.facts;
    this.#entered.delete(request.definition);
    const hasFailed = request.run ? log.nodes.has(request.run, Flag.failed) : request.outcome === "stopped";
    if (hasFailed && this.#done < this.#started.length)
      this.#push(this.#errorHandlersOf(request), "onError", request);
    if (!request.run) return;
    const index = this.#indexes.get(request.definition)!;
    if (index !== this.#done) this.#shared.replay.isExact = false;
    for (const { period } of this.#waiting) period.to = Math.max(period.from, request.run);
    this.#waiting = [];
    // A batched target starts once for each batch.
    let end = index + 1;
    while (end < this.#started.length && log.nodes.name(this.#started[end]) === log.nodes.name(request.run))
      end++;
    this.#done = Math.max(this.#done, end);
    const called: string[] = [];
    for (let batch = index; batch < end; batch++)
      for (const call of callsOf(log, this.#started[batch]))
        for (const name of targetsCalledBy(log, call)) called.push(name);
    // The called targets run inside this one, before the rest of its changes.
    this.#now = Math.max(this.#now, request.run + 1);
    this.#stack.push({ time: this.#shared.facts.changes.endOf(this.#started[end - 1]) });
    if (called.length > 0) this.#push(this.#shared.model.allNamed(called), "callTarget", request);
  }

  /** Only those that started: whether the others were due depends on how far the target had got. */
  #errorHandlersOf(request: Request): TargetDefinition[] {
    const values = this.#valuesFor(request);
    const names = request.definition.element.children
      .filter((child) => child.name === "OnError")
      .flatMap((child) => expandTargets(child.attributes.get("ExecuteTargets") ?? "", values).names);
    return this.#shared.model.allNamed(names).filter((handler) => this.#indexes.has(handler));
  }
}

function targetsCalledBy(log: BuildLog, call: NodeId): string[] {
  return log.inFolder(call, Folder.parameters).flatMap((parameter) => targetsIn(log, parameter));
}

/** Nothing for any parameter but Targets, which is logged as text or as items. */
function targetsIn(log: BuildLog, parameter: NodeId): string[] {
  if (log.nodes.role(parameter) !== Role.textProperty)
    return log.name(parameter) === "Targets" ? itemsOf(log, parameter).map((item) => item.spec) : [];
  const { name, value = "" } = textPropertyOf(log, parameter);
  return name === "Targets" ? splitList(value) : [];
}
