/** A condition can spare a write as well as Inputs and Outputs do. The log has only the conditions that were false. */

import { isToolsetFile } from "../../format/paths.ts";
import { Role } from "../../model/roles.ts";
import { conditionsAround } from "../causes/false-conditions.ts";
import { propertiesIn } from "../conditions/references.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import { sourceOfTask } from "../history/target-elements.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instanceAround } from "../sources/instances.ts";
import type { Cause } from "./rebuilds.ts";
import { guardedRoot, isRewrittenByTask } from "./roots.ts";

const TESTS_FOR_CHANGE = /!\s*Exists\s*\(|ModifiedTime|GetLastWriteTime|ReadAllText/i;
const READING_TASKS = ["ReadLinesFromFile", "GetFileHash"];

export async function explainByGuard(from: LogWithFiles, cause: Cause): Promise<Cause> {
  const { log } = from;
  const { root } = cause;
  const instance = root.writer && isRewrittenByTask(root) && instanceAround(log, root.writer);
  if (!root.writer || !instance) return cause;
  const facts = await factsOf(from, instance);
  const conditions = conditionsAround(sourceOfTask(facts, root.writer)?.element).join(" ");
  const isGuarded =
    TESTS_FOR_CHANGE.test(conditions) ||
    usesTestingProperty(facts, conditions) ||
    usesFileContent(facts, conditions);
  if (!isGuarded) return cause;
  return { ...cause, root: guardedRoot(root, log.name(log.enclosing(root.writer, Role.target))) };
}

/** The toolset tests for files on the way to many a setting, which is no guard. */
function usesTestingProperty({ sources }: InstanceFacts, conditions: string): boolean {
  return propertiesIn(conditions)
    .flatMap((name) => sources.named(name))
    .filter(({ document }) => !isToolsetFile(document.path))
    .flatMap(({ document, element }) => [document.valueOf(element), ...conditionsAround(element)])
    .some((text) => TESTS_FOR_CHANGE.test(text));
}

function usesFileContent({ sources }: InstanceFacts, conditions: string): boolean {
  const names = Array.from(conditions.matchAll(/[$@]\(\s*(\w+)/g), (match) => match[1].toLowerCase());
  return READING_TASKS.flatMap((task) => sources.named(task))
    .flatMap(({ element }) => element.children)
    .flatMap(({ attributes }) => attributes.get("ItemName") ?? attributes.get("PropertyName") ?? [])
    .some((output) => names.includes(output.toLowerCase()));
}
