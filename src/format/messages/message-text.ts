/** The text of an event, rebuilt as MSBuild does where the log leaves it out. */

import { loadingContextNames, SkipReason } from "../enums.ts";
import type { EventKind, EventOf, LogEvent } from "../layouts.ts";
import { conflictDetailsText, conflictWarningText, searchTraceText } from "./assembly-text.ts";
import { formatComposite } from "./composite.ts";
import { parameterText } from "./parameter-text.ts";

/** MSBuild's reader ignores the text that these store. */
const alwaysRebuilt = new Set<EventKind>([
  "TaskCommandLine",
  "ProjectEvaluationStarted",
  "ProjectEvaluationFinished",
  "UninitializedPropertyRead",
  "TaskParameter",
  "ResponseFileUsed",
  "LoggersRegistered",
  "AssemblyLoad",
  "BuildCheckTracing",
  "BuildSubmissionStarted",
  "AssemblyResolutionSearchTrace",
  "AssemblyConflictDependencyDetails",
  "AssemblyConflictWarning",
]);

export function messageOf(event: LogEvent): string {
  if (event.message === null || event.message === undefined || alwaysRebuilt.has(event.kind))
    return rebuild(event);
  return event.arguments?.length ? formatComposite(event.message, event.arguments) : event.message;
}

function rebuild(event: LogEvent): string {
  switch (event.kind) {
    case "ProjectStarted": {
      const targets = event.targetNames ? `${event.targetNames} target(s)` : "default targets";
      return `Project "${projectName(event)}" (${targets}):`;
    }
    case "ProjectFinished":
      return `Done building project "${projectName(event)}"${ending(event)}`;
    case "TargetStarted":
      return targetStartedText(event);
    case "TargetFinished":
      return `Done building target "${event.targetName ?? ""}" in project "${projectName(event)}"${ending(event)}`;
    case "TaskStarted":
      return `Task "${event.taskName ?? ""}"`;
    case "TaskFinished":
      return `Done executing task "${event.taskName ?? ""}"${ending(event)}`;
    case "TaskCommandLine":
      return event.commandLine ?? "";
    case "ProjectEvaluationStarted":
      return `Evaluation started ("${event.projectFile ?? ""}")`;
    case "ProjectEvaluationFinished":
      return `Evaluation finished ("${event.projectFile ?? ""}")`;
    case "TargetSkipped":
      return targetSkippedText(event);
    case "PropertyReassignment":
      return formatComposite(REASSIGNMENT_TEMPLATE, [
        event.propertyName,
        event.newValue,
        event.previousValue,
        placeOf(event, event.location),
      ]);
    case "UninitializedPropertyRead":
      return `Read uninitialized property "${event.propertyName ?? ""}"`;
    case "PropertyInitialValueSet":
      return formatComposite(INITIAL_VALUE_TEMPLATE, [
        event.propertyName,
        event.propertyValue,
        placeOf(event, event.propertySource),
      ]);
    case "TaskParameter":
      return parameterText(event);
    case "LoggersRegistered":
      return loggersText(event);
    case "AssemblyLoad":
      return assemblyLoadText(event);
    case "AssemblyResolutionSearchTrace":
      return searchTraceText(event);
    case "AssemblyConflictDependencyDetails":
      return conflictDetailsText(event);
    case "AssemblyConflictWarning":
      return conflictWarningText(event);
    default:
      return "";
  }
}

export const REASSIGNMENT_TEMPLATE = 'Property reassignment: $({0})="{1}" (previous value: "{2}") at {3}';
export const INITIAL_VALUE_TEMPLATE = 'Property initial value: $({0})="{1}" Source: {2}';

/** As MSBuild does it on Linux and macOS, where a backslash separates nothing. */
function projectName(event: LogEvent): string {
  const path = event.projectFile ?? "";
  return path.slice(path.lastIndexOf("/") + 1);
}

function ending(event: { succeeded: boolean }): string {
  return event.succeeded ? "." : " -- FAILED.";
}

/** From format 25 the place is in the common fields. */
function placeOf(event: LogEvent, stored: string | null): string | null {
  return event.file ? `${event.file} (${event.line ?? 0},${event.column ?? 0})` : stored;
}

function targetStartedText(event: EventOf<"TargetStarted">): string {
  const project = event.projectFile ?? "";
  const file = event.targetFile ?? "";
  const isSameFile = project.toUpperCase() === file.toUpperCase();
  const place = isSameFile ? `in project "${project}"` : `in file "${file}" from project "${project}"`;
  const cause = event.parentTarget ? `target "${event.parentTarget}" depends on it` : "entry point";
  return `Target "${event.targetName ?? ""}" ${place} (${cause}):`;
}

/** Format 13 has the facts but not yet the reason. */
export function skipReasonOf(event: EventOf<"TargetSkipped">): number {
  if (event.skipReason !== SkipReason.none) return event.skipReason;
  if (event.condition !== null) return SkipReason.falseCondition;
  return event.originallySucceeded ? SkipReason.builtSuccessfully : SkipReason.builtUnsuccessfully;
}

function targetSkippedText(event: EventOf<"TargetSkipped">): string {
  const name = event.targetName ?? "";
  const reason = skipReasonOf(event);
  switch (reason) {
    case SkipReason.builtSuccessfully:
    case SkipReason.builtUnsuccessfully:
      return `Target "${name}" skipped. Previously built ${event.originallySucceeded ? "" : "un"}successfully.`;
    case SkipReason.upToDate:
      return `Skipping target "${name}" because all output files are up-to-date with respect to the input files.`;
    case SkipReason.falseCondition: {
      const condition = `(${event.condition ?? ""}) was evaluated as (${event.evaluatedCondition ?? ""})`;
      return `Target "${name}" skipped, due to false condition; ${condition}.`;
    }
    default:
      return String(reason);
  }
}

function loggersText(event: EventOf<"LoggersRegistered">): string {
  return event.loggers
    .filter((logger) => logger.outputPaths.length > 0)
    .map((logger) => `${logger.name ?? ""} wrote to: ${logger.outputPaths.join(", ")}`)
    .join("; ");
}

function assemblyLoadText(event: EventOf<"AssemblyLoad">): string {
  const during = loadingContextNames[event.loadingContext] ?? event.loadingContext;
  const initiator = event.initiator === null ? "" : ` (${event.initiator})`;
  const context = event.appDomain ?? "[Default]";
  const facts = `location: ${event.assemblyPath ?? ""}, MVID: ${event.mvid}, AssemblyLoadContext: ${context}`;
  return `Assembly loaded during ${during}${initiator}: ${event.assemblyName ?? ""} (${facts})`;
}
