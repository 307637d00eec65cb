/**
 * Some evaluations list no properties: up to SDK 8 one that fails, and one on another node where the logger is old or
 * runs beside an old one. The sources then have to tell.
 */

import { placeOf } from "../../model/facts.ts";
import { Folder } from "../../model/roles.ts";
import { isInPropertyPass } from "../sources/evaluation-sources.ts";
import { evaluatedPropertiesOf } from "../sources/instances.ts";
import type { InstanceFacts } from "./instance-facts.ts";

type Facts = Pick<InstanceFacts, "log" | "instance" | "sources">;

/** The order in the sources up to which properties were set. Undefined if they are listed, or cannot be inferred. */
export function endOfUnlisted(facts: Facts): number | undefined {
  const { log, instance, sources } = facts;
  if (!sources.isComplete || evaluatedPropertiesOf(log, instance)) return undefined;
  const wasBuilt = instance.projects.some((project) => log.targetsOf(project).length > 0);
  return wasBuilt ? Infinity : orderOfFailure(facts);
}

function orderOfFailure({ log, instance, sources }: Facts): number | undefined {
  const [error] = [instance.node, ...instance.projects].flatMap((owner) =>
    log.inFolder(owner, Folder.errors),
  );
  if (!error) return undefined;
  const { file, line, column } = placeOf(log, error);
  const document = sources.documentOf(file);
  const element = document?.elementAt(document.offsetOf(line, column));
  if (!document || !element?.parent) return undefined;
  return isInPropertyPass(element) ? sources.locate(document, element).order : Infinity;
}
