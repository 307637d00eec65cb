import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import { NULL_STRING, type ListId } from "../../format/tables.ts";
import { MessageMatcher } from "../message-matcher.ts";
import type { NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import type { Scope, Scopes } from "./scopes.ts";
import type { TreeBuilder } from "./tree-builder.ts";

/** Places what an evaluation logs: imports, assignments and reads. */
export class EvaluationRules {
  private readonly builder: TreeBuilder;
  private readonly scopes: Scopes;
  private readonly record: RecordView;
  private readonly readSentence;
  private readonly listedVariables = new Set<string>();

  constructor(builder: TreeBuilder, scopes: Scopes) {
    this.builder = builder;
    this.scopes = scopes;
    this.record = builder.record;
    this.readSentence = new MessageMatcher(builder.log.strings, ["environmentRead"]);
  }

  /** An import hangs under the latest import of the file that contains it. */
  placeImport(owner: Scope): void {
    const { record, builder } = this;
    const parent = this.importOf(owner, record.text(Field.projectFile)) ?? owner.folder(Folder.imports);
    const imported = record.stringId(Field.importedProjectFile);
    if (builder.log.strings.byteLength(imported) === 0 || record.bool(Field.importIgnored)) {
      builder.addMessage(parent, Role.noImport);
      return;
    }
    const node = builder.add(parent, Role.import, imported);
    (owner.nodesByKey ??= new Map()).set(builder.log.strings.text(imported), node);
  }

  importOf(owner: Scope, file: string): NodeId | undefined {
    return owner.nodesByKey?.get(file);
  }

  /** In an evaluation each property gets a folder. In a target the assignment stays where it happened. */
  placeAssignment(owner: Scope, folder: Folder, property: string): void {
    const parent = owner.role === Role.evaluation ? this.propertyFolder(owner, folder, property) : owner.node;
    this.builder.addMessage(parent, Role.assignment);
  }

  placeEnvironmentRead(owner: Scope): void {
    const { record, builder } = this;
    const folder = owner.folder(Folder.environmentReads);
    // Property tracking logs a sentence where other builds log the value.
    if (this.readSentence.nameOf(record.stringId(Field.message))) {
      builder.addMessage(folder, Role.message);
      return;
    }
    const name = record.stringId(Field.variableName);
    builder.add(folder, Role.environmentRead, name);
    const text = builder.log.strings.text(name);
    if (this.listedVariables.has(text)) return;
    this.listedVariables.add(text);
    const environment = this.scopes.root.folder(Folder.environment);
    if (builder.log.lists.find(builder.nodes.content(environment) as ListId, text) !== undefined) return;
    builder.add(environment, Role.environmentVariable, name, Flag.derived);
  }

  private propertyFolder(evaluation: Scope, folder: Folder, property: string): NodeId {
    const folders = (evaluation.nodesByKey ??= new Map());
    // The line break keeps these keys apart from the paths of imports.
    const key = `${folder}\n${property.toLowerCase()}`;
    let node = folders.get(key);
    if (!node) {
      const name = this.record.has(Field.propertyName)
        ? this.record.stringId(Field.propertyName)
        : NULL_STRING;
      node = this.builder.add(evaluation.folder(folder), Role.propertyFolder, name, Flag.derived);
      folders.set(key, node);
    }
    return node;
  }
}
