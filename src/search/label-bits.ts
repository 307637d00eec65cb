import type { ByteReader } from "../format/byte-reader.ts";
import { INITIAL_VALUE_TEMPLATE, REASSIGNMENT_TEMPLATE } from "../format/messages/message-text.ts";
import { Field, type Slot } from "../format/plans.ts";
import type { StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { createNoImportMatcher, NO_IMPORT_WORDING } from "../model/facts.ts";
import { labelOf } from "../model/labels.ts";
import { COMPUTED_MESSAGE_BELOW } from "../model/node-layout.ts";
import type { NodeId, NodeRow } from "../model/node-table.ts";
import { evaluationOf, globalPropertiesOf, propertiesOf, requestedTargetsId } from "../model/projects.ts";
import { kindOf, refTo, type Ref } from "../model/refs.ts";
import { Flag, folderTitles, Role } from "../model/roles.ts";
import { instanceOf } from "../model/targets.ts";
import type { StringBits } from "./string-bits.ts";
import { templateBitsOf, type TemplateBits } from "./template-bits.ts";

const ALL = -1;
const MAX_REQUESTS_KEPT = 32;

/** All that a project's label depends on, and its bits. */
type Request = Record<"path" | "evaluation" | "targets" | "globals" | "properties" | "bits", number>;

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
  private readonly inAssemblyName: number;
  private readonly inCommandLineName: number;
  private readonly folders: number[];
  /** By project instance. */
  private readonly requests = new Map<number, Request[]>();
  private readonly noImports;

  constructor(log: BuildLog, strings: StringBits) {
    this.log = log;
    this.strings = strings;
    this.noImports = log.memo(createNoImportMatcher);
    const ofField = (field: string) => strings.where(({ term }) => term.field === field);
    this.inCode = ofField("code");
    this.inPath = ofField("path");
    this.inField = ~this.inCode;
    this.inName = this.inField & ~ofField("value");
    this.inValue = this.inField & ~ofField("name");
    this.folders = folderTitles.map((title) => strings.ofText(title) & this.inField);
    this.inAssemblyName = strings.ofText("Assembly") & this.inName;
    this.inCommandLineName = strings.ofText("CommandLineArguments") & this.inName;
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

  ofNode(row: NodeRow): number {
    const { log, strings } = this;
    const { node, name } = row;
    switch (row.role) {
      case Role.message:
      case Role.assignment:
      case Role.propertyHeading:
        return this.ofMessage(row);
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
          (strings.of(name) & this.inName) | (strings.of(firstSpecIn(log.contentOfRow(row))) & this.inValue)
        );
      case Role.taskAssembly:
        return this.inAssemblyName | (strings.of(name) & this.inValue);
      case Role.commandLine:
        return this.inCommandLineName | (strings.of(name) & this.inValue);
      case Role.propertyFolder:
        return name ? strings.of(name) & this.inField : this.fromLabel(refTo(node));
      case Role.project:
        return this.ofProject(node, name);
      default:
        return this.possibleIn(row) === 0 ? 0 : this.fromLabel(refTo(node));
    }
  }

  /**
   * For words that are in no string of the log: the bits of `rolesBelow` for the nodes that might still
   * have them, in a fixed wording or across the edge of an argument.
   */
  rolesWithOtherText(): number {
    const { strings } = this;
    const roles: Role[] = [Role.error, Role.warning, Role.criticalMessage, Role.profileEntry];
    roles.push(Role.environmentRead, Role.environmentVariable, Role.extendedData);
    if (this.folders.some(Boolean)) roles.push(Role.folder);
    if (this.inAssemblyName) roles.push(Role.taskAssembly);
    if (this.inCommandLineName) roles.push(Role.commandLine);
    if (this.inNoImportWording) roles.push(Role.noImport);
    if ([...this.inWordings.values()].some(Boolean)) roles.push(Role.assignment);
    if (strings.where(({ needle }) => /^i?d?:?-?\d*$/.test(needle ?? "")))
      roles.push(Role.project, Role.evaluation);
    if (this.isInAnyTemplate()) {
      roles.push(
        Role.message,
        Role.assignment,
        Role.textProperty,
        Role.propertyHeading,
        Role.propertyFolder,
        Role.noImport,
      );
    }
    return roles.reduce<number>((bits, role) => bits | (1 << role), COMPUTED_MESSAGE_BELOW);
  }

  private isInAnyTemplate(): boolean {
    return [...this.log.templates].some(([stored, fewestArguments]) => {
      const template = this.templateOf(stored);
      return (
        template.inLiterals !== 0 || template.straddling !== 0 || fewestArguments < template.isUsed.length
      );
    });
  }

  /** A superset of the bits of a label that is made of pieces of the record's strings. */
  private possibleIn(row: NodeRow): number {
    const { node, role, name } = row;
    if (role === Role.entryTarget) return this.strings.possibleIn(name);
    if (role === Role.textProperty) return this.possibleInMessage(row);
    if (role === Role.environmentRead) return this.possibleInVariable(row);
    if (role !== Role.noImport) return ALL;
    const possible = this.inNoImportWording | this.possibleInMessage(row);
    // The record's own expression shows only where the sentence is not a known one.
    if (this.noImports.nameOf(name)) return possible;
    return possible | this.strings.possibleIn(this.log.record(node).stringId(Field.unexpandedProject));
  }

  /** The record's message is the variable's value. */
  private possibleInVariable({ node, name }: NodeRow): number {
    const record = this.log.record(node);
    const value = record.stringId(Field.message);
    if (!value || record.has(Field.arguments)) return ALL;
    return this.strings.possibleIn(name) | this.strings.possibleIn(value);
  }

  private ofMessage(row: NodeRow): number {
    const { strings } = this;
    const { node, name: stored, flags } = row;
    if (!(flags & Flag.plainMessage)) {
      return this.possibleInRebuilt(row) === 0 ? 0 : this.fromLabel(refTo(node));
    }
    let found = strings.possibleIn(stored);
    let straddling = 0;
    if (flags & Flag.hasArguments) {
      const template = this.templateOf(stored);
      found = template.inLiterals | this.possibleInArguments(row, template);
      straddling = template.straddling & ~found;
    }
    const isCertain = straddling === 0 && (found & ~strings.plainWords) === 0;
    return isCertain ? found & this.inField : this.fromLabel(refTo(node));
  }

  private possibleInRebuilt(row: NodeRow): number {
    const record = this.log.record(row.node);
    let bits = this.inWordings.get(record.kind);
    if (bits === undefined || record.has(Field.code)) return ALL;
    if (row.name) return this.possibleInMessage(row);
    for (const field of rebuiltTexts[record.kind].fields)
      bits |= this.strings.possibleIn(record.stringId(field));
    return bits;
  }

  private possibleInMessage(row: NodeRow): number {
    if (!(row.flags & Flag.hasArguments)) return this.strings.possibleIn(row.name);
    const template = this.templateOf(row.name);
    return template.inLiterals | template.straddling | this.possibleInArguments(row, template);
  }

  private possibleInArguments(row: NodeRow, template: TemplateBits): number {
    const reader = this.log.contentOfRow(row);
    // With an argument missing, the text is an error message.
    if (reader.int() < template.isUsed.length) return ALL;
    let bits = 0;
    for (let index = 0; index < template.isUsed.length; index++) {
      const argument = reader.int() as StringId;
      if (template.isUsed[index]) bits |= this.strings.possibleIn(argument);
    }
    return bits;
  }

  /** Thousands of projects are a few requests repeated. */
  private ofProject(node: NodeId, path: StringId): number {
    const { log } = this;
    const instanceId = instanceOf(log, node);
    const evaluation = evaluationOf(log, node);
    const targets = requestedTargetsId(log, node);
    const globals = globalPropertiesOf(log, node);
    const properties = propertiesOf(log, node);
    const requests = this.requests.get(instanceId) ?? [];
    for (const known of requests) {
      const isSameState = known.globals === globals && known.properties === properties;
      if (isSameState && known.targets === targets && known.path === path && known.evaluation === evaluation)
        return known.bits;
    }
    const bits = this.fromLabel(refTo(node));
    if (requests.length < MAX_REQUESTS_KEPT)
      requests.push({ path, evaluation, targets, globals, properties, bits });
    this.requests.set(instanceId, requests);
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

function firstSpecIn(items: ByteReader): StringId {
  items.int();
  return items.int() as StringId;
}
