import type { FieldReader } from "../../format/codecs.ts";
import { ParameterKind } from "../../format/enums.ts";
import { Field } from "../../format/plans.ts";
import { Flag, Folder, Role } from "../roles.ts";
import type { Scope } from "./scopes.ts";
import type { TreeBuilder } from "./tree-builder.ts";

/** Places a TaskParameter record: a task's input or output, or items that a target added or compared. */
export function placeParameter(builder: TreeBuilder, owner: Scope): void {
  const { record } = builder;
  const kind = record.int(Field.parameterKind);
  const property = record.stringId(Field.propertyName);
  const name = property || record.stringId(Field.itemType);
  const offset = record.offsetOf(Field.items);
  switch (kind) {
    case ParameterKind.addItem:
    case ParameterKind.removeItem:
      builder.add(
        owner.node,
        kind === ParameterKind.addItem ? Role.addItem : Role.removeItem,
        name,
        Flag.hasItems,
        offset,
      );
      return;
    case ParameterKind.skippedTargetInputs:
    case ParameterKind.skippedTargetOutputs: {
      const folder = kind === ParameterKind.skippedTargetInputs ? Folder.inputs : Folder.outputs;
      builder.add(owner.node, Role.folder, folder, Flag.hasItems, offset);
      return;
    }
    default: {
      const isOutput = kind === ParameterKind.taskOutput;
      const outputFolder = property ? Folder.outputProperties : Folder.outputItems;
      const parent = owner.folder(isOutput ? outputFolder : Folder.parameters);
      record.moveTo(Field.items);
      if (isOneBareItem(record.reader)) builder.add(parent, Role.scalarParameter, name, 0, offset);
      else builder.add(parent, isOutput ? Role.outputList : Role.inputList, name, Flag.hasItems, offset);
    }
  }
}

/** Whether the list at the reader is a single item without metadata. */
function isOneBareItem(reader: FieldReader): boolean {
  if (reader.int() !== 1) return false;
  reader.stringId();
  return reader.tables.lists.size(reader.listId()) === 0;
}
