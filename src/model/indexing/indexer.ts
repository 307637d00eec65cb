import { pushTo } from "../../format/collections.ts";
import { SkipReason } from "../../format/enums.ts";
import { EventChecker } from "../../format/event-checker.ts";
import { layouts, type EventKind } from "../../format/layouts.ts";
import { Field, type Slot } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { BuildLog } from "../build-log.ts";
import { MessageMatcher } from "../message-matcher.ts";
import { ROOT, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import { EvaluationRules } from "./evaluation-rules.ts";
import { MessageRules } from "./message-rules.ts";
import { placeParameter } from "./parameters.ts";
import { Scopes, type Scope } from "./scopes.ts";
import { Structure } from "./structure.ts";
import { TreeBuilder } from "./tree-builder.ts";

const skipReasonsByTemplate = {
  targetConditionFalse: SkipReason.falseCondition,
  targetBuiltSuccessfully: SkipReason.builtSuccessfully,
  targetBuiltUnsuccessfully: SkipReason.builtUnsuccessfully,
};
export const skipTemplates = Object.keys(skipReasonsByTemplate) as (keyof typeof skipReasonsByTemplate)[];

type Rules<Rule> = Partial<Record<EventKind, Rule>>;

/** Takes event records in file order and hands each to the rule that places it in the tree. */
export class Indexer {
  readonly checker: EventChecker;
  private readonly log: BuildLog;
  private readonly record: RecordView;
  private readonly builder: TreeBuilder;
  private readonly scopes: Scopes;
  private readonly structure: Structure;
  private readonly evaluationRules: EvaluationRules;
  private readonly messageRules: MessageRules;
  private readonly skipSentences;
  /** By wire kind. Unlike a switch, a table is not compiled anew each time that another kind turns up. */
  private readonly frameRules: ((() => void) | undefined)[];
  private readonly contentRules: ((owner: Scope) => void)[];

  constructor(log: BuildLog) {
    this.log = log;
    this.checker = new EventChecker(log.recordVersion, log.tables);
    this.record = this.checker.view;
    this.builder = new TreeBuilder(log, this.record);
    this.scopes = new Scopes(this.builder);
    this.structure = new Structure(this.builder, this.scopes);
    this.evaluationRules = new EvaluationRules(this.builder, this.scopes);
    this.messageRules = new MessageRules(this.builder, this.evaluationRules);
    this.skipSentences = new MessageMatcher(log.strings, skipTemplates);
    const frame = this.createFrameRules();
    const content = this.createContentRules();
    const asMessage = this.messageRules.place.bind(this.messageRules);
    this.frameRules = this.record.plans.byWire((kind) => frame[kind]);
    this.contentRules = this.record.plans.byWire((kind) => content[kind] ?? asMessage);
  }

  event(wire: number, bytes: Uint8Array, start: number, end: number): void {
    if (!this.checker.accepts(wire, bytes, start, end)) return;
    // Stored records have no length, so one that stops after its common fields is kept as such a kind.
    const storedWire = this.record.endsAfterCommonFields ? layouts.BuildCheckMessage.wire : wire;
    this.builder.beginEvent(this.log.counts.events++, storedWire);
    this.record.readContext();
    const frameRule = this.frameRules[wire];
    if (frameRule) frameRule();
    else this.contentRules[wire](this.scopes.ownerOf(this.record));
  }

  /** Makes the tree consistent for readers. Call it before they get a turn. */
  settle(): void {
    this.log.nodes.settle();
    this.builder.settleCounts();
    this.log.revision++;
  }

  close(): void {
    const { log } = this;
    let lastEvent = (log.nodes.limit - 1) as NodeId;
    while (lastEvent !== ROOT && log.nodes.has(lastEvent, Flag.derived)) lastEvent--;
    const lastTime = log.startMs(lastEvent);
    if (lastTime > log.latestMs) log.latestMs = lastTime;
    log.isLoading = false;
    try {
      this.structure.close();
    } finally {
      this.settle();
    }
  }

  /** The events that open and close owners. */
  private createFrameRules(): Rules<() => void> {
    const { structure } = this;
    return {
      BuildStarted: structure.startBuild.bind(structure),
      BuildFinished: structure.finishBuild.bind(structure),
      ProjectEvaluationStarted: structure.startEvaluation.bind(structure),
      ProjectEvaluationFinished: structure.finishEvaluation.bind(structure),
      ProjectStarted: structure.startProject.bind(structure),
      ProjectFinished: structure.finishProject.bind(structure),
      TargetStarted: structure.startTarget.bind(structure),
      TargetFinished: structure.finishTarget.bind(structure),
      TaskStarted: structure.startTask.bind(structure),
      TaskFinished: structure.finishTask.bind(structure),
    };
  }

  /** The events that go under an owner. A kind without a rule is placed as a message. */
  private createContentRules(): Rules<(owner: Scope) => void> {
    const { record, builder, evaluationRules } = this;
    const { root } = this.scopes;
    const asError = (owner: Scope) => this.placeDiagnostic(owner, Role.error);
    const asWarning = (owner: Scope) => this.placeDiagnostic(owner, Role.warning);
    const asAssignment = (folder: Folder) => (owner: Scope) =>
      evaluationRules.placeAssignmentRecord(owner, folder);
    const withPairs = (field: Slot) => (owner: Scope) =>
      builder.add(
        owner.node,
        Role.message,
        record.stringId(Field.message),
        Flag.hasPairs,
        record.listId(field),
      );
    return {
      TaskParameter: placeParameter.bind(undefined, builder),
      TaskCommandLine: (owner) =>
        builder.add(owner.node, Role.commandLine, record.stringId(Field.commandLine)),
      TargetSkipped: this.placeSkippedTarget.bind(this),
      ProjectImported: evaluationRules.placeImport.bind(evaluationRules),
      PropertyReassignment: asAssignment(Folder.reassignments),
      PropertyInitialValueSet: asAssignment(Folder.initialValues),
      EnvironmentVariableRead: (owner) => evaluationRules.placeEnvironmentRead(owner),
      UninitializedPropertyRead: (owner) =>
        builder.addMessage(owner.folder(Folder.uninitializedReads), Role.message),
      Error: asError,
      BuildCheckError: asError,
      Warning: asWarning,
      BuildCheckWarning: asWarning,
      AssemblyConflictWarning: asWarning,
      CriticalBuildMessage: (owner) => builder.addMessage(owner.node, Role.criticalMessage),
      MSBuildServerLifecycle: () => builder.addMessage(root.folder(Folder.server), Role.message),
      BuildSubmissionStarted: withPairs(Field.globalProperties),
      BuildCheckTracing: withPairs(Field.timings),
      BuildCanceled: () => {
        this.log.cancelledMs ??= this.record.timeMs();
        builder.addMessage(root.node, Role.message);
      },
    };
  }

  private placeSkippedTarget(owner: Scope): void {
    const reason = this.skipReason();
    if (reason === SkipReason.upToDate && owner.role === Role.target) {
      this.log.nodes.mark(owner.node, Flag.upToDate);
      this.builder.addMessage(owner.node, Role.message);
      return;
    }
    // Targets are a flat list under their project, even one that CallTarget asked for.
    const parent = this.scopes.project(this.record.projectId) ?? owner;
    const node = this.builder.add(
      parent.node,
      Role.skippedTarget,
      this.record.stringId(Field.targetName),
      0,
      reason,
    );
    const wasBuiltBefore =
      reason === SkipReason.builtSuccessfully || reason === SkipReason.builtUnsuccessfully;
    if (!wasBuiltBefore) this.builder.addMessage(node, Role.message, Flag.derived);
  }

  /** Stored from format 14, implied by other fields in 13, and only in the sentence before that. */
  private skipReason(): number {
    const { record } = this;
    const stored = record.int(Field.skipReason);
    if (stored !== SkipReason.none) return stored;
    const sentence = this.skipSentences.nameOf(record.stringId(Field.message));
    if (sentence) return skipReasonsByTemplate[sentence];
    if (record.stringId(Field.message)) return SkipReason.none;
    if (record.stringId(Field.condition)) return SkipReason.falseCondition;
    return record.bool(Field.originallySucceeded)
      ? SkipReason.builtSuccessfully
      : SkipReason.builtUnsuccessfully;
  }

  private placeDiagnostic(owner: Scope, role: typeof Role.error | typeof Role.warning): void {
    const isError = role === Role.error;
    const parent = this.diagnosticParent(owner, isError);
    const node = this.builder.addMessage(parent, role);
    const { errors, warnings, warningsByCode } = this.log;
    (isError ? errors : warnings).push(node);
    const code = this.record.text(Field.code);
    if (!isError) pushTo(warningsByCode, code, node);
    this.builder.countDiagnostics(parent, isError ? 1 : 0, isError ? 0 : 1);
  }

  private diagnosticParent(owner: Scope, isError: boolean): NodeId {
    const { record } = this;
    const isBeforeAnyProject = owner.role === Role.build && record.has(Field.context) && record.projectId < 0;
    if (isBeforeAnyProject) return owner.folder(Folder.evaluation);
    if (isError) return owner.folder(Folder.errors);
    if (owner.role !== Role.evaluation) return owner.node;
    const isDuplicateImport = record.text(Field.code) === "MSB4011";
    const importer = isDuplicateImport
      ? this.evaluationRules.importOf(owner, record.stringId(Field.file))
      : undefined;
    return importer ?? owner.folder(Folder.warnings);
  }
}
