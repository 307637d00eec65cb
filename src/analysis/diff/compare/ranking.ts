/** Puts results first, then what somebody probably changed, then what followed from that. */

import type { Both, Digest } from "../side.ts";
import { TOOL_PROPERTIES } from "../tools.ts";
import type { Category, Change, Occurrence, Rank } from "../types.ts";
import { Judge } from "./judge.ts";
import { steeringVariables } from "./variables.ts";

// prettier-ignore
const ORDER: Record<Rank, Category[]> = {
  result: ["outcome", "diagnostic"],
  cause: ["switch", "global", "tool", "file", "package", "property", "item", "metadata", "import", "project", "environment"],
  effect: [
    "command", "package", "property", "item", "metadata", "import", "project", "target", "task", "parameter", "file",
    "global", "environment",
  ],
};
const RANKS = Object.keys(ORDER);

/** Global properties, variables and tool versions are properties too, and are reported once. */
export function withoutEchoes(occurrences: Occurrence[]): Occurrence[] {
  const keyOf = ({ category, name, before, after }: Occurrence) => {
    const property = category === "tool" ? TOOL_PROPERTIES.get(name)! : name;
    return JSON.stringify([property.toLowerCase(), before, after]);
  };
  const sources = occurrences.filter(({ category }) => ["global", "environment", "tool"].includes(category));
  const reported = new Set(sources.map(keyOf));
  return occurrences.filter(
    (each) => each.category !== "property" || each.context || !reported.has(keyOf(each)),
  );
}

/** New errors, new warnings, then those that are gone. Shared files go first, and private names last. */
function weightOf({ category, name, before, after, projects }: Change): number {
  if (category === "file") return Number(projects.length > 0);
  if (category !== "diagnostic") return Number(name.startsWith("_"));
  return (after === null ? 2 : 0) + Number((after ?? before)!.startsWith("warning"));
}

export function ranked(changes: Change[], digests: Both<Digest>): Change[] {
  const variables = steeringVariables(changes, digests);
  const judge = new Judge(changes, digests, variables);
  const rankOf = (change: Change): Rank => {
    if (ORDER.result.includes(change.category)) return "result";
    return judge.isCause(change) ? "cause" : "effect";
  };
  const order =
    variables.size > 0
      ? { ...ORDER, cause: ["switch", "global", "tool", "environment", ...ORDER.cause] }
      : ORDER;
  const place = ({ rank, category }: Change) => 100 * RANKS.indexOf(rank) + order[rank].indexOf(category);
  const weight = (change: Change) => (variables.has(change.name.toLowerCase()) ? -1 : weightOf(change));
  return changes
    .map((change) => ({ ...change, rank: rankOf(change) }))
    .sort((a, b) => place(a) - place(b) || weight(a) - weight(b) || b.projects.length - a.projects.length);
}
