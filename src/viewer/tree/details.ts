/** Everything that the inspector says about one row. */

import { splitCommandLine } from "../../analysis/command-line.ts";
import { recordedConditionOf } from "../../analysis/history/recorded-condition.ts";
import { importanceNames } from "../../format/enums.ts";
import { folderOf, resolvePath } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { assignmentOf, noImportOf, placeOf, profileEntryOf, type Place } from "../../model/facts.ts";
import { idOfNode } from "../../model/ids.ts";
import { labelOf } from "../../model/labels.ts";
import { MessageMatcher } from "../../model/message-matcher.ts";
import { ROOT, type NodeId } from "../../model/node-table.ts";
import { evaluationOf, frameworkOf, propertyOf, requestedTargets } from "../../model/projects.ts";
import { NONE, refTo, type Ref } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import { causeOf, originalRunOf, targetNamed, wasBuiltBefore } from "../../model/targets.ts";
import { itemOf, propertyNameOf } from "../history/subjects.ts";
import type { Fact, NodeDetails } from "../types/index.ts";
import { fullTextOf } from "./copy.ts";
import { causeWordingOf, lineOf, pathOf } from "./lines.ts";

/** From this format on, a task's own event names its assembly. */
const TASK_ASSEMBLY_VERSION = 20;

export function detailsOf(log: BuildLog, ref: Ref): NodeDetails {
  const { name, value } = labelOf(log, ref);
  const details: NodeDetails = {
    line: lineOf(log, ref),
    path: pathOf(log, ref),
    text: name,
    value,
    fullText: fullTextOf(log, ref),
    facts: subjectFacts(log, ref),
    commandLines: [],
  };
  if (ref.entry !== NONE) return details;
  const { node } = ref;
  const startMs = log.startMs(node);
  if (!Number.isNaN(startMs)) details.startMs = startMs;
  if (!Number.isNaN(startMs) && log.isTimed(node) && !log.isUnfinished(node)) details.endMs = log.endMs(node);
  details.facts.push(...factsOf(log, node).filter((fact) => fact.text !== ""));
  details.origin = originOf(log, node);
  details.commandLines = commandLinesOf(log, node);
  return details;
}

/** The inspector offers a history or an explanation for the rows that have these facts. */
function subjectFacts(log: BuildLog, ref: Ref): Fact[] {
  const facts = [
    { label: "Property", text: propertyNameOf(log, ref) ?? "" },
    { label: "Item type", text: itemOf(log, ref)?.type ?? "" },
    { label: "Condition", text: recordedConditionOf(log, ref.node)?.raw.trim() ?? "" },
  ];
  return facts.filter((fact) => fact.text !== "");
}

/** The place in a source file that the node's record names. */
export function originOf(log: BuildLog, node: NodeId): Place | undefined {
  if (!log.hasRecord(node)) return undefined;
  const { file, line, column } = recordedPlaceOf(log, node);
  if (!file) return undefined;
  const project = log.projectOrEvaluation(node);
  const projectFile = log.record(node).text(Field.projectFile) || (project ? log.name(project) : "");
  // Tools such as CSC and MSBUILD give their own name where a diagnostic has no file.
  if (!/[\\/.]/.test(file)) return undefined;
  return { file: resolvePath(folderOf(projectFile), file), line, column };
}

function recordedPlaceOf(log: BuildLog, node: NodeId): Place {
  switch (log.nodes.role(node)) {
    case Role.project:
    case Role.evaluation:
      return { file: log.name(node), line: 0, column: 0 };
    case Role.assignment:
      return assignmentOf(log, node);
    case Role.profileEntry: {
      const { file, line } = profileEntryOf(log, node);
      return { file: file ?? "", line: line ?? 0, column: 0 };
    }
    case Role.addItem:
    case Role.removeItem: {
      // The record has the line, and its target has the file.
      const target = log.enclosing(node, Role.target);
      return { ...placeOf(log, node), file: target ? placeOf(log, target).file : "" };
    }
    default:
      return placeOf(log, node);
  }
}

function commandLinesOf(log: BuildLog, node: NodeId): string[][] {
  const candidates = log.nodes.role(node) === Role.task ? log.nodes.children(node) : [node];
  const commandLines = candidates.filter((each) => log.nodes.role(each) === Role.commandLine);
  return commandLines.map((each) => splitCommandLine(log.name(each)));
}

function factsOf(log: BuildLog, node: NodeId): Fact[] {
  if (node === ROOT) return [{ label: "Format", text: String(log.formatVersion) }];
  const host = log.isTimed(node)
    ? [{ label: "Node", text: log.host(node) > 0 ? String(log.host(node)) : "" }]
    : [];
  switch (log.nodes.role(node)) {
    case Role.project:
    case Role.evaluation:
      return [...projectFacts(log, node), ...host];
    case Role.target:
    case Role.skippedTarget:
      return [...targetFacts(log, node), ...host];
    case Role.task:
      return [{ label: "Assembly", text: taskAssemblyOf(log, node) }, ...host];
    case Role.noImport:
      return [{ label: "Not imported", text: noImportOf(log, node).reason }];
    case Role.import:
      return [{ label: "Written as", text: log.record(node).text(Field.unexpandedProject) }];
    case Role.error:
    case Role.warning:
    case Role.criticalMessage:
    case Role.message:
      return messageFacts(log, node);
    default:
      return [];
  }
}

function projectFacts(log: BuildLog, node: NodeId): Fact[] {
  const evaluation = evaluationOf(log, node);
  const facts: Fact[] = [
    { label: "Framework", text: frameworkOf(log, node) },
    { label: "Configuration", text: propertyOf(log, node, "Configuration") ?? "" },
    { label: "Platform", text: propertyOf(log, node, "Platform") ?? "" },
  ];
  if (evaluation === node) return facts;
  facts.push({ label: "Targets", text: requestedTargets(log, node) || "default targets" });
  if (evaluation)
    facts.push({
      label: "Evaluation",
      text: `id:${log.contextId(evaluation)}`,
      id: idOfNode(log, evaluation),
    });
  return facts;
}

function targetFacts(log: BuildLog, node: NodeId): Fact[] {
  const facts: Fact[] = [];
  const cause = causeOf(log, node);
  const project = log.enclosing(node, Role.project);
  const causer = project && targetNamed(log, project, cause.name);
  facts.push({
    label: causeWordingOf(cause.reason).words,
    text: cause.name,
    id: causer ? idOfNode(log, causer) : undefined,
  });
  if (log.nodes.role(node) === Role.skippedTarget) facts.push({ label: "Skipped", text: log.message(node) });
  const original = wasBuiltBefore(log, node) && originalRunOf(log, node);
  if (original)
    facts.push({
      label: "Original run",
      text: labelOf(log, refTo(original)).name,
      id: idOfNode(log, original),
    });
  return facts;
}

function taskAssemblyOf(log: BuildLog, task: NodeId): string {
  const first = log.nodes.firstChild(task);
  if (first && log.nodes.role(first) === Role.taskAssembly) return log.name(first);
  return log.formatVersion < TASK_ASSEMBLY_VERSION ? assemblyInEarlierMessage(log, task) : "";
}

/** A task gets no row for its assembly from a message that is stored whole, as all are in formats 11 and 12. */
function assemblyInEarlierMessage(log: BuildLog, task: NodeId): string {
  const matcher = new MessageMatcher(log.strings, ["taskFound"]);
  for (let node = task; node > ROOT; node--) {
    if (log.nodes.role(node) !== Role.message || !matcher.nameOf(log.nodes.name(node))) continue;
    const [name, assembly] = matcher.match(log.record(node))!.args;
    if (name.toLowerCase() === log.name(task).toLowerCase()) return assembly;
  }
  return "";
}

function messageFacts(log: BuildLog, node: NodeId): Fact[] {
  const event = log.event(node);
  const facts: Fact[] = [
    { label: "Category", text: event.subcategory ?? "" },
    { label: "Sender", text: event.senderName ?? "" },
    { label: "Help keyword", text: event.helpKeyword ?? "" },
  ];
  if (event.kind === "Message")
    facts.push({ label: "Importance", text: importanceNames[event.importance ?? 2] ?? "" });
  if (event.kind !== "LoggersRegistered") return facts;
  return event.loggers.map(({ name, parameters, outputPaths }) => ({
    label: "Logger",
    text: [name, parameters, ...outputPaths].filter(Boolean).join(" · "),
  }));
}
