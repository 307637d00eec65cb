/** What a node looks like on one line. */

import { withoutColours } from "../../format/colours.ts";
import { BuildReason, SkipReason } from "../../format/enums.ts";
import { fileName } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { entryCount } from "../../model/entries.ts";
import { placeOf, profileEntryOf, type Place } from "../../model/facts.ts";
import { idOf, idOfNode } from "../../model/ids.ts";
import { isIdleTarget } from "../../model/indexing/idle-targets.ts";
import type { KindName } from "../../model/kinds.ts";
import { labelOf, type Label } from "../../model/labels.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import type { NodeId } from "../../model/node-table.ts";
import { evaluationOf, frameworkOf, isRestore, propertyOf, requestedTargets } from "../../model/projects.ts";
import { ancestorsOf, kindOf, NONE, refTo, type Ref } from "../../model/refs.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import { causeOf, originalRunOf, targetNamed, wasBuiltBefore } from "../../model/targets.ts";
import { plainTaskName } from "../../model/task-names.ts";
import type { Crumb, Link, NodeLine } from "../types/index.ts";

const MAX_LINE_LENGTH = 260;
const TICKS_PER_MS = 10_000;
const KINDS_OF_OUTPUT: KindName[] = ["message", "criticalbuildmessage", "warning", "error"];

export function oneLine(text: string): string {
  const start = /^\s*[\r\n]\s*/.exec(text.slice(0, MAX_LINE_LENGTH))?.[0].length ?? 0;
  const line = /^[^\r\n]*/.exec(text.slice(start, start + MAX_LINE_LENGTH))![0];
  return start + line.length < text.trimEnd().length ? `${line}…` : line;
}

/** Colours only get in the way of a tool's output. In a name or a value they are a fault that has to show. */
export function rowText(kind: KindName, text: string): string {
  return oneLine(KINDS_OF_OUTPUT.includes(kind) ? withoutColours(text) : text);
}

export function lineOf(log: BuildLog, ref: Ref): NodeLine {
  const label = labelOf(log, ref);
  const kind = kindOf(log, ref);
  const line: NodeLine = {
    id: idOf(log, ref),
    kind,
    text: rowText(kind, label.name),
    badges: [],
    errors: 0,
    warnings: 0,
    failed: false,
    dim: false,
  };
  if (label.value !== undefined) line.value = oneLine(label.value);
  if (ref.entry !== NONE) return line;
  const { node } = ref;
  Object.assign(line, particularsOf(log, node, label));
  line.errors = log.nodes.errorsBelow(node);
  line.warnings = log.nodes.warningsBelow(node);
  line.failed ||= log.nodes.has(node, Flag.failed);
  if (log.isTimed(node)) line.durationMs = log.durationMs(node);
  if (log.isUnfinished(node)) line.badges.push("unfinished");
  return line;
}

export function crumbOf(log: BuildLog, ref: Ref): Crumb {
  const kind = kindOf(log, ref);
  return { id: idOf(log, ref), kind, text: rowText(kind, labelOf(log, ref).name) };
}

export function pathOf(log: BuildLog, ref: Ref): Crumb[] {
  return ancestorsOf(log, ref).map((ancestor) => crumbOf(log, ancestor));
}

/** Project (or evaluation) › target › task around a node, itself included. */
export function ownersOf(log: BuildLog, node: NodeId): Crumb[] {
  const owners = [
    log.projectOrEvaluation(node),
    log.enclosing(node, Role.target),
    log.enclosing(node, Role.task),
  ];
  return owners.filter((owner) => owner > 0).map((owner) => ownerCrumbOf(log, owner));
}

/** A project that targets several frameworks is built once for each, so the name alone would not say which. */
function ownerCrumbOf(log: BuildLog, owner: NodeId): Crumb {
  const crumb = crumbOf(log, refTo(owner));
  const isInnerBuild = owner === log.projectOrEvaluation(owner) && propertyOf(log, owner, "TargetFrameworks");
  const framework = isInnerBuild && propertyOf(log, owner, "TargetFramework");
  return framework ? { ...crumb, text: `${crumb.text} (${framework})` } : crumb;
}

function particularsOf(log: BuildLog, node: NodeId, label: Label): Partial<NodeLine> {
  switch (log.nodes.role(node)) {
    case Role.project:
    case Role.evaluation:
      return projectParticulars(log, node);
    case Role.target:
    case Role.skippedTarget:
      return targetParticulars(log, node);
    case Role.task:
      return { detail: plainTaskName(label.name) === "message" ? messageTaskText(log, node) : undefined };
    case Role.scalarParameter:
      return { detail: outputParameterName(log, node, label) };
    case Role.outputList:
      return { detail: outputParameterName(log, node, label), count: entryCount(log, node) };
    case Role.addItem:
    case Role.removeItem:
    case Role.inputList:
    case Role.itemGroup:
    case Role.folder:
    case Role.propertyFolder:
    case Role.propertyHeading:
      return listParticulars(log, node);
    case Role.import:
      return { detail: positionText(placeOf(log, node)) };
    case Role.noImport:
      return { detail: oneLine(`${positionText(placeOf(log, node))} ${label.more?.[0]}`.trim()), dim: true };
    case Role.error:
    case Role.warning:
    case Role.criticalMessage:
    case Role.message:
      return messageParticulars(log, node);
    case Role.entryTarget:
      return {
        link: linkTo(log, targetNamed(log, log.enclosing(node, Role.project), label.name), "go to target"),
      };
    case Role.profileEntry: {
      const { inclusiveTicks, hits } = profileEntryOf(log, node);
      const badges = hits > 1 ? [`${hits} hits`] : [];
      return {
        detail: oneLine(label.more?.[0] ?? ""),
        durationMs: Number(inclusiveTicks) / TICKS_PER_MS,
        badges,
      };
    }
    default:
      return {};
  }
}

function linkTo(log: BuildLog, node: NodeId, text: string, meaning?: string): Link | undefined {
  return node ? { id: idOfNode(log, node), text, meaning } : undefined;
}

function projectParticulars(log: BuildLog, node: NodeId): Partial<NodeLine> {
  const badges = [frameworkOf(log, node), isRestore(log, node) ? "restore" : ""].filter(Boolean);
  const evaluation = evaluationOf(log, node);
  if (evaluation === node) return { badges, detail: `id:${log.contextId(node)}` };
  const targets = requestedTargets(log, node);
  const rows = log.targetsOf(node);
  const isCached = rows.length > 0 && rows.every((target) => wasBuiltBefore(log, target));
  return {
    badges: isCached ? [...badges, "cached"] : badges,
    detail: targets ? oneLine(`→ ${targets}`) : undefined,
    link: evaluation
      ? linkTo(log, evaluation, `id:${log.contextId(evaluation)}`, "The project's evaluation")
      : undefined,
    dim: isCached,
  };
}

const skipBadges: Record<number, string> = {
  [SkipReason.builtSuccessfully]: "already built",
  [SkipReason.builtUnsuccessfully]: "failed before",
  [SkipReason.upToDate]: "up to date",
  [SkipReason.falseCondition]: "condition false",
};

const causeWordings: Record<number, { arrow: string; words: string }> = {
  [BuildReason.beforeTargets]: { arrow: "↓", words: "Runs before" },
  // MSBuild names the parent of the hooked target, and not that one.
  [BuildReason.afterTargets]: { arrow: "↑", words: "Runs after a step of" },
};

/** How a target's row and the inspector name the target that made it run. */
export function causeWordingOf(reason: number) {
  return causeWordings[reason] ?? { arrow: "→", words: "Needed by" };
}

function targetParticulars(log: BuildLog, node: NodeId): Partial<NodeLine> {
  const { nodes } = log;
  const isUpToDate = nodes.has(node, Flag.upToDate);
  const badges = isUpToDate ? [skipBadges[SkipReason.upToDate]] : [];
  if (nodes.role(node) === Role.skippedTarget) badges.push(skipBadges[nodes.content(node)] ?? "skipped");
  const dim = isUpToDate || isIdleTarget(log, node);
  if (wasBuiltBefore(log, node)) {
    const link = linkTo(log, originalRunOf(log, node), "original run");
    return { badges, dim, link, detail: link ? undefined : "from the result cache" };
  }
  const cause = causeOf(log, node);
  if (!cause.name) return { badges, dim };
  const { arrow, words } = causeWordingOf(cause.reason);
  const name = oneLine(cause.name);
  const text = `${arrow} ${name}`;
  const project = log.enclosing(node, Role.project);
  const link = linkTo(log, project && targetNamed(log, project, cause.name), text, `${words} ${name}`);
  return { badges, dim, link, detail: link ? undefined : text };
}

function messageTaskText(log: BuildLog, task: NodeId): string | undefined {
  const message = log.nodes.children(task).findLast((child) => log.nodes.role(child) === Role.message);
  return message && rowText("message", log.message(message));
}

function outputParameterName(log: BuildLog, node: NodeId, label: Label): string | undefined {
  const parameter = log.record(node).text(Field.parameterName);
  return parameter && parameter !== label.name ? `from ${parameter}` : undefined;
}

function listParticulars(log: BuildLog, node: NodeId): Partial<NodeLine> {
  const children = log.nodes.children(node).length;
  const entries = entryCount(log, node);
  const folder = log.nodes.folder(node);
  if (folder === Folder.idleTargets) return { text: `${children} targets that did nothing`, dim: true };
  // Their rows count their diagnostics anyway.
  if (folder === Folder.errors || folder === Folder.warnings) return {};
  if (folder === Folder.properties) return entries > 0 ? { count: entries } : {};
  return { count: children + entries };
}

const createChatterMatcher = (log: BuildLog) =>
  new MessageMatcher(log.strings, ["taskSkipped", "taskFound", "taskFoundInFactory"]);

function messageParticulars(log: BuildLog, node: NodeId): Partial<NodeLine> {
  const code = log.record(node).text(Field.code) || undefined;
  const place = placeOf(log, node);
  const isDiagnostic = code !== undefined || log.nodes.role(node) !== Role.message;
  return {
    code,
    detail: isDiagnostic && place.file ? oneLine(fileName(place.file) + positionText(place)) : undefined,
    dim: log.memo(createChatterMatcher).nameOf(log.nodes.name(node)) !== undefined,
  };
}

export function positionText({ line, column }: Place): string {
  if (line <= 0) return "";
  return column > 0 ? `(${line},${column})` : `(${line})`;
}
