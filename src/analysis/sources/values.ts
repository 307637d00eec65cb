import { fileName, folderOf } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { globalPropertiesOf, itemsFolderOf } from "../../model/projects.ts";
import type { Values } from "../conditions/expand.ts";
import { evaluatedPropertiesOf, stateNodeOf, type Instance } from "./instances.ts";

/** The properties and items as evaluation left them. */
export function evaluatedValues(log: BuildLog, instance: Instance): Values {
  const properties = evaluatedPropertiesOf(log, instance);
  const known = new Map<string, string | undefined>();
  return {
    property(name) {
      if (!known.has(name)) {
        const logged = properties && log.lists.find(properties, name);
        known.set(name, logged || (globalValue(log, instance, name) ?? (properties ? "" : undefined)));
      }
      return known.get(name);
    },
    items(type) {
      const group = itemGroupOf(log, instance, type);
      if (group === undefined) return undefined;
      return group ? itemsOf(log, group).map((item) => item.spec) : [];
    },
  };
}

export function globalValue(log: BuildLog, instance: Instance, name: string): string | undefined {
  const { node, projects } = instance;
  const globals = globalPropertiesOf(log, node) || globalPropertiesOf(log, projects[0] ?? node);
  return log.lists.find(globals, name);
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
