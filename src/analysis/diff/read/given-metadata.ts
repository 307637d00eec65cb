/** The metadata that items had when tasks were given them. */

import type { ListId, StringId } from "../../../format/tables.ts";
import { openItems } from "../../../model/entries.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Flag, Folder, Role } from "../../../model/roles.ts";
import { hashText } from "../hashes.ts";
import type { MetadataName } from "../side.ts";
import type { Texts } from "./texts.ts";

function itemParametersOf({ log }: Texts, targets: NodeId[]): NodeId[] {
  const { nodes } = log;
  return targets
    .flatMap((target) => nodes.children(target))
    .filter((node) => nodes.role(node) === Role.task)
    .flatMap((task) => log.inFolder(task, Folder.parameters))
    .filter(
      (parameter) => nodes.has(parameter, Flag.hasItems) || nodes.role(parameter) === Role.scalarParameter,
    );
}

/** For each of the wanted, the last value that a task of these targets was given. Null if none was. */
export function givenMetadata(texts: Texts, targets: NodeId[], wanted: MetadataName[]): (string | null)[] {
  const listsBySpec = new Map<number, ListId[]>(wanted.map(({ spec }) => [hashText(spec), []]));
  for (const parameter of itemParametersOf(texts, targets)) {
    const { reader, count } = openItems(texts.log, parameter);
    for (let left = count; left > 0; left--) {
      const lists = listsBySpec.get(texts.valueHash(reader.int() as StringId));
      const list = reader.int() as ListId;
      lists?.push(list);
    }
  }
  return wanted.map(({ spec, name }) => {
    for (const list of listsBySpec.get(hashText(spec))!.toReversed()) {
      const value = texts.log.lists.find(list, name);
      if (value) return texts.text(value);
    }
    return null;
  });
}
