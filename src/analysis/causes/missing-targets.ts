/** "The target does not exist in the project": it is misspelt, or only another build has it. */

import { fileName } from "../../format/paths.ts";
import type { NodeId } from "../../model/node-table.ts";
import { requestedTargets } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { nearestWord } from "../../search/query/spelling.ts";
import { splitList } from "../conditions/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { allInstances, propertyOfInstance, type Instance } from "../sources/instances.ts";
import { targetModelAt } from "../sources/targets.ts";
import { parameterValues } from "../tasks.ts";

export const NO_SUCH_TARGET = "MSB4057";
/** Each costs a reading of its imports, and a misspelt name is in none. */
const MAX_OTHER_INSTANCES = 100;

export async function explainMissingTarget(
  from: LogWithFiles,
  facts: InstanceFacts,
  error: NodeId,
): Promise<string | undefined> {
  const name = facts.sources.isComplete && missingName(facts, error);
  if (!name) return undefined;
  const elsewhere = await explainByOtherBuild(from, facts, name);
  if (elsewhere) return elsewhere;
  const known = Array.from(facts.model().targets.values(), (target) => target.name);
  const nearest = nearestWord(name, known);
  return nearest && `The name may be misspelt. The project has a target ${nearest}.`;
}

/** The name is not cut out of the message, as languages quote it differently. */
function missingName(facts: InstanceFacts, error: NodeId): string | undefined {
  const { log } = facts;
  const model = facts.model();
  const project = log.enclosing(error, Role.project);
  const caller = log.enclosing(error, Role.task);
  if (!project) return undefined;
  const asked = [
    ...splitList(requestedTargets(log, project)),
    ...(caller ? parameterValues(log, caller, "Targets") : []),
    ...model.initialTargets,
    ...model.defaultTargets,
    ...[...model.targets.values()].flatMap(({ dependsOn }) => dependsOn),
  ];
  const message = log.message(error);
  const missing = asked.filter((name) => !model.named(name) && message.includes(name));
  return missing.sort((a, b) => b.length - a.length).at(0);
}

async function explainByOtherBuild(from: LogWithFiles, { log, instance }: InstanceFacts, name: string) {
  const isOwn = (other: Instance) => other.path === instance.path;
  // The outer build has none. `frameworkOfInstance` would give its list.
  const singleFrameworkOf = (each: Instance) => propertyOfInstance(log, each, "TargetFramework");
  const ownFirst = allInstances(log).toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
  for (const other of ownFirst.slice(0, MAX_OTHER_INSTANCES)) {
    const definition = (await targetModelAt(from, other.node)).targets.get(name.toLowerCase());
    if (!definition) continue;
    const framework = isOwn(other) && singleFrameworkOf(other);
    if (framework && !singleFrameworkOf(instance))
      return `Only the build for a single framework has ${name}. Choose one, as with -p:TargetFramework=${framework}.`;
    if (definition.file === other.path)
      return `${fileName(other.path)} defines ${name} for itself. To give every project that target, move it to Directory.Build.targets.`;
    const importer = isOwn(other) ? "Another build of this project" : fileName(other.path);
    return `${importer} has ${name} from ${fileName(definition.file)}, which this one does not import.`;
  }
  return undefined;
}
