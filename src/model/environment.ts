/** The build's environment variables. Newer logs list most of them only once they have been read. */

import { Field } from "../format/plans.ts";
import type { ListId } from "../format/tables.ts";
import type { BuildLog } from "./build-log.ts";
import { idOfNode } from "./ids.ts";
import { ROOT } from "./node-table.ts";
import { Folder } from "./roles.ts";

export interface EnvironmentVariable {
  name: string;
  value: string;
  id: string;
}

export function environmentOf(log: BuildLog): EnvironmentVariable[] {
  const folder = log.childFolder(ROOT, Folder.environment);
  if (!folder) return [];
  const folderId = idOfNode(log, folder);
  const atStart = log.lists
    .pairs(log.nodes.content(folder) as ListId)
    .map(([name, value], entry) => ({ name: name ?? "", value: value ?? "", id: `${folderId}:${entry}` }));
  const read = log.nodes.children(folder).map((node) => ({
    name: log.name(node),
    value: log.record(node).text(Field.message),
    id: idOfNode(log, node),
  }));
  return [...atStart, ...read];
}

const valuesByName = (log: BuildLog) =>
  new Map(environmentOf(log).map(({ name, value }) => [name.toLowerCase(), value]));

/** Every variable is a property too, but newer logs list it among the properties only if a project set it again. */
export function environmentValue(log: BuildLog, name: string): string | undefined {
  return log.memo(valuesByName).get(name.toLowerCase());
}
