import { INITIAL_VALUE_TEMPLATE, REASSIGNMENT_TEMPLATE } from "../format/messages/message-text.ts";
import { Field, type Slot } from "../format/plans.ts";
import type { RecordView } from "../format/record-view.ts";
import type { StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { openItems } from "../model/entries.ts";
import { NO_IMPORT_WORDING } from "../model/facts.ts";
import { labelOf } from "../model/labels.ts";
import type { NodeId } from "../model/node-table.ts";
import { kindOf, refTo, type Ref } from "../model/refs.ts";
import { Flag, folderTitles, Role } from "../model/roles.ts";
import type { StringBits } from "./string-bits.ts";
import { templateBitsOf, type TemplateBits } from "./template-bits.ts";

const ALL = -1;

/**
 * The common records whose text is rebuilt: every wording that they can have, and the strings that go
 * into it. Line and column numbers go in too.
 */
const rebuiltTexts: Record<string, { wordings: string[]; fields: Slot[] }> = {
  PropertyReassignment: {
    wordings: [REASSIGNMENT_TEMPLATE, "{0} ({1},{2})"],
    fields: [Field.propertyName, Field.previousValue, Field.newValue, Field.location, Field.file],
  },
  PropertyInitialValueSet: {
    wordings: [INITIAL_VALUE_TEMPLATE, "{0} ({1},{2})"],
    fields: [Field.propertyName, Field.propertyValue, Field.propertySource, Field.file],
  },
  TargetSkipped: {
    wordings: [
      'Target "{0}" skipped, due to false condition; ({1}) was evaluated as ({2}).',
      'Skipping target "{0}" because all output files are up-to-date with respect to the input files.',
    ],
    fields: [Field.targetName, Field.condition, Field.evaluatedCondition],
  },
};

/**
 * Which text terms a node's label satisfies. `fromLabel` is the definition. `ofNode` gives the same
 * from string ids for the roles that are numerous, and builds a label only where a match is possible.
 */
export class LabelBits {
  /** What a property's or metadata pair's name and value can satisfy, and any field of another row. */
  readonly inName: number;
  readonly inValue: number;
  readonly inField: number;
  private readonly log: BuildLog;
  private readonly strings: StringBits;
  private readonly inCode: number;
  private readonly inPath: number;
  private readonly templates = new Map<StringId, TemplateBits>();
  private readonly inWordings = new Map<string, number>();
  private readonly inNoImportWording: number;
  private readonly folders: number[];
  private readonly projects = new Map<string, number>();

  constructor(log: BuildLog, strings: StringBits) {
    this.log = log;
    this.strings = strings;
    const ofField = (field: string) => strings.where(({ term }) => term.field === field);
    this.inCode = ofField("code");
    this.inPath = ofField("path");
    this.inField = ~this.inCode;
    this.inName = this.inField & ~ofField("value");
    this.inValue = this.inField & ~ofField("name");
    this.folders = folderTitles.map((title) => strings.ofText(title) & this.inField);
    this.inNoImportWording = this.possibleInWordings(NO_IMPORT_WORDING);
    const numbers = strings.where(({ needle }) => /^-?\d*$/.test(needle ?? ""));
    for (const [kind, { wordings }] of Object.entries(rebuiltTexts)) {
      this.inWordings.set(kind, numbers | this.possibleInWordings(wordings));
    }
  }

  fromLabel(ref: Ref): number {
    const { log, strings } = this;
    const { name, value, more = [], code } = labelOf(log, ref);
    const kind = kindOf(log, ref);
    const hasSides = kind === "property" || kind === "metadata";
    let bits = strings.ofText(name) & (hasSides ? this.inName : this.inField);
    if (value !== undefined) bits |= strings.ofText(value) & (hasSides ? this.inValue : this.inField);
    for (const text of more) if (text !== "") bits |= strings.ofText(text) & this.inField;
    if (code) bits |= strings.ofText(code);
    if (this.inPath && (kind === "project" || kind === "projectevaluation"))
      bits |= strings.ofText(log.name(ref.node)) & this.inPath;
    return bits;
  }

  ofNode(node: NodeId, role: Role): number {
    const { log, strings } = this;
    const name = log.nodes.name(node);
    switch (role) {
      case Role.message:
      case Role.assignment:
      case Role.propertyHeading:
        return this.ofMessage(node, name);
      case Role.target:
      case Role.skippedTarget:
      case Role.task:
      case Role.addItem:
      case Role.removeItem:
      case Role.inputList:
      case Role.outputList:
      case Role.itemGroup:
      case Role.import:
        return strings.of(name) & this.inField;
      case Role.folder:
        return this.folders[name];
      case Role.scalarParameter:
        return (
          (strings.of(name) & this.inName) |
          (strings.of(openItems(log, node).reader.int() as StringId) & this.inValue)
        );
      case Role.taskAssembly:
        return (strings.ofText("Assembly") & this.inName) | (strings.of(name) & this.inValue);
      case Role.propertyFolder:
        return name ? strings.of(name) & this.inField : this.fromLabel(refTo(node));
      case Role.project:
        return this.ofProject(node, name);
      default:
        return this.possibleIn(node, role, name) === 0 ? 0 : this.fromLabel(refTo(node));
    }
  }

  /** A superset of the bits of a label that is made of pieces of the record's strings. */
  private possibleIn(node: NodeId, role: Role, name: StringId): number {
    if (role === Role.entryTarget) return this.strings.possibleIn(name);
    if (role === Role.textProperty) return this.possibleInMessage(this.log.record(node));
    if (role !== Role.noImport) return ALL;
    const record = this.log.record(node);
    const inExpression = this.strings.possibleIn(record.stringId(Field.unexpandedProject));
    return inExpression | this.inNoImportWording | this.possibleInMessage(record);
  }

  private ofMessage(node: NodeId, stored: StringId): number {
    const { log, strings } = this;
    if (!log.nodes.has(node, Flag.plainMessage)) {
      return this.possibleInRebuilt(log.record(node), stored) === 0 ? 0 : this.fromLabel(refTo(node));
    }
    let found = strings.possibleIn(stored);
    let straddling = 0;
    if (log.nodes.has(node, Flag.hasArguments)) {
      const template = this.templateOf(stored);
      found = template.inLiterals | this.possibleInArguments(log.record(node), template);
      straddling = template.straddling & ~found;
    }
    const isCertain = found !== ALL && straddling === 0 && (found & ~strings.plainWords) === 0;
    return isCertain ? found & this.inField : this.fromLabel(refTo(node));
  }

  private possibleInRebuilt(record: RecordView, stored: StringId): number {
    if (!Object.hasOwn(rebuiltTexts, record.kind) || record.has(Field.code)) return ALL;
    if (stored) return this.possibleInMessage(record);
    let bits = this.inWordings.get(record.kind)!;
    for (const field of rebuiltTexts[record.kind].fields)
      bits |= this.strings.possibleIn(record.stringId(field));
    return bits;
  }

  private possibleInMessage(record: RecordView): number {
    const stored = record.stringId(Field.message);
    if (record.int(Field.arguments) === 0) return this.strings.possibleIn(stored);
    const template = this.templateOf(stored);
    return template.inLiterals | template.straddling | this.possibleInArguments(record, template);
  }

  private possibleInArguments(record: RecordView, template: TemplateBits): number {
    const count = record.int(Field.arguments);
    // With an argument missing, the text is an error message.
    if (count < template.isUsed.length) return ALL;
    let bits = 0;
    for (let index = 0; index < template.isUsed.length; index++) {
      const argument = record.reader.int() as StringId;
      if (template.isUsed[index]) bits |= this.strings.possibleIn(argument);
    }
    return bits;
  }

  /** Thousands of projects are a few requests repeated. */
  private ofProject(node: NodeId, path: StringId): number {
    const record = this.log.record(node);
    record.readContext();
    const key = `${path} ${record.instanceId} ${record.evaluationId} ${record.stringId(Field.targetNames)} ${record.listId(Field.globalProperties)} ${record.listId(Field.properties)}`;
    let bits = this.projects.get(key);
    if (bits === undefined) this.projects.set(key, (bits = this.fromLabel(refTo(node))));
    return bits;
  }

  private templateOf(stored: StringId): TemplateBits {
    let template = this.templates.get(stored);
    if (!template)
      this.templates.set(stored, (template = templateBitsOf(this.log.strings.text(stored), this.strings)));
    return template;
  }

  private possibleInWordings(wordings: string[]): number {
    const templates = wordings.map((wording) => templateBitsOf(wording, this.strings));
    return templates.reduce((bits, template) => bits | template.inLiterals | template.straddling, 0);
  }
}
