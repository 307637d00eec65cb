/** Pieces of sentences that several causes share. */

import { isToolsetFile } from "../../format/paths.ts";
import type { ExplainedCondition } from "../conditions/explain.ts";
import type { PropertyStep } from "../history/property.ts";
import { quoteLine } from "../tool-output.ts";

/** Whether the value is the user's, and not a default of the SDK. */
export function isChosen({ origin, file }: PropertyStep): boolean {
  return file ? !isToolsetFile(file) : origin === "global" || origin === "environment";
}

export function describeSetting(name: string, step: PropertyStep): string {
  return `${name} is ${quoteLine(step.value)}.${describeOrigin(step)}`;
}

/** For a single value that was refused. White space around it is a fault that does not show. */
export function describeBadValue(name: string, step: PropertyStep): string {
  const value = step.value.trim();
  if (value === step.value || value.includes(";")) return describeSetting(name, { ...step, value });
  return `${name} has white space around ${quoteLine(value)}, which MSBuild keeps.${describeOrigin(step)}`;
}

/** A sentence with a space before it, or nothing where the log does not tell. */
export function describeOrigin(step: PropertyStep | undefined): string {
  if (step?.origin === "global") return " That is a global property of this build.";
  if (step?.origin === "environment") return " That is set by an environment variable.";
  return step?.file && step.line ? ` That is set at ${step.file}(${step.line}).` : "";
}

export function quoteCondition({ raw, expanded }: ExplainedCondition): string {
  const written = raw.trim().replace(/\s+/g, " ");
  // The values stay as they are, or a report would not know a secret among them.
  return quoteLine(raw === expanded ? written : `${written}, that is ${expanded.trim()}`);
}

export function joined(sentences: (string | false | undefined)[]): string | undefined {
  return sentences.filter(Boolean).join(" ") || undefined;
}
