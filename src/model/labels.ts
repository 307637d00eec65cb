/** The words of each row. The tree shows them, Copy copies them and a search looks in them. */

import type { LogEvent } from "../format/layouts.ts";
import { fileName } from "../format/paths.ts";
import { Field } from "../format/plans.ts";
import type { BuildLog } from "./build-log.ts";
import { entryName, itemMetadata, itemsOf, propertyValue } from "./entries.ts";
import { assignmentOf, diagnosticOf, noImportOf, profileEntryOf, textPropertyOf } from "./facts.ts";
import { entryTargetNames } from "./indexing/project-state.ts";
import type { NodeId } from "./node-table.ts";
import { evaluationOf, frameworkOf, requestedTargets } from "./projects.ts";
import { NONE, type Ref } from "./refs.ts";
import { Flag, folderTitles, Role } from "./roles.ts";

export interface Label {
  name: string;
  value?: string;
  /** Further words that a search finds the row by. */
  more?: string[];
  /** A diagnostic's or message's code. A search finds the row by it too. */
  code?: string;
}

export function labelOf(log: BuildLog, ref: Ref): Label {
  const { node, entry, metadata } = ref;
  const { strings } = log;
  if (entry === NONE) return labelOfNode(log, node);
  if (metadata !== NONE) {
    const [name, value] = log.lists.pairs(itemMetadata(log, node, entry))[metadata];
    return { name: name ?? "", value: value ?? "" };
  }
  const name = strings.text(entryName(log, node, entry));
  return log.nodes.has(node, Flag.hasItems)
    ? { name }
    : { name, value: strings.text(propertyValue(log, node, entry)) };
}

function labelOfNode(log: BuildLog, node: NodeId): Label {
  switch (log.nodes.role(node)) {
    case Role.build:
      return { name: buildTitle(log) };
    case Role.project:
    case Role.evaluation:
      return { name: fileName(log.name(node)), more: projectWords(log, node) };
    case Role.folder:
      return { name: folderTitles[log.nodes.folder(node)!] };
    case Role.propertyFolder:
      return { name: log.name(node) || assignmentOf(log, node).name };
    case Role.scalarParameter:
      return { name: log.name(node), value: itemsOf(log, node)[0].spec };
    case Role.textProperty:
      return textPropertyOf(log, node);
    case Role.commandLine:
      return { name: "CommandLineArguments", value: log.name(node) };
    case Role.taskAssembly:
      return { name: "Assembly", value: log.name(node) };
    case Role.environmentVariable:
    case Role.environmentRead:
      return { name: log.name(node), value: log.message(node) };
    case Role.extendedData:
      return { name: log.name(node), value: log.event(node).extended?.data ?? "" };
    case Role.noImport: {
      const { project, reason } = noImportOf(log, node);
      return { name: project, more: [reason] };
    }
    case Role.error:
    case Role.warning: {
      const { message, code, file, projectFile } = diagnosticOf(log, node);
      return { name: message, code, more: [file, projectFile] };
    }
    case Role.message:
    case Role.criticalMessage:
    case Role.assignment:
    case Role.propertyHeading:
      return messageLabel(log, node);
    case Role.entryTarget:
      return { name: entryTargetNames(log.name(node))[log.nodes.content(node)] };
    case Role.profileEntry:
      return profileLabel(log, node);
    default:
      return { name: log.name(node) };
  }
}

function buildTitle(log: BuildLog): string {
  if (log.succeeded === null) return "Build";
  if (log.wasCancelled && !log.succeeded) return "Build cancelled";
  return log.succeeded ? "Build succeeded" : "Build failed";
}

function projectWords(log: BuildLog, node: NodeId): string[] {
  const evaluation = evaluationOf(log, node);
  return [
    frameworkOf(log, node),
    requestedTargets(log, node),
    evaluation ? `id:${log.contextId(evaluation)}` : "",
  ];
}

function messageLabel(log: BuildLog, node: NodeId): Label {
  const text = log.message(node) || textOfSilentEvent(log.event(node));
  const name = log.nodes.has(node, Flag.nested) ? text.trimStart() : text;
  const code = log.record(node).text(Field.code);
  return code ? { name, code } : { name };
}

/** MSBuild has no sentence for these. */
function textOfSilentEvent(event: LogEvent): string {
  switch (event.kind) {
    case "BuildSubmissionStarted":
      return `Build request: ${event.entryProjects.join(", ")} (${event.targetNames.join(";") || "default targets"})`;
    case "LoggersRegistered":
      return `Loggers: ${event.loggers.map((logger) => logger.name).join(", ")}`;
    case "ResponseFileUsed":
      return `Response file: ${event.responseFilePath ?? ""}`;
    case "GeneratedFileUsed":
      return `Generated file: ${event.filePath ?? ""}\n${event.content ?? ""}`;
    case "BuildCheckTracing":
      return "BuildCheck timings, in ticks of 100 ns";
    case "BuildCheckAcquisition":
      return `BuildCheck loaded from ${event.acquisitionPath ?? ""} for ${event.projectPath ?? ""}`;
    case "MSBuildServerLifecycle":
      return `MSBuild Server, process ${event.processId}: ${event.reason ?? event.reasonCode ?? event.lifecycleKind}`;
    case "Message":
      return "";
    default:
      return event.kind;
  }
}

function profileLabel(log: BuildLog, node: NodeId): Label {
  const entry = profileEntryOf(log, node);
  const place =
    entry.file && entry.line !== null ? `${fileName(entry.file)}:${entry.line}` : fileName(entry.file ?? "");
  return {
    name: place || entry.passDescription?.trim() || "Evaluation",
    more: [entry.elementDescription ?? entry.elementName ?? ""],
  };
}
