/** Builds of one project that differ in their global properties, and yet share their files. */

import { fileName } from "../format/paths.ts";
import type { Pair } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import type { NodeId } from "../model/node-table.ts";
import { globalPropertiesOf } from "../model/projects.ts";
import { Role } from "../model/roles.ts";
import { instanceOf } from "../model/targets.ts";
import { fileKey } from "./copies/files.ts";

const MOST_NAMES = 3;

/** Whether two steps belong to different builds of one project. */
export function areRivals(log: BuildLog, step: NodeId, other: NodeId): boolean {
  const [first, second] = [step, other].map((node) => log.enclosing(node, Role.project));
  if (!first || !second || instanceOf(log, first) === instanceOf(log, second)) return false;
  return fileKey(log.name(first)) === fileKey(log.name(second));
}

/** The global properties of a step's project that not all of its rivals have with that value. */
export function distinctGlobals(log: BuildLog, step: NodeId, rivals: NodeId[]): readonly Pair[] {
  const listOf = (node: NodeId) => globalPropertiesOf(log, log.enclosing(node, Role.project));
  const others = rivals.map(listOf);
  const isShared = ([name, value]: Pair) =>
    others.every((list) => log.lists.find(list, name ?? "") === value);
  return log.lists.pairs(listOf(step)).filter((pair) => !isShared(pair));
}

/** As the start of a sentence. It has no values, which can be long or secret. */
export function describeRivals(log: BuildLog, step: NodeId, other: NodeId): string {
  const project = fileName(log.name(log.enclosing(step, Role.project)));
  const globals = [...distinctGlobals(log, step, [other]), ...distinctGlobals(log, other, [step])];
  const names = [...new Set(globals.map(([name]) => name))];
  const shown = names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES), "…"] : names;
  const listed = shown.length > 0 ? ` (${shown.join(", ")})` : "";
  return `${project} is built more than once into the same folder, with different global properties${listed}`;
}
