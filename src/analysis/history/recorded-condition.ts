import { SkipReason } from "../../format/enums.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { noImportOf } from "../../model/facts.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";

export interface RecordedCondition {
  /** The target, task or import that was skipped. */
  name: string;
  raw: string;
  expanded: string;
}

const createSkipMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["taskSkipped", "targetConditionFalse"]);

/** The false condition that a node records, if it is a skipped target, task or import. */
export function recordedConditionOf(log: BuildLog, node: NodeId): RecordedCondition | undefined {
  const role = log.nodes.role(node);
  if (role === Role.noImport) {
    const { project, condition } = noImportOf(log, node);
    return condition && { name: project, ...condition };
  }
  if (role !== Role.message && !isSkippedByCondition(log, node)) return undefined;
  const record = log.record(node);
  const raw = record.text(Field.condition);
  if (raw)
    return { name: record.text(Field.targetName), raw, expanded: record.text(Field.evaluatedCondition) };
  const args = log.memo(createSkipMatcher).match(record)?.args;
  return args && { name: args[0], raw: args[1], expanded: args[2] };
}

export function isSkippedByCondition({ nodes }: BuildLog, node: NodeId): boolean {
  return nodes.role(node) === Role.skippedTarget && nodes.content(node) === SkipReason.falseCondition;
}
