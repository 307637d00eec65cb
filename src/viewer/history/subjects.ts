/** The property or item that a row of the tree stands for. */

import type { InstanceFacts } from "../../analysis/history/instance-facts.ts";
import { itemHistory } from "../../analysis/history/item.ts";
import type { ItemStep } from "../../analysis/history/item-steps.ts";
import { metadataHistory } from "../../analysis/history/metadata.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { entryName, itemsOf } from "../../model/entries.ts";
import { assignmentOf } from "../../model/facts.ts";
import { labelOf } from "../../model/labels.ts";
import { kindOf, NONE, type Ref } from "../../model/refs.ts";
import { Folder, Role } from "../../model/roles.ts";

/** Undefined for rows that only look like properties, such as a task's parameters. */
export function propertyNameOf(log: BuildLog, ref: Ref): string | undefined {
  const { nodes } = log;
  const { node } = ref;
  if (ref.entry !== NONE) {
    const isOwn = kindOf(log, ref) === "property" && log.projectOrEvaluation(node) > 0;
    return isOwn ? labelOf(log, ref).name : undefined;
  }
  const role = nodes.role(node);
  if (role === Role.assignment || role === Role.propertyFolder) return assignmentOf(log, node).name;
  if (role === Role.environmentRead) return log.name(node);
  const parent = nodes.parent(node);
  const isSet = role === Role.textProperty && nodes.role(parent) === Role.target;
  const isOutput = parent > 0 && nodes.folder(parent) === Folder.outputProperties;
  return isSet || isOutput ? labelOf(log, ref).name : undefined;
}

export interface ItemSubject {
  type: string;
  spec: string;
  /** The name of one of its metadata, if only that is meant. */
  metadata?: string;
}

/** Undefined for the items of a task's input, whose type the log does not give. */
export function itemOf(log: BuildLog, ref: Ref): ItemSubject | undefined {
  const { nodes } = log;
  const { node } = ref;
  const role = nodes.role(node);
  const parent = nodes.parent(node);
  const isOutput = parent > 0 && nodes.folder(parent) === Folder.outputItems;
  if (isOutput && role === Role.scalarParameter)
    return { type: log.name(node), spec: itemsOf(log, node)[0].spec };
  const isTyped = isOutput || role === Role.itemGroup || role === Role.addItem || role === Role.removeItem;
  if (!isTyped || ref.entry === NONE) return undefined;
  const metadata = ref.metadata === NONE ? undefined : labelOf(log, ref).name;
  return { type: log.name(node), spec: log.strings.text(entryName(log, node, ref.entry)), metadata };
}

export function historyOfItem(facts: InstanceFacts, { type, spec, metadata }: ItemSubject): ItemStep[] {
  return metadata ? metadataHistory(facts, type, spec, metadata) : itemHistory(facts, type, spec);
}
