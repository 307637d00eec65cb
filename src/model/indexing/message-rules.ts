import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { StringId, StringTable } from "../../format/tables.ts";
import { fSharpCompilerOf } from "../fsharp-command.ts";
import { MessageMatcher } from "../message-matcher.ts";
import { NO_NODE, ROOT, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import { plainTaskName } from "../task-names.ts";
import type { EvaluationRules } from "./evaluation-rules.ts";
import type { Scope } from "./scopes.ts";
import type { TreeBuilder } from "./tree-builder.ts";

const MAX_DIRECT_MESSAGES = 10;
const SPACE = 0x20;
const COMPILER_SERVER = new TextEncoder().encode("CompilerServer:");
/** From this format a task's start names its assembly. */
const TASK_ASSEMBLY_VERSION = 20;

const propertyHeadings = [
  "globalProperties",
  "additionalProperties",
  "overridingProperties",
  "removedProperties",
  "removedProjectProperties",
] as const;

const resultHeadings = [
  "primaryReference",
  "unifiedPrimaryReference",
  "dependency",
  "unifiedDependency",
  "conflictFound",
] as const;

/** NuGet's messages, known by their English starts. The first three stay English in every language. */
const restoreBins: [RegExp, Folder][] = [
  [/^\s*GET /, Folder.restoreGet],
  [/^\s*OK /, Folder.restoreOk],
  [/^\s*CACHE /, Folder.restoreCache],
  [/^\s*NotFound /, Folder.restoreNotFound],
  [/^Install(ing|ed) /, Folder.restoreInstalling],
  [/^Restored /, Folder.restoreRestored],
  [/^(Assets file has not changed|Writing (assets|lock) file)/, Folder.restoreAssets],
  [/^(Checking compatibility|All packages and projects are compatible)/, Folder.restoreCompatibility],
  [/^Acquir(ing|ed) lock for/, Folder.restoreLocks],
];

type TaskRule = NonNullable<Scope["messageRule"]>;

/** Places plain messages, and folds the ones that are really properties or headings into structure. */
export class MessageRules {
  private readonly builder: TreeBuilder;
  private readonly evaluationRules: EvaluationRules;
  private readonly record: RecordView;
  private readonly strings: StringTable;
  private readonly inTasks;
  private readonly elsewhere;
  private readonly propertyHeadings;
  private readonly resultHeadings;
  private readonly compilerReports;
  private readonly plainRule = this.placePlainly.bind(this);
  private readonly rulesByTask = new Map<string, TaskRule>([
    ["resolveassemblyreference", this.placeInOutline.bind(this)],
    ["msbuild", this.placeInPropertyList.bind(this)],
    ["restoretask", this.placeInRestoreBin.bind(this)],
    ["csc", this.placeInCompilerReport.bind(this)],
    ["vbc", this.placeInCompilerReport.bind(this)],
    ["fsc", this.placeInFSharpTask.bind(this)],
  ]);
  private readonly rulesByName = new Map<StringId, TaskRule>();

  constructor(builder: TreeBuilder, evaluationRules: EvaluationRules) {
    this.builder = builder;
    this.evaluationRules = evaluationRules;
    this.record = builder.record;
    this.strings = builder.log.strings;
    this.inTasks = new MessageMatcher(this.strings, ["taskParameter", "outputProperty"]);
    this.elsewhere = new MessageMatcher(this.strings, [
      "setProperty",
      "reassignment",
      "initialValue",
      "targetUpToDate",
      "taskFound",
    ]);
    this.propertyHeadings = new MessageMatcher(this.strings, propertyHeadings);
    this.resultHeadings = new MessageMatcher(this.strings, resultHeadings);
    this.compilerReports = new MessageMatcher(this.strings, ["analyzerTotal", "generatorTotal"]);
  }

  place(owner: Scope): void {
    const stored = this.record.stringId(Field.message);
    const isEmpty = this.record.kind === "Message" && this.strings.byteLength(stored) === 0;
    if (isEmpty && !this.record.has(Field.extended)) return;
    if (owner.role === Role.task) this.placeInTask(owner, stored);
    else if (owner.role === Role.build) this.placeInRoot(owner, stored);
    else this.placeElsewhere(owner, stored);
  }

  private placeInTask(task: Scope, stored: StringId): void {
    const template = this.inTasks.nameOf(stored);
    if (template) {
      const folder = template === "taskParameter" ? Folder.parameters : Folder.outputProperties;
      this.builder.addMessage(task.folder(folder), Role.textProperty);
      return;
    }
    task.messageRule ??= this.ruleFor(this.builder.log.nodes.name(task.node));
    task.messageRule(task, stored);
  }

  private ruleFor(name: StringId): TaskRule {
    let rule = this.rulesByName.get(name);
    if (!rule) {
      rule = this.rulesByTask.get(plainTaskName(this.strings.text(name))) ?? this.plainRule;
      this.rulesByName.set(name, rule);
    }
    return rule;
  }

  private placeElsewhere(owner: Scope, stored: StringId): void {
    const template = this.elsewhere.nameOf(stored);
    if (template === "setProperty") this.builder.addMessage(owner.node, Role.textProperty);
    else if (template === "reassignment" || template === "initialValue") {
      const folder = template === "reassignment" ? Folder.reassignments : Folder.initialValues;
      this.evaluationRules.placeAssignmentMessage(owner, folder, this.elsewhere.match(this.record)!.args[0]);
    } else {
      // Before format 14 this sentence is all that marks the skip.
      if (template === "targetUpToDate") this.builder.nodes.mark(owner.node, Flag.upToDate);
      else if (template === "taskFound") this.noteTaskAssembly();
      this.placePlainly(owner);
    }
  }

  private noteTaskAssembly(): void {
    if (this.builder.log.formatVersion >= TASK_ASSEMBLY_VERSION) return;
    const [task, assembly] = this.record.stringIds(Field.arguments);
    if (assembly) this.builder.taskAssemblies.set(this.strings.text(task).toLowerCase(), assembly);
  }

  private placeInRoot(root: Scope, stored: StringId): void {
    const { record, builder } = this;
    const text = this.strings.text(stored);
    if (record.text(Field.senderName) === "BinaryLogger" && /^\w+=/.test(text))
      builder.addMessage(ROOT, Role.textProperty);
    else if (record.projectId === 0 && record.targetId === 0)
      builder.addMessage(root.folder(Folder.detailedSummary), Role.message);
    else if (/^(Reusing|Successfully created new|Attempting to \w+( to)?) (\w+ )?node/.test(text)) {
      builder.addMessage(root.folder(Folder.nodes), Role.message);
    } else this.placePlainly(root);
  }

  /** Directly under the owner, until there are so many that they would bury its other children. */
  private placePlainly(owner: Scope): void {
    const mayFold = owner.role !== Role.target && owner.role !== Role.project;
    if (!mayFold || ++owner.directMessages <= MAX_DIRECT_MESSAGES) {
      this.builder.addMessage(owner.node, Role.message);
      return;
    }
    const folder = owner.folder(Folder.messages);
    if (owner.directMessages === MAX_DIRECT_MESSAGES + 1) this.moveMessages(owner.node, folder);
    this.builder.addMessage(folder, Role.message);
  }

  private moveMessages(owner: NodeId, folder: NodeId): void {
    const { nodes } = this.builder;
    const children = nodes.children(owner).filter((child) => child !== folder);
    const isMessage = (child: NodeId) => nodes.role(child) === Role.message;
    const messages = children.filter(isMessage);
    const kept = children.filter((child) => !isMessage(child));
    kept.splice(children.indexOf(messages[0]), 0, folder);
    nodes.setChildren(folder, [...nodes.children(folder), ...messages]);
    nodes.setChildren(owner, kept);
  }

  /** ResolveAssemblyReference lists its inputs and then its results, each as an indented outline. */
  private placeInOutline(task: Scope, stored: StringId): void {
    const indent = this.indentOf(stored);
    const { nodes, indents } = (task.outline ??= { nodes: [], indents: [] });
    while (indents.length > 0 && indents[indents.length - 1] >= indent) {
      indents.pop();
      nodes.pop();
    }
    const isTop = nodes.length === 0;
    if (isTop && this.resultHeadings.nameOf(stored)) task.section = task.folder(Folder.results);
    const parent = isTop ? task.section || task.folder(Folder.inputs) : nodes[nodes.length - 1];
    nodes.push(this.builder.addMessage(parent, Role.message, Flag.nested));
    indents.push(indent);
  }

  private placeInPropertyList(task: Scope, stored: StringId): void {
    if (this.propertyHeadings.nameOf(stored))
      task.section = this.builder.addMessage(task.node, Role.propertyHeading);
    else if (task.section && this.indentOf(stored) > 0)
      this.builder.addMessage(task.section, Role.textProperty);
    else {
      task.section = NO_NODE;
      this.placePlainly(task);
    }
  }

  private placeInRestoreBin(task: Scope, stored: StringId): void {
    const text = this.strings.text(stored);
    const bin = restoreBins.find(([pattern]) => pattern.test(text));
    if (bin) this.builder.addMessage(task.folder(bin[1]), Role.message);
    else this.placePlainly(task);
  }

  private placeInCompilerReport(task: Scope, stored: StringId): void {
    const report = this.compilerReports.match(this.record)?.name;
    if (report)
      task.section = task.folder(report === "analyzerTotal" ? Folder.analyzerReport : Folder.generatorReport);
    else if (task.section && this.strings.startsWith(stored, COMPILER_SERVER)) task.section = NO_NODE;
    if (task.section) this.builder.addMessage(task.section, Role.message);
    else this.placePlainly(task);
  }

  private placeInFSharpTask(task: Scope, stored: StringId): void {
    const isCommand = this.record.int(Field.arguments) === 0 && fSharpCompilerOf(this.strings.text(stored));
    if (isCommand) this.builder.add(task.node, Role.commandLine, stored);
    else this.placePlainly(task);
  }

  private indentOf(stored: StringId): number {
    // The search traces of format 28 store no text, and belong under their reference.
    if (!stored) return 8;
    const page = this.strings.page(stored);
    const start = this.strings.offset(stored);
    const length = this.strings.byteLength(stored);
    let indent = 0;
    while (indent < length && page[start + indent] === SPACE) indent++;
    return indent;
  }
}
