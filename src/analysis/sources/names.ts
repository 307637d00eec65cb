/** MSBuild's names ignore case. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { TextNumbers } from "../../model/text-numbers.ts";

const createNames = (log: BuildLog) => new TextNumbers(log.strings, { ignoresCase: true });

export function namesOf(log: BuildLog): TextNumbers {
  return log.memo(createNames);
}

/** Makes a test of whether a node has a name. */
export function isNamed(log: BuildLog, name: string): (node: NodeId) => boolean {
  const names = namesOf(log);
  const wanted = names.numberOf(name);
  return (node) => names.numberOfId(log.nodes.name(node)) === wanted;
}
