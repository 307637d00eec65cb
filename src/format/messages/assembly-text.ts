/** The text of ResolveAssemblyReference's structured records. The mixed line endings are MSBuild's. */

import type { AssemblyReference, SearchAttempt } from "../compounds.ts";
import { AttemptResult, LossReason } from "../enums.ts";
import type { EventOf } from "../layouts.ts";

type SearchTrace = EventOf<"AssemblyResolutionSearchTrace">;

function quoted(text: string | null): string {
  return `"${text ?? ""}"`;
}

function indented(spaces: number, text: string): string {
  return " ".repeat(spaces) + text;
}

export function searchTraceText(trace: SearchTrace): string {
  const lines: string[] = [];
  let searchPath: string | null = null;
  for (const attempt of trace.attempts) {
    if (attempt.searchPath !== searchPath) lines.push(...searchPathLines(attempt));
    searchPath = attempt.searchPath;
    const verdict = verdictOf(attempt, trace);
    if (verdict) lines.push(verdict);
  }
  return lines.map((line) => indented(8, line)).join("\n");
}

function searchPathLines({ searchPath, parentAssembly, isAssemblyFoldersEx }: SearchAttempt): string[] {
  const origin = parentAssembly === null ? "" : ` (added by referencing assembly ${quoted(parentAssembly)})`;
  const heading = `For SearchPath ${quoted(searchPath)}${origin}.`;
  return isAssemblyFoldersEx ? [heading, "Considered AssemblyFoldersEx locations."] : [heading];
}

function verdictOf(attempt: SearchAttempt, trace: SearchTrace): string | undefined {
  const file = quoted(attempt.fileName);
  switch (attempt.result) {
    case AttemptResult.fileNotFound:
      return attempt.isAssemblyFoldersEx ? undefined : `Considered ${file}, but it didn't exist.`;
    case AttemptResult.otherName:
      return (
        `Considered ${file},\r\n\t\t\tbut its name ${quoted(attempt.assemblyName)}\r\n\t\t\t` +
        `didn't match the expected name ${quoted(trace.requestedAssembly)}.`
      );
    case AttemptResult.notAnAssembly:
      return `Considered ${file}, which existed but did not appear to be a valid .NET assembly.`;
    case AttemptResult.notInGac:
      return `Considered ${file}, which was not found in the GAC.`;
    case AttemptResult.notAFileName:
      if (attempt.isAssemblyFoldersEx) return undefined;
      return `Considered treating ${file} as a file name, but it didn't exist.`;
    case AttemptResult.otherArchitecture:
      return (
        `Considered ${file}, which existed but had a processor architecture ${quoted(attempt.architecture)} ` +
        `which does not match the targeted processor architecture ${quoted(trace.targetArchitecture)}.`
      );
    default:
      return undefined;
  }
}

export function conflictDetailsText(conflict: {
  victor: AssemblyReference;
  victim: AssemblyReference;
}): string {
  const lines = [
    ...referenceLines(conflict.victor, "depend on"),
    ...referenceLines(conflict.victim, "depend on or have been unified to"),
  ];
  return lines.join("\n");
}

function referenceLines(reference: AssemblyReference, relation: string): string[] {
  const heading = `References which ${relation} ${quoted(reference.fusionName)} [${reference.fullPath ?? ""}].`;
  const lines = [indented(4, heading)];
  if (reference.isPrimary && !reference.isResolved) {
    const include = quoted(reference.unresolvedItemSpec);
    lines.push(indented(8, `Unresolved primary reference with an item include of ${include}.`));
  }
  const ownSource = reference.isPrimary && reference.isResolved ? [reference] : [];
  for (const { fullPath, sourceItems } of [...ownSource, ...reference.dependees]) {
    lines.push(indented(8, fullPath ?? ""));
    lines.push(indented(10, `Project file item includes which caused reference ${quoted(fullPath)}.`));
    for (const item of sourceItems) lines.push(indented(12, item ?? ""));
  }
  return lines;
}

export function conflictWarningText(event: EventOf<"AssemblyConflictWarning">): string {
  const victor = quoted(event.victor.fusionName);
  const victim = quoted(event.victim.fusionName);
  const lines = [
    `Found conflicts between different versions of ${quoted(event.simpleName)} that could not be resolved.\r\n` +
      `There was a conflict between ${victor} and ${victim}.`,
  ];
  if (event.lossReason === LossReason.lowerVersion) {
    lines.push(indented(4, `${victor} was chosen because it had a higher version.`));
  } else if (event.lossReason === LossReason.notPrimary) {
    lines.push(indented(4, `${victor} was chosen because it was primary and ${victim} was not.`));
  } else if (event.lossReason === LossReason.insoluble && !event.victim.isPrimary) {
    lines.push(
      `MSB3243: No way to resolve conflict between ${victor} and ${victim}. Choosing ${victor} arbitrarily.`,
    );
  }
  return [...lines, conflictDetailsText(event)].join("\n");
}
