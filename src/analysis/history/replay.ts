/**
 * Replays MSBuild's scheduling of targets over the sources, in step with the targets that the log says
 * started. A target that was asked for and did not start must have had a false condition.
 */

import { BuildReason } from "../../format/enums.ts";
import type { StringId } from "../../format/tables.ts";
import type { NodeId } from "../../model/node-table.ts";
import { requestedTargets, requestedTargetsId } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { causeOf, wasBuiltBefore } from "../../model/targets.ts";
import { splitList } from "../conditions/references.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { conditionHolds, dependenciesOf, errorHandlersOf, type Request, type Via } from "./request.ts";
import { callsOf, stoppedBuild, targetsCalledBy, wentToTheEnd } from "./runs.ts";
import { StartedTargets } from "./started-targets.ts";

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

type Step =
  | { definition: TargetDefinition; via: Via; by: Request | undefined }
  /** Its dependencies and the targets that hook in before it are through. */
  | { start: Request }
  /** So are the targets that it called. */
  | { end: Request; lastBatch: NodeId };

class ProjectReplay {
  readonly #shared: Shared;
  readonly #project: NodeId;
  readonly #started: StartedTargets;
  readonly #wentToTheEnd: boolean;
  readonly #stack: Step[] = [];
  /** How often each target with AfterTargets is on the stack. */
  readonly #pendingHooks = new Map<TargetDefinition, number>();
  /** The targets whose dependencies are under way. */
  readonly #entered = new Set<TargetDefinition>();
  /** Defined once a failure has stopped the build: the targets that would have been asked for after it. */
  #cutOff: Set<TargetDefinition> | undefined;
  /** The requests whose period ends when the next target starts. */
  #waiting: Request[] = [];
  /** A time after all that the targets so far changed. */
  #now: number;

  constructor(shared: Shared, project: NodeId) {
    const { facts, model } = shared;
    const { log } = facts;
    const runs = facts.rows.get(project)!.filter((row) => log.nodes.role(row) === Role.target);
    this.#shared = shared;
    this.#project = project;
    this.#now = project;
    this.#started = new StartedTargets(log, model, runs);
    this.#wentToTheEnd = wentToTheEnd(log, project, runs);
    const requested = splitList(requestedTargets(log, project));
    this.#push(model.allNamed(requested.length > 0 ? requested : model.defaultTargets), "entry", undefined);
    this.#push(model.allNamed(model.initialTargets), "initial", undefined);
  }

  run(): void {
    const { facts, replay } = this.#shared;
    while (this.#canStep()) this.#step();
    if (this.#started.next || this.#stack.length > 0) replay.isExact = false;
    const end = this.#started.left.reduce((time, run) => Math.max(time, facts.changes.endOf(run)), this.#now);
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
    if ("start" in step) this.#start(step.start);
    else if ("end" in step) this.#end(step.end, step.lastBatch);
    else {
      this.#countHook(step.definition, -1);
      this.#request(step.definition, step.via, step.by);
    }
  }

  #push(targets: readonly TargetDefinition[] | undefined, via: Via, by: Request | undefined): void {
    if (!targets) return;
    for (let i = targets.length - 1; i >= 0; i--) {
      this.#stack.push({ definition: targets[i], via, by });
      this.#countHook(targets[i], 1);
    }
  }

  #countHook(definition: TargetDefinition, change: number): void {
    if (definition.after.length > 0)
      this.#pendingHooks.set(definition, (this.#pendingHooks.get(definition) ?? 0) + change);
  }

  #request(definition: TargetDefinition, via: Via, by: Request | undefined): void {
    const { facts, model, firstRuns, replay } = this.#shared;
    const handlesError = via === "onError" || by?.handlesError;
    const cutOff = handlesError ? undefined : this.#cutOff;
    if (this.#entered.has(definition) || cutOff?.has(definition)) return;
    const run = this.#started.nextRunOf(definition);
    if (!run && (this.#started.has(definition) || this.#hasResult(firstRuns.get(definition)))) return;
    const period = { from: this.#now, to: this.#now };
    const request: Request = { definition, via, by, outcome: "skipped", handlesError, period };
    replay.requests.push(request);
    this.#waiting.push(request);
    cutOff?.add(definition);
    if (cutOff || (!run && this.#wasCutShort(request))) {
      request.outcome = "stopped";
      request.wouldBeSkipped = conditionHolds(facts, request) === false;
    } else if (run && this.#isCauseOf(request, run)) {
      request.outcome = "started";
      request.run = run;
    }

    // The hooks of a target run even when its own condition is false.
    const hooks = model.after.get(definition)?.filter((hook) => !this.#isDue(hook));
    this.#push(hooks, "after", request);
    this.#stack.push({ start: request });
    this.#entered.add(definition);
    this.#push(model.before.get(definition), "before", request);
    if (request.outcome === "skipped" || request.wouldBeSkipped) return;
    const { names, isExact } = dependenciesOf(facts, request);
    if (!isExact) replay.isExact = false;
    this.#push(model.allNamed(names), "dependsOn", request);
  }

  /** A hook whose turn is still to come, as after a later target, keeps that turn. */
  #isDue(hook: TargetDefinition): boolean {
    return this.#entered.has(hook) || Boolean(this.#pendingHooks.get(hook));
  }

  /** Whether a row stands for a result that the target already had when this project asked. */
  #hasResult(row: NodeId | undefined): boolean {
    if (!row) return false;
    const { log, rows } = this.#shared.facts;
    const { next } = this.#started;
    if (next) return row < next;
    // A later request can reuse the failure of a target that never started, as its dependency failed.
    return row < this.#now || (wasBuiltBefore(log, row) && rows.get(this.#project)!.includes(row));
  }

  /** A target can be skipped for one caller and run for a later one. Its record says whose run it was. */
  #isCauseOf(request: Request, run: NodeId): boolean {
    if (request.definition.condition.trim() === "") return true;
    const cause = causeOf(this.#shared.facts.log, run);
    // A target that runs after another is recorded with that one's parent.
    let sibling = request;
    while (sibling.via === "after" && sibling.by) sibling = sibling.by;
    const isSameParent = (sibling.by?.definition.name ?? "").toLowerCase() === cause.name.toLowerCase();
    if (!isSameParent)
      return (
        (request.via === "callTarget" || request.via === "onError") &&
        conditionHolds(this.#shared.facts, request) !== false
      );
    const isSameReason = (cause.reason === BuildReason.afterTargets) === (request.via === "after");
    if (!isSameReason && cause.reason !== BuildReason.none) return false;
    // One caller can ask twice, which matters only if something ran in between.
    if (run === this.#started.next) return true;
    if (cause.reason !== BuildReason.none && !this.#mayBeRepeated(request)) return true;
    return conditionHolds(this.#shared.facts, request) !== false;
  }

  /** Whether a later request could leave the same record. A target that started goes through its lists once. */
  #mayBeRepeated({ definition, via, by }: Request): boolean {
    if (by?.outcome !== "started" || (via === "after" && definition.after.length > 1)) return true;
    return this.#stack.some((step) => "by" in step && step.by === by && step.definition === definition);
  }

  /** In a project that failed or never ended, a target may be missing although its condition held. */
  #wasCutShort(request: Request): boolean {
    const { log } = this.#shared.facts;
    if (this.#wentToTheEnd) return false;
    // A handler, or a target that a logged task called, has its turn even if nothing starts after it.
    if (!this.#started.next && !request.handlesError && request.via !== "callTarget") return true;
    const truth = conditionHolds(this.#shared.facts, request);
    if (truth !== undefined) return truth;
    const name = request.definition.name.toLowerCase();
    return this.#started.runs.some((run) => {
      const cause = causeOf(log, run);
      return cause.reason === BuildReason.dependsOn && cause.name.toLowerCase() === name;
    });
  }

  #start(request: Request): void {
    const { definition, run } = request;
    this.#entered.delete(definition);
    // A failure also sets off the handlers of the targets that waited for it.
    if (request.outcome === "stopped" && this.#cutOff && !this.#cutOff.has(definition))
      this.#handleError(request);
    if (run) this.#runBatches(request, run);
  }

  /** As far as the next batch that calls other targets. */
  #runBatches(request: Request, run: NodeId): void {
    const { facts, model, replay } = this.#shared;
    if (run !== this.#started.next) replay.isExact = false;
    for (const { period } of this.#waiting) period.to = Math.max(period.from, run);
    this.#waiting = [];
    const batches = this.#started.take(request.definition, run);
    // The called targets run inside this one, before the rest of its changes.
    this.#now = Math.max(this.#now, run + 1);
    this.#stack.push({ end: request, lastBatch: batches.at(-1)! });
    const called = batches.flatMap((batch) => targetsCalledBy(facts.log, batch));
    if (called.length > 0) this.#push(model.allNamed(called), "callTarget", request);
  }

  #end(request: Request, lastBatch: NodeId): void {
    const { log, changes } = this.#shared.facts;
    this.#now = Math.max(this.#now, changes.endOf(lastBatch));
    const { next } = this.#started;
    const isNextBatch =
      next && log.nodes.name(next) === log.nodes.name(lastBatch) && callsOf(log, lastBatch).length > 0;
    if (isNextBatch) return this.#runBatches(request, next);
    const hasStopped = stoppedBuild(log, lastBatch);
    if (hasStopped) this.#handleError(request);
    // A target can outlive the failure of one that it called.
    if (!request.handlesError) this.#cutOff = hasStopped ? new Set() : undefined;
  }

  #handleError(request: Request): void {
    const handlers = errorHandlersOf(this.#shared.facts, request).flatMap(({ definition, isDue }) =>
      (isDue ?? this.#started.has(definition)) ? definition : [],
    );
    this.#push(handlers, "onError", request);
  }
}
