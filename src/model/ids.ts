/**
 * The ids in links and output. They come from the file, so they outlive changes to the grouping rules:
 * `build` is the root, `12` is the event with that ordinal, `12/properties/global` is something made
 * from it or for it, `12:3` is its fourth entry, and `12:3.0` is that item's first metadata pair.
 */

import type { BuildLog } from "./build-log.ts";
import { entryCount } from "./entries.ts";
import { labelOf } from "./labels.ts";
import { NO_NODE, ROOT, type NodeId } from "./node-table.ts";
import { NONE, refTo, virtualChildCount, type Ref } from "./refs.ts";
import { Flag, Folder, folderKeys, Role } from "./roles.ts";

const ROOT_ID = "build";

export function idOf(log: BuildLog, ref: Ref): string {
  const entry = ref.entry === NONE ? "" : `:${ref.entry}`;
  return idOfNode(log, ref.node) + entry + (ref.metadata === NONE ? "" : `.${ref.metadata}`);
}

export function idOfNode(log: BuildLog, node: NodeId): string {
  let path = "";
  let at = node;
  for (; at !== ROOT && log.nodes.has(at, Flag.derived); at = log.nodes.parent(at))
    path = `/${stepTo(log, at)}${path}`;
  return (at === ROOT ? ROOT_ID : String(log.nodes.ordinal(at))) + path;
}

/** Undefined if the log has no such row, or not yet. */
export function resolveId(log: BuildLog, id: string): Ref | undefined {
  const parts = /^(build|\d+)((?:\/[^/:]*)*)(?::(\d+)(?:\.(\d+))?)?$/.exec(id);
  if (!parts) return undefined;
  let node = parts[1] === ROOT_ID ? ROOT : log.nodes.ofEvent(Number(parts[1]));
  for (const step of parts[2].split("/").slice(1)) node &&= childAt(log, node, step);
  if (!node) return undefined;
  const entry = Number(parts[3] ?? NONE);
  const metadata = Number(parts[4] ?? NONE);
  if (entry >= entryCount(log, node)) return undefined;
  if (metadata !== NONE && metadata >= virtualChildCount(log, refTo(node, entry))) return undefined;
  return refTo(node, entry, metadata);
}

function childAt(log: BuildLog, parent: NodeId, step: string): NodeId {
  const isStep = (child: NodeId) => log.nodes.has(child, Flag.derived) && stepTo(log, child) === step;
  return log.nodes.children(parent).find(isStep) ?? NO_NODE;
}

/** What tells a derived node from its siblings. */
function stepTo(log: BuildLog, node: NodeId): string {
  const { nodes } = log;
  switch (nodes.role(node)) {
    case Role.folder: {
      const folder = nodes.folder(node)!;
      return folder === Folder.idleTargets
        ? `idle-${nodes.ordinal(nodes.firstChild(node))}`
        : folderKeys[folder];
    }
    case Role.propertyFolder:
    case Role.environmentVariable:
      return encodeURIComponent(labelOf(log, refTo(node)).name);
    case Role.taskAssembly:
      return "assembly";
    case Role.message:
      return "message";
    case Role.extendedData:
      return "extended";
    default:
      return String(nodes.content(node));
  }
}
