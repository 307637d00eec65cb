import { ByteReader } from "../../format/byte-reader.ts";
import { fileName, folderOf, nameAndExtension } from "../../format/paths.ts";
import { NO_LIST, type ListId, type StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { environmentValue } from "../../model/environment.ts";
import type { NodeId } from "../../model/node-table.ts";
import { globalPropertiesOf, itemGroupNamed } from "../../model/projects.ts";
import type { Values } from "../conditions/expand.ts";
import { evaluatedPropertiesOf, stateNodeOf, type Instance } from "./instances.ts";
import { namesOf } from "./names.ts";

const NOT_SET = -1;

/** The properties and items as evaluation left them. */
export function evaluatedValues(log: BuildLog, instance: Instance): Values {
  const properties = evaluatedPropertiesOf(log, instance);
  const names = namesOf(log);
  let values: Int32Array | undefined;
  return {
    property(name) {
      values ??= valuesByNumber(log, [globalsOf(log, instance), properties ?? NO_LIST]);
      const value = values[names.numberOf(name)] ?? NOT_SET;
      if (value !== NOT_SET) return log.strings.text(value as StringId);
      return properties ? (environmentValue(log, name) ?? "") : undefined;
    },
    items(type) {
      const group = itemGroupOf(log, instance, type);
      if (group === undefined) return undefined;
      return group ? itemsOf(log, group).map((item) => item.spec) : [];
    },
  };
}

/** A later list wins. */
function valuesByNumber(log: BuildLog, lists: ListId[]): Int32Array {
  const names = namesOf(log);
  const mostNames = lists.reduce((count, list) => count + log.lists.size(list), names.count);
  const values = new Int32Array(mostNames).fill(NOT_SET);
  const reader = new ByteReader();
  for (const list of lists) {
    for (let left = log.lists.open(list, reader); left > 0; left--) {
      const number = names.numberOfId(reader.int() as StringId);
      values[number] = reader.int();
    }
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
  return state ? itemGroupNamed(log, state, type) : undefined;
}

/** Adds the MSBuildThisFile properties, which depend on the file that reads them. */
export function valuesInFile(values: Values, path: string): Values {
  return {
    items: (type) => values.items(type),
    property(name) {
      if (!/^MSBuildThisFile/i.test(name)) return values.property(name);
      const [stem, extension] = nameAndExtension(path);
      const bySuffix = new Map([
        ["", fileName(path)],
        ["directory", folderOf(path)],
        ["fullpath", path],
        ["extension", extension],
        ["name", stem],
      ]);
      return bySuffix.get(name.slice("MSBuildThisFile".length).toLowerCase());
    },
  };
}
