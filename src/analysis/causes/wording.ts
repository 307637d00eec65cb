/** Pieces of sentences that several causes share. */

import type { ExplainedCondition } from "../conditions/explain.ts";
import type { PropertyStep } from "../history/property.ts";
import { quoteLine } from "../tool-output.ts";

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
