import { fileName, folderOf } from "../../format/paths.ts";
import { NO_LIST, type ListId, type StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { globalPropertiesOf, itemsFolderOf } from "../../model/projects.ts";
import type { Values } from "../conditions/expand.ts";
import { evaluatedPropertiesOf, stateNodeOf, type Instance } from "./instances.ts";

/** The properties and items as evaluation left them. */
export function evaluatedValues(log: BuildLog, instance: Instance): Values {
  const properties = evaluatedPropertiesOf(log, instance);
  let values: Map<string, StringId> | undefined;
  return {
    property(name) {
      values ??= indexOf(log, [globalsOf(log, instance), properties ?? NO_LIST]);
      const value = values.get(name.toLowerCase());
      if (value !== undefined) return log.strings.text(value);
      return properties ? "" : undefined;
    },
    items(type) {
      const group = itemGroupOf(log, instance, type);
      if (group === undefined) return undefined;
      return group ? itemsOf(log, group).map((item) => item.spec) : [];
    },
  };
}

const createKeys = () => new Map<StringId, string>();

/** A name in lower case. All projects share the same few thousand. */
export function keyOfName(log: BuildLog, name: StringId): string {
  const keys = log.memo(createKeys);
  let key = keys.get(name);
  if (key === undefined) keys.set(name, (key = log.strings.text(name).toLowerCase()));
  return key;
}

/** A later list wins. */
function indexOf(log: BuildLog, lists: ListId[]): Map<string, StringId> {
  const values = new Map<string, StringId>();
  for (const list of lists) {
    const ids = log.lists.ids(list);
    for (let i = 0; i < ids.length; i += 2) values.set(keyOfName(log, ids[i]), ids[i + 1]);
  }
  return values;
}

function globalsOf(log: BuildLog, { node, projects }: Instance): ListId {
  return globalPropertiesOf(log, node) || globalPropertiesOf(log, projects[0] ?? node);
}

export function globalValue(log: BuildLog, instance: Instance, name: string): string | undefined {
  return log.lists.find(globalsOf(log, instance), name);
}

/** The evaluated items of a type. No node if there are none, and undefined if the log does not say. */
export function itemGroupOf(log: BuildLog, instance: Instance, type: string): NodeId | undefined {
  const state = stateNodeOf(log, instance);
  if (!state) return undefined;
  const folder = itemsFolderOf(log, state);
  const wanted = type.toLowerCase();
  const groups = folder ? log.nodes.children(folder) : [];
  return groups.find((group) => log.name(group).toLowerCase() === wanted) ?? NO_NODE;
}

/** Adds the MSBuildThisFile properties, which depend on the file that reads them. */
export function valuesInFile(values: Values, path: string): Values {
  return {
    items: (type) => values.items(type),
    property(name) {
      if (!/^MSBuildThisFile/i.test(name)) return values.property(name);
      const file = fileName(path);
      const extension = /\.[^.]*$/.exec(file)?.[0] ?? "";
      const bySuffix = new Map([
        ["", file],
        ["directory", folderOf(path)],
        ["fullpath", path],
        ["extension", extension],
        ["name", file.slice(0, file.length - extension.length)],
      ]);
      return bySuffix.get(name.slice("MSBuildThisFile".length).toLowerCase());
    },
  };
}
