/** Why a target ran, or did not. */

import { placeOf, type Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Flag, Role } from "../../model/roles.ts";
import { wasBuiltBefore } from "../../model/targets.ts";
import { explainRecorded, falsePartsOf, type ExplainedCondition } from "../conditions/explain.ts";
import { isNamed } from "../sources/names.ts";
import type { TargetDefinition, TargetModel } from "../sources/targets.ts";
import { callersOf, obstacleTo } from "./callers.ts";
import { linksOf, plainPlace, recordedLinksOf, type ChainLink } from "./chain.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { isSkippedByCondition, recordedConditionOf } from "./recorded-condition.ts";
import { recordedRequestOf } from "./recorded-request.ts";
import { replayTargets, requestOfRun, type Replay } from "./replay.ts";
import { conditionOf, type Request } from "./request.ts";
import { outcomeOfRun } from "./runs.ts";
import { skippedTasksOf, type SkippedTask } from "./skipped-tasks.ts";
import { failedHooks, idleHandlers, replacedDefinitions, type TargetRemark } from "./target-remarks.ts";

export type TargetOutcome =
  | "ran"
  | "failed"
  | "upToDate"
  /** Its Inputs or Outputs were empty. */
  | "nothingToDo"
  /** Its result came from outside this instance's part of the log. */
  | "cached"
  | "conditionFalse"
  /** The target or task that would have called it had a false condition. */
  | "callerSkipped"
  | "notCalled"
  /** The build failed or ended before its turn. */
  | "stopped"
  | "unknown";

export interface TargetExplanation {
  name: string;
  ran: boolean;
  /** The log has no record of the target here: the answer follows from the sources. */
  inferred: boolean;
  outcome: TargetOutcome;
  /** From the entry target to this one. Empty if nothing asked for it. */
  chain: string[];
  /** The parts of its own condition, as written, that made it false. */
  falseParts: string[];
  links: ChainLink[];
  /** The node that records the run or the skip. */
  id?: string;
  place?: Place;
  /** Its own; for "callerSkipped", that of `blockedBy`. */
  condition?: ExplainedCondition;
  blockedBy?: string;
  /** Present if `blockedBy` ran, and the false condition is that of its task. */
  blockedTask?: string;
  /** For a target that nothing asked for, the targets that could have. */
  callers: string[];
  skippedTasks: SkippedTask[];
  remarks: TargetRemark[];
}

/** Undefined if the instance neither defines nor mentions the target. `row` picks one of several records. */
export function explainTarget(
  facts: InstanceFacts,
  name: string,
  row?: NodeId,
): TargetExplanation | undefined {
  const model = facts.model();
  const definition = model.named(name);
  const recorded = row && !wasBuiltBefore(facts.log, row) ? row : bestRowOf(facts, name);
  if (!recorded && !definition) return undefined;
  const found = recorded ? fromRecord(facts, model, recorded) : fromSources(facts, model, definition!);
  const { outcome, links = [], condition, callers = [], skippedTasks = [] } = found;
  return {
    name: definition?.name ?? facts.log.name(recorded),
    ran: outcome === "ran" || outcome === "failed",
    inferred: !recorded,
    chain: links.map((link) => link.target),
    falseParts: outcome === "conditionFalse" ? falsePartsOf(condition) : [],
    ...found,
    links,
    place: definition ? plainPlace(definition) : placeOf(facts.log, recorded),
    callers,
    skippedTasks,
    remarks: definition ? remarksOn(facts, definition, outcome) : [],
  };
}

function remarksOn(
  facts: InstanceFacts,
  definition: TargetDefinition,
  outcome: TargetOutcome,
): TargetRemark[] {
  const replaced = replacedDefinitions(facts, definition);
  if (outcome !== "notCalled") return replaced;
  return [...replaced, ...failedHooks(facts, definition), ...idleHandlers(facts, definition)];
}

type Finding = Pick<TargetExplanation, "outcome"> & Partial<TargetExplanation>;

/** A run says more than a skip, and a skip more than a result that was reused. */
function bestRowOf(facts: InstanceFacts, name: string): NodeId {
  const { log } = facts;
  const isWanted = isNamed(log, name);
  const rows = [...facts.rows.values()].flatMap((ofProject) => ofProject.filter(isWanted));
  const runs = rows.filter((row) => log.nodes.role(row) === Role.target);
  const didWork = (run: NodeId) => !log.nodes.has(run, Flag.upToDate);
  return (
    runs.find(didWork) ?? runs[0] ?? rows.find((row) => isSkippedByCondition(log, row)) ?? rows[0] ?? NO_NODE
  );
}

function requestOfSkip(facts: InstanceFacts, model: TargetModel, row: NodeId): Request | undefined {
  const skipped = model.ofRow(facts.log, row);
  return replayTargets(facts, model).requests.findLast(
    ({ definition, outcome, period }) =>
      definition === skipped && outcome === "skipped" && period.from <= row,
  );
}

function fromRecord(facts: InstanceFacts, model: TargetModel, row: NodeId): Finding {
  const { log } = facts;
  const isRun = log.nodes.role(row) === Role.target;
  const request = isRun
    ? (recordedRequestOf(facts, model, row) ?? requestOfRun(facts, model, row))
    : requestOfSkip(facts, model, row);
  const links = request ? linksOf(log, request) : recordedLinksOf(log, row);
  const common = { id: idOfNode(log, row), links };
  if (isRun) return { ...common, outcome: outcomeOfRun(log, row), skippedTasks: skippedTasksOf(facts, row) };
  const recorded = recordedConditionOf(log, row);
  if (!recorded) return { ...common, outcome: wasBuiltBefore(log, row) ? "cached" : "unknown" };
  return {
    ...common,
    outcome: "conditionFalse",
    condition: explainRecorded(recorded.raw, recorded.expanded),
  };
}

function fromSources(facts: InstanceFacts, model: TargetModel, definition: TargetDefinition): Finding {
  const replay = replayTargets(facts, model);
  const requests = replay.requests.filter((each) => each.definition === definition);
  const request = requests.find(({ outcome }) => outcome !== "stopped") ?? requests[0];
  if (!request) return fromCallers(facts, replay, definition);
  const links = linksOf(facts.log, request);
  if (request.outcome === "stopped") return { outcome: "stopped", links };
  if (definition.condition.trim() === "") return { outcome: "unknown", links };
  const condition = conditionOf(facts, request);
  return { outcome: condition.value === false ? "conditionFalse" : "unknown", links, condition };
}

function fromCallers(facts: InstanceFacts, replay: Replay, wanted: TargetDefinition): Finding {
  const callers = [...new Set(callersOf(facts.model(), wanted).map(({ caller }) => caller.name))];
  const outcome = replay.isExact && wanted.isExact ? "notCalled" : "unknown";
  return { outcome, callers, ...obstacleTo(facts, replay, wanted) };
}
