/** Two resources get one name. The error has that name, and neither of their files. */

import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { ListedItem } from "../../model/entries.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { itemsOfParameters } from "../tasks.ts";

const SAME_OUTPUT = "MSB3577";
/** By an error's code, the parameter of its task that has the resources. */
const PARAMETERS = new Map([
  [SAME_OUTPUT, "Sources"],
  ["CS1508", "Resources"],
]);

export function explainDoubledResource(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const parameter = PARAMETERS.get(code);
  if (!parameter) return undefined;
  const filesByName = new Map<string, string[]>();
  for (const item of itemsOfParameters(log, task, (name) => name === parameter)) {
    const name = nameOf(log, item, code);
    const file = log.lists.find(item.metadata, "OriginalItemSpec") || item.spec;
    if (message.includes(name)) pushTo(filesByName, name, file);
  }
  // One name can be a part of another.
  const longest = [...filesByName.keys()].sort((a, b) => b.length - a.length)[0];
  const [first, second] = filesByName.get(longest) ?? [];
  if (!second) return undefined;
  return first === second ? `${first} is embedded twice.` : `${first} and ${second} both get that name.`;
}

function nameOf(log: BuildLog, { spec, metadata }: ListedItem, code: string): string {
  if (code === SAME_OUTPUT) return `${log.lists.find(metadata, "ManifestResourceName")}.resources`;
  return log.lists.find(metadata, "LogicalName") || fileName(spec);
}
