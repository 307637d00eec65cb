/** Environment variables. Old logs record them all, and newer ones only MSBuild's own and those that were read. */

import type { Both, Digest, Setting, Variable } from "../side.ts";
import type { Change } from "../types.ts";
import { mapBoth } from "./match.ts";

/** Without those that the other build had no reason to read, and so to record. */
export function comparableVariables({ environment }: Digest, other: Digest): Variable[] {
  const amongThese = (names: string[]) => {
    const known = new Set(names.map((name) => name.toLowerCase()));
    return (name: string) => known.has(name.toLowerCase());
  };
  const isKnown = amongThese(other.environment.map(({ name }) => name));
  const hasRun = amongThese(other.times.targets.map(({ name }) => name));
  const wasEvaluated = amongThese(other.instances.map(({ project }) => project));
  return environment.filter(
    ({ name, isListedOnRead, readBy }) =>
      !isListedOnRead || isKnown(name) || readBy.targets.some(hasRun) || readBy.projects.some(wasEvaluated),
  );
}

/** A property that has its value from a variable is missing from the list, and is not unset. */
export function withVariables(properties: Both<Setting[]>, digests: Both<Digest>): Both<Setting[]> {
  const names = mapBoth(properties, (side) => new Set(side.map(({ name }) => name.toLowerCase())));
  return mapBoth(properties, (own, side) => {
    const isMissing = (name: string) => names[1 - side].has(name) && !names[side].has(name);
    return [...own, ...digests[side].environment.filter(({ name }) => isMissing(name.toLowerCase()))];
  });
}

/** The differing variables that act as global properties do, in lower case: they set a property, or projects read them. */
export function steeringVariables(changes: Change[], digests: Both<Digest>): Set<string> {
  const namesOf = (list: { name: string }[]) => list.map(({ name }) => name.toLowerCase());
  const properties = changes.filter(({ category, context }) => category === "property" && !context);
  // Without the files, an edit is as likely to be behind the properties as a variable that was read.
  const hasFiles = digests.every(({ files }) => files.length > 0);
  const variables = hasFiles ? digests.flatMap(({ environment }) => environment) : [];
  const read = variables.filter(({ readBy }) => readBy.projects.length > 0);
  const used = new Set(namesOf([...properties, ...read]));
  const differing = namesOf(changes.filter(({ category }) => category === "environment"));
  return new Set(differing.filter((name) => used.has(name)));
}
