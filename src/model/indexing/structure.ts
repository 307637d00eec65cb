import { pushTo } from "../../format/collections.ts";
import { NO_ID, NO_PROJECT } from "../../format/compounds.ts";
import { fileName } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { BuildLog } from "../build-log.ts";
import { NO_NODE, ROOT, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import { sortByText } from "../sort-by-text.ts";
import { endBrokenEvaluations } from "./broken-evaluations.ts";
import { inferCancellation } from "./cancellation.ts";
import { foldIdleTargets } from "./idle-targets.ts";
import { addEntryTargets, addProfile, addPropertiesAndItems } from "./project-state.ts";
import type { Scope, Scopes } from "./scopes.ts";
import type { TreeBuilder } from "./tree-builder.ts";

/** A project that started before the task or project that asked for it. */
interface Orphan {
  node: NodeId;
  taskId: number;
}

interface Caller {
  projectId: number;
  taskId: number;
}

/** Builds the tree's frame from the start and finish events. */
export class Structure {
  private readonly builder: TreeBuilder;
  private readonly scopes: Scopes;
  private readonly log: BuildLog;
  private readonly record: RecordView;
  /** By the parent's project context. */
  private readonly orphans = new Map<number, Orphan[]>();
  private readonly latestEvaluationIds = new Map<string, number>();

  constructor(builder: TreeBuilder, scopes: Scopes) {
    this.builder = builder;
    this.scopes = scopes;
    this.log = builder.log;
    this.record = builder.record;
  }

  startBuild(): void {
    const { log, builder } = this;
    const time = builder.noteTime();
    if (!log.hasBuildStarted) log.spans.start.set(log.nodes.content(ROOT), time);
    log.hasBuildStarted = true;
    const environment = this.record.listId(Field.environment);
    if (!environment) return;
    const folder = this.scopes.root.folder(Folder.environment);
    log.nodes.setContent(folder, environment);
  }

  finishBuild(): void {
    this.log.succeeded = this.record.bool(Field.succeeded);
    this.builder.finishTimed(ROOT);
    this.builder.addMessage(ROOT, Role.message);
    if (!this.log.succeeded) inferCancellation(this.log);
  }

  startEvaluation(): void {
    const { record } = this;
    const folder = this.scopes.root.folder(Folder.evaluation);
    const node = this.builder.addTimed(
      folder,
      Role.evaluation,
      record.stringId(Field.projectFile),
      record.evaluationId,
    );
    if (record.evaluationId !== NO_ID) this.scopes.openEvaluation(record.evaluationId, node);
    this.latestEvaluationIds.set(this.log.name(node), record.evaluationId);
    this.log.counts.evaluations++;
  }

  finishEvaluation(): void {
    const node = this.finish(this.scopes.evaluation(this.record.evaluationId));
    const { nodes } = this.log;
    const earlier = nodes.children(node);
    addPropertiesAndItems(this.builder, node);
    // The new folders go first.
    nodes.setChildren(node, [...nodes.children(node).slice(earlier.length), ...earlier]);
    addProfile(this.builder, node);
    this.scopes.closeEvaluation(this.record.evaluationId);
  }

  startProject(): void {
    const { record, builder, log } = this;
    const caller = this.readParentContext();
    const parent = this.parentOfProject(caller);
    const node = builder.addTimed(parent, Role.project, record.stringId(Field.projectFile), record.projectId);
    if (!parent) pushTo(this.orphans, caller.projectId, { node, taskId: caller.taskId });
    if (record.projectId !== NO_PROJECT) this.scopes.openProject(record.projectId, node);
    this.linkEvaluation(node);
    addPropertiesAndItems(builder, node);
    addEntryTargets(builder, node);
    log.projectPaths.add(log.nodes.name(node));
    if (record.nodeId > 0) log.hosts.add(record.nodeId);
    log.counts.projects++;
  }

  finishProject(): void {
    foldIdleTargets(this.builder, this.finish(this.scopes.project(this.record.projectId)));
    this.scopes.closeProject(this.record.projectId);
  }

  startTarget(): void {
    const { record } = this;
    const project = this.scopes.project(record.projectId);
    const name = record.stringId(Field.targetName);
    const node = this.builder.addTimed(project?.node ?? ROOT, Role.target, name, record.targetId);
    if (project) this.scopes.openTarget(project, record.targetId, node);
    this.log.counts.targets++;
  }

  finishTarget(): void {
    const { record } = this;
    const node = this.finish(this.scopes.project(record.projectId)?.targets?.get(record.targetId));
    record.moveTo(Field.outputs);
    const offset = record.offsetOf(Field.outputs);
    if (record.reader.int() > 0)
      this.builder.add(node, Role.folder, Folder.targetOutputs, Flag.derived | Flag.hasItems, offset);
  }

  startTask(): void {
    const { record, builder } = this;
    const project = this.scopes.project(record.projectId);
    const parent = project?.targets?.get(record.targetId) ?? project ?? this.scopes.root;
    const node = builder.addTimed(parent.node, Role.task, record.stringId(Field.taskName), record.taskId);
    const assembly =
      record.stringId(Field.taskAssemblyLocation) ||
      builder.taskAssemblies.get(this.log.name(node).toLowerCase());
    if (assembly) builder.add(node, Role.taskAssembly, assembly, Flag.derived);
    this.log.counts.tasks++;
    if (!project) return;
    this.scopes.openTask(project, record.taskId, node);
    project.runningTask = node;
    if (this.orphans.size > 0) this.adoptOrphans(node);
  }

  finishTask(): void {
    const project = this.scopes.project(this.record.projectId);
    this.finish(project?.tasks?.get(this.record.taskId));
    if (project) project.runningTask = NO_NODE;
  }

  /** Gives the tree its final shape once no more events will come. */
  close(): void {
    const { log } = this;
    for (const [contextId, orphans] of this.orphans) {
      for (const { node } of orphans) this.attach(node, log.projectsByContext.get(contextId) ?? ROOT);
    }
    this.orphans.clear();
    this.sortEvaluations();
    endBrokenEvaluations(log);
    // An evaluation-only log has no BuildStarted.
    if (!log.hasBuildStarted && log.spans.count > 1) log.spans.start.set(0, log.spans.start.get(1));
    // Last, since only this needs more memory.
    for (const project of log.all(Role.project)) {
      if (!log.nodes.has(project, Flag.finished)) foldIdleTargets(this.builder, project);
    }
  }

  /** Older logs do not name a project's evaluation. For a new instance it is the file's latest one. */
  private linkEvaluation(project: NodeId): void {
    const { instanceId, evaluationId } = this.record;
    const known = this.log.evaluationIdsByInstance;
    if (instanceId === NO_ID) return;
    if (evaluationId !== NO_ID) known.set(instanceId, evaluationId);
    else if (!known.has(instanceId)) {
      known.set(instanceId, this.latestEvaluationIds.get(this.log.name(project)) ?? NO_ID);
    }
  }

  /** A finish event whose start is missing or used up still says something, so it shows as a message. */
  private finish(scope: Scope | undefined): NodeId {
    if (!scope || this.log.nodes.has(scope.node, Flag.finished))
      return this.builder.addMessage(this.scopes.ownerOf(this.record).node, Role.message);
    this.builder.finishTimed(scope.node);
    return scope.node;
  }

  /** NO_NODE if it has not started yet. */
  private parentOfProject({ projectId, taskId }: Caller): NodeId {
    if (projectId < 0) return ROOT;
    const project = this.scopes.project(projectId);
    if (!project) return NO_NODE;
    // Older logs name only the parent project. The task that it is running is the one that asked.
    return taskId > 0 ? (project.tasks?.get(taskId)?.node ?? NO_NODE) : project.runningTask || project.node;
  }

  private readParentContext(): Caller {
    if (!this.record.bool(Field.parentContext)) return { projectId: NO_PROJECT, taskId: NO_ID };
    const { reader } = this.record;
    reader.batch(4);
    return { projectId: reader.numbers[1], taskId: reader.numbers[3] };
  }

  private adoptOrphans(task: NodeId): void {
    const { projectId, taskId } = this.record;
    const waiting = this.orphans.get(projectId) ?? [];
    for (const orphan of waiting) if (orphan.taskId === taskId) this.attach(orphan.node, task);
    const rest = waiting.filter((orphan) => orphan.taskId !== taskId);
    if (rest.length > 0) this.orphans.set(projectId, rest);
    else this.orphans.delete(projectId);
  }

  /** Under the root instead, if the parent lies inside the project itself. */
  private attach(project: NodeId, wantedParent: NodeId): void {
    const { nodes } = this.log;
    let ancestor = wantedParent;
    while (ancestor && ancestor !== project) ancestor = nodes.parent(ancestor);
    const parent = ancestor ? ROOT : wantedParent;
    nodes.append(parent, project);
    const [errors, warnings] = [nodes.errorsBelow(project), nodes.warningsBelow(project)];
    if (errors + warnings > 0) this.builder.countDiagnostics(parent, errors, warnings);
  }

  private sortEvaluations(): void {
    const { log } = this;
    const folder = log.childFolder(ROOT, Folder.evaluation);
    if (!folder) return;
    const keyOf = (node: NodeId) =>
      log.nodes.role(node) === Role.evaluation ? `${fileName(log.name(node))}\n${log.name(node)}` : "";
    const idOf = (node: NodeId) => (log.isTimed(node) ? log.contextId(node) : 0);
    const byId = log.nodes.children(folder).sort((a, b) => idOf(a) - idOf(b));
    log.nodes.setChildren(folder, sortByText(byId, keyOf));
  }
}
