/** An Error task of a project or a package does not say where the settings that set it off come from. */

import { isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { placeOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertiesIn } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { sourceOfTask } from "../history/target-elements.ts";
import { parameterOf } from "../sources/xml.ts";
import { taskName } from "../tasks.ts";
import { settingsIn, trueParts } from "./check-conditions.ts";
import { conditionsAround } from "./false-conditions.ts";
import { chosenStepOf, isInPackage } from "./setting-origins.ts";
import { describeOrigin, describeSetting, joined } from "./wording.ts";

/** Keys and passwords are tested so, and their value is beside the point. */
const TESTS_FOR_ANY_VALUE = /!=\s*''\s*$|^\s*''\s*!=|IsNullOr/i;

/** Those of the toolset have causes of their own. */
export function isOwnCheck(log: BuildLog, task: NodeId): boolean {
  return taskName(log, task) === "error" && !isToolsetFile(placeOf(log, task).file);
}

export function explainOwnCheck(facts: InstanceFacts, task: NodeId, message: string): string | undefined {
  const element = sourceOfTask(facts, task)?.element;
  const parts = trueParts(facts, task, conditionsAround(element));
  // A text often has a project's name as well. Only a setting that it also calls by name is its subject.
  const named = propertiesIn(parameterOf(element, "Text")).filter((name) => message.includes(name));
  const withValue = [...settingsIn(parts.filter((part) => !TESTS_FOR_ANY_VALUE.test(part))), ...named];
  const sentences = [...new Set([...settingsIn(parts), ...named])].map((name) => {
    const step = chosenStepOf(facts, name);
    if (!step || isInPackage(facts, step.file ?? "")) return undefined;
    return withValue.includes(name)
      ? describeSetting(name, step)
      : `${name} has a value.${describeOrigin(step)}`;
  });
  return joined(sentences);
}
