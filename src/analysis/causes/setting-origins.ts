/** Which step in the history of a property or an item to hold responsible for an error. */

import { isInFolder, isToolsetFile } from "../../format/paths.ts";
import { isToolsetProject } from "../../model/projects.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import { itemHistory } from "../history/item.ts";
import { propertyHistory, type PropertyStep } from "../history/property.ts";
import { describeOrigin, isChosen } from "./wording.ts";

export function isInPackage({ evaluated, instance }: InstanceFacts, file: string): boolean {
  // A package's own project has had no restore.
  if (isToolsetProject(instance.path)) return true;
  const root = evaluated.property("NuGetPackageRoot");
  return root ? isInFolder(file, root) : false;
}

/** The step that gave a property its final value, if the user chose that. */
export function chosenStepOf(facts: InstanceFacts, name: string): PropertyStep | undefined {
  const step = propertyHistory(facts, name).history.at(-1);
  return step?.value && isChosen(step) ? step : undefined;
}

/** Where a property came to pass the test. Empty if the log does not tell, and undefined if the SDK did it. */
export function originOfValue(facts: InstanceFacts, name: string, test: (value: string) => boolean) {
  const { history } = propertyHistory(facts, name);
  // Later lines may only have added to the list.
  const step = history.at(history.findLastIndex(({ value }) => !test(value)) + 1);
  return step?.file && isToolsetFile(step.file) ? undefined : describeOrigin(step);
}

/** The lines outside the SDK that add an item, each as `file(line)`. */
export function ownLinesAdding(facts: InstanceFacts, type: string, spec: string): string[] {
  return itemHistory(facts, type, spec).flatMap(({ action, file, line }) =>
    action === "added" && file && line && !isToolsetFile(file) ? `${file}(${line})` : [],
  );
}
