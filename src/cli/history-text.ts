/** The readable form of `property` and `target`. */

import { joinLines } from "../format/shorten.ts";
import type {
  ExplainedCondition,
  PropertyAnswer,
  PropertyStep,
  TargetAnswer,
} from "../viewer/types/history.ts";
import type { ProjectInstance } from "../viewer/types/sources.ts";

export function describeProject({ project, framework, restore }: ProjectInstance): string {
  const tags = [framework, restore ? "restore" : ""].filter(Boolean);
  return tags.length > 0 ? `${project} (${tags.join(", ")})` : project;
}

const shown = (value: string | null) => (value === null ? "unknown" : JSON.stringify(joinLines(value)));

function at({ file, line }: { file: string | null; line: number | null }): string {
  return line ? `${file}:${line}` : (file ?? "");
}

const origins: Record<PropertyStep["origin"], string> = {
  global: "a global property",
  environment: "from the environment",
  msbuild: "set by MSBuild itself",
  unknown: "the log does not say where",
  evaluation: "",
  target: "",
  task: "",
};

function* describeStep(step: PropertyStep): Iterable<string> {
  const remarks = [
    at(step) || origins[step.origin],
    step.task && `output of ${step.task}`,
    step.target && `in target ${step.target}`,
    step.inferred && "inferred",
  ];
  yield `    ${shown(step.value)}  ${remarks.filter(Boolean).join(", ")}`;
  for (const { name, value } of step.madeFrom) yield `      from $(${name}) = ${shown(value)}`;
  for (const place of step.candidates ?? []) yield `      perhaps at ${at(place)}`;
}

export function* describeProperty(answers: PropertyAnswer[]): Iterable<string> {
  for (const answer of answers) {
    yield describeProject(answer);
    yield `  ${answer.name} ${answer.history.length > 0 ? `= ${shown(answer.value)}` : "is not set"}`;
    for (const step of answer.history) yield* describeStep(step);
    for (const read of answer.earlyReads)
      yield `    read as ${shown(read.value)} before the last write, at ${at(read)}`;
    for (const write of answer.unusedWrites) {
      yield `    not set at ${at(write)}: ${write.reason === "global" ? "a global property wins" : "a condition rules it out"}`;
      if (write.condition) yield* describeCondition(write.condition, "      ");
    }
  }
}

function* describeCondition({ raw, parts }: ExplainedCondition, indent: string): Iterable<string> {
  yield `${indent}Condition: ${joinLines(raw)}`;
  for (const part of parts) {
    const expansion = part.expanded === part.raw ? "" : `  was  ${joinLines(part.expanded)}`;
    const value = String(part.value ?? "unknown").padEnd(7);
    yield `${indent}  ${value} ${joinLines(part.raw)}${expansion}${part.deduced ? "  (deduced)" : ""}`;
  }
}

const marks = {
  entry: "",
  dependsOn: "",
  initial: " (initial)",
  before: " (before)",
  after: " (after)",
  callTarget: " (called)",
  onError: " (on error)",
};

function describeLink({ target, via, afterStep }: TargetAnswer["links"][number]): string {
  return target + (afterStep ? " (after a step)" : marks[via]);
}

export function* describeTarget(answers: TargetAnswer[]): Iterable<string> {
  for (const answer of answers) {
    const { links, place, condition, callers } = answer;
    yield describeProject(answer);
    yield `  ${answer.name}: ${answer.summary}${answer.inferred ? " (inferred from the sources)" : ""}`;
    if (place?.file) yield `  Defined at: ${at(place)}`;
    if (links.length > 0) yield `  Chain: ${links.map(describeLink).join(" > ")}`;
    else if (callers.length > 0) yield `  It would run with: ${callers.join(", ")}`;
    for (const remark of answer.remarks) yield `  ${remark.text} See ${at(remark.place)}`;
    if (condition) yield* describeCondition(condition, "  ");
    for (const task of answer.skippedTasks) {
      yield `  Task ${task.name} was skipped${task.inferred ? " (inferred)" : ""}`;
      yield* describeCondition(task.condition, "    ");
    }
  }
}
