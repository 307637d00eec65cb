/** The compiler asks for an assembly that the code never names, as one of its references is built on it. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { findReferences } from "../dependencies/references.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { referencesOf, RESOLVES, suppliersOf, tasksIn } from "./project-references.ts";
import { chosenStepOf } from "./setting-origins.ts";
import { referenceFile, testForAssembly, type ReferenceTest } from "./unknown-names.ts";
import { describeSetting } from "./wording.ts";

const DIRECT_ONLY = "DisableTransitiveProjectReferences";
/** A reference to one of these is no remedy. */
const FRAMEWORK_CORES = ["mscorlib", "netstandard", "System.Runtime", "System.Private.CoreLib"];
const REMEDY = "Reference it here too.";

export function explainIndirectAssembly(facts: InstanceFacts, project: NodeId, assembly: string) {
  const { log } = facts;
  const isIt = testForAssembly(assembly);
  const supplierWith = (type: string) =>
    suppliersOf(log, project)
      .filter((supplier) => referencesOf(log, supplier, type).some(({ spec }) => isIt(spec)))
      .map((supplier) => fileName(log.name(supplier)))
      .at(0);

  const directOnly = chosenStepOf(facts, DIRECT_ONLY);
  const throughProject = directOnly?.value.toLowerCase() === "true" && supplierWith("ProjectReference");
  if (throughProject)
    return `${throughProject} references ${assembly}, but here ${describeSetting(DIRECT_ONLY, directOnly)}`;
  const dependent = dependentOf(log, project, isIt);
  if (FRAMEWORK_CORES.includes(assembly))
    return (
      dependent &&
      `${dependent} depends on ${assembly}, so it is made for another framework than this project's.`
    );
  const throughFile = supplierWith("Reference");
  if (throughFile)
    return `${throughFile} has ${assembly} as a Reference item, and those are not passed on to other projects. ${REMEDY}`;
  return (
    dependent && `${dependent} depends on ${assembly}, and does not bring that reference along. ${REMEDY}`
  );
}

/** The first reference that needs an assembly. MSBuild does not look into those of packages. */
function dependentOf(log: BuildLog, project: NodeId, isIt: ReferenceTest): string | undefined {
  return tasksIn(log, project, RESOLVES)
    .flatMap((task) => findReferences(log, task, isIt))
    .flatMap(({ isPrimary, requiredBy }) => (isPrimary ? [] : requiredBy))
    .map(referenceFile)
    .at(0);
}
