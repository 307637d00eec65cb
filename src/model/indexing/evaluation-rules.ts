import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import { NULL_STRING, type ListId, type StringId } from "../../format/tables.ts";
import { MessageMatcher } from "../message-matcher.ts";
import type { NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import { TextNumbers } from "../text-numbers.ts";
import type { Scope, Scopes } from "./scopes.ts";
import type { TreeBuilder } from "./tree-builder.ts";

/** Places what an evaluation logs: imports, assignments and reads. */
export class EvaluationRules {
  private readonly builder: TreeBuilder;
  private readonly scopes: Scopes;
  private readonly record: RecordView;
  private readonly readSentence;
  private readonly listedVariables = new Set<string>();
  private readonly paths: TextNumbers;
  private readonly propertyNames: TextNumbers;

  constructor(builder: TreeBuilder, scopes: Scopes) {
    this.builder = builder;
    this.scopes = scopes;
    this.record = builder.record;
    this.readSentence = new MessageMatcher(builder.log.strings, ["environmentRead"]);
    this.paths = new TextNumbers(builder.log.strings);
    this.propertyNames = new TextNumbers(builder.log.strings, { ignoresCase: true });
  }

  /** An import hangs under the latest import of the file that contains it. */
  placeImport(owner: Scope): void {
    const { record, builder } = this;
    const parent = this.importOf(owner, record.stringId(Field.projectFile)) ?? owner.folder(Folder.imports);
    const imported = record.stringId(Field.importedProjectFile);
    if (builder.log.strings.byteLength(imported) === 0 || record.bool(Field.importIgnored)) {
      builder.addMessage(parent, Role.noImport);
      return;
    }
    const node = builder.add(parent, Role.import, imported);
    (owner.imports ??= new Map()).set(this.paths.numberOfId(imported), node);
  }

  importOf(owner: Scope, file: StringId): NodeId | undefined {
    return owner.imports?.get(this.paths.numberOfId(file));
  }

  placeAssignmentRecord(owner: Scope, folder: Folder): void {
    this.placeAssignment(
      owner,
      folder,
      this.propertyNames.numberOfId(this.record.stringId(Field.propertyName)),
    );
  }

  /** Older logs name the property only in a sentence. */
  placeAssignmentMessage(owner: Scope, folder: Folder, property: string): void {
    this.placeAssignment(owner, folder, this.propertyNames.numberOf(property));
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

  /** In an evaluation each property gets a folder. In a target the assignment stays where it happened. */
  private placeAssignment(owner: Scope, folder: Folder, property: number): void {
    const parent = owner.role === Role.evaluation ? this.propertyFolder(owner, folder, property) : owner.node;
    this.builder.addMessage(parent, Role.assignment);
  }

  private propertyFolder(evaluation: Scope, folder: Folder, property: number): NodeId {
    const folders = (evaluation.propertyFolders ??= new Map());
    // A property can have a folder among the initial values, and another among the reassignments.
    const key = 2 * property + (folder === Folder.reassignments ? 1 : 0);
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
