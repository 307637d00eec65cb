import type { Crumb, NodeDetails } from "../../viewer/types/index.ts";

/** The nearest project or evaluation, which may be the row itself. */
export function ownerOf({ path, line }: NodeDetails): Crumb | undefined {
  return [...path, line].findLast(({ kind }) => kind === "project" || kind === "projectevaluation");
}
