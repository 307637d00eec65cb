/** Up to SDK 8, an evaluation that fails lists no properties. The sources tell what they were by then. */

import { placeOf } from "../../model/facts.ts";
import { Folder } from "../../model/roles.ts";
import { isInPropertyPass } from "../sources/evaluation-sources.ts";
import { evaluatedPropertiesOf } from "../sources/instances.ts";
import type { InstanceFacts } from "./instance-facts.ts";

/** The order in the sources up to which properties were set. Undefined for any other evaluation. */
export function orderOfFailure({
  log,
  instance,
  sources,
}: Pick<InstanceFacts, "log" | "instance" | "sources">): number | undefined {
  const { node, projects } = instance;
  if (!sources.isComplete || evaluatedPropertiesOf(log, instance)) return undefined;
  if (projects.some((project) => log.targetsOf(project).length > 0)) return undefined;
  const [error] = [node, ...projects].flatMap((owner) => log.inFolder(owner, Folder.errors));
  if (!error) return undefined;
  const { file, line, column } = placeOf(log, error);
  const document = sources.documentOf(file);
  const element = document?.elementAt(document.offsetOf(line, column));
  if (!document || !element?.parent) return undefined;
  return isInPropertyPass(element) ? sources.locate(document, element).order : Infinity;
}
