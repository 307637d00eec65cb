import { pushTo } from "../../format/collections.ts";
import { SkipReason } from "../../format/enums.ts";
import { EventChecker } from "../../format/event-checker.ts";
import { layouts } from "../../format/layouts.ts";
import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { BuildLog } from "../build-log.ts";
import { MessageMatcher } from "../message-matcher.ts";
import type { NodeId } from "../node-table.ts";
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
  }

  event(wire: number, bytes: Uint8Array, start: number, end: number): void {
    if (!this.checker.accepts(wire, bytes, start, end)) return;
    // Stored records have no length, so one that stops after its common fields is kept as such a kind.
    const storedWire = this.record.endsAfterCommonFields ? layouts.BuildCheckMessage.wire : wire;
    this.builder.beginEvent(this.log.counts.events++, storedWire);
    this.record.readContext();
    this.place();
  }

  /** Makes the tree consistent for readers. Call it before they get a turn. */
  settle(): void {
    this.builder.settleCounts();
    this.log.revision++;
  }

  close(): void {
    this.structure.close();
    const { log } = this;
    const lastTime = log.startMs((log.nodes.limit - 1) as NodeId);
    if (lastTime > log.latestMs) log.latestMs = lastTime;
    log.isLoading = false;
    this.settle();
  }

  private place(): void {
    const { structure } = this;
    switch (this.record.kind) {
      case "TargetStarted":
        return structure.startTarget();
      case "TargetFinished":
        return structure.finishTarget();
      case "TaskStarted":
        return structure.startTask();
      case "TaskFinished":
        return structure.finishTask();
      case "ProjectStarted":
        return structure.startProject();
      case "ProjectFinished":
        return structure.finishProject();
      case "ProjectEvaluationStarted":
        return structure.startEvaluation();
      case "ProjectEvaluationFinished":
        return structure.finishEvaluation();
      case "BuildStarted":
        return structure.startBuild();
      case "BuildFinished":
        return structure.finishBuild();
      default:
        return this.placeUnder(this.scopes.ownerOf(this.record));
    }
  }

  private placeUnder(owner: Scope): void {
    const { record, builder, evaluationRules } = this;
    switch (record.kind) {
      case "Message":
        return this.messageRules.place(owner);
      case "TaskParameter":
        return placeParameter(builder, owner);
      case "ProjectImported":
        return evaluationRules.placeImport(owner);
      case "TargetSkipped":
        return this.placeSkippedTarget(owner);
      case "PropertyReassignment":
        return evaluationRules.placeAssignment(owner, Folder.reassignments, record.text(Field.propertyName));
      case "PropertyInitialValueSet":
        return evaluationRules.placeAssignment(owner, Folder.initialValues, record.text(Field.propertyName));
      case "EnvironmentVariableRead":
        return evaluationRules.placeEnvironmentRead(owner);
      case "Error":
      case "BuildCheckError":
        return this.placeDiagnostic(owner, Role.error);
      case "Warning":
      case "BuildCheckWarning":
      case "AssemblyConflictWarning":
        return this.placeDiagnostic(owner, Role.warning);
      default:
        return this.placeOther(owner);
    }
  }

  private placeOther(owner: Scope): void {
    const { record, builder } = this;
    switch (record.kind) {
      case "TaskCommandLine":
        builder.add(owner.node, Role.commandLine, record.stringId(Field.commandLine));
        break;
      case "CriticalBuildMessage":
        builder.addMessage(owner.node, Role.criticalMessage);
        break;
      case "UninitializedPropertyRead":
        builder.addMessage(owner.folder(Folder.uninitializedReads), Role.message);
        break;
      case "MSBuildServerLifecycle":
        builder.addMessage(this.scopes.root.folder(Folder.server), Role.message);
        break;
      case "BuildCanceled":
        this.log.wasCancelled = true;
        builder.addMessage(this.scopes.root.node, Role.message);
        break;
      case "BuildSubmissionStarted":
      case "BuildCheckTracing": {
        const pairs = record.listId(Field.globalProperties) || record.listId(Field.timings);
        builder.add(owner.node, Role.message, record.stringId(Field.message), Flag.hasPairs, pairs);
        break;
      }
      default:
        this.messageRules.place(owner);
    }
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
      ? this.evaluationRules.importOf(owner, record.text(Field.file))
      : undefined;
    return importer ?? owner.folder(Folder.warnings);
  }
}
