/** A program has no `Main` because it has no code at all, as when only its project file was copied into a container. */

import type { NodeId } from "../../model/node-table.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { parameterValues } from "../tasks.ts";
import { isGenerated } from "./listed-files.ts";
import { chosenStepOf } from "./setting-origins.ts";
import { describeSetting } from "./wording.ts";

export const NO_MAIN = "CS5001";
const DEFAULT_ITEMS = ["EnableDefaultItems", "EnableDefaultCompileItems"];

export function explainNoSources(facts: InstanceFacts, task: NodeId): string | undefined {
  const sources = parameterValues(facts.log, task, "Sources");
  if (sources.length === 0 || !sources.every((path) => isGenerated(facts, path))) return undefined;
  const fact = "The compiler got no source file but the generated ones.";
  for (const name of DEFAULT_ITEMS) {
    const step = chosenStepOf(facts, name);
    if (step?.value.toLowerCase() === "false") return `${fact} ${describeSetting(name, step)}`;
  }
  return `${fact} See that the sources are in the project's folder when it is built.`;
}
