import { NO_ID } from "../../format/compounds.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { StringId } from "../../format/tables.ts";
import { NO_NODE, ROOT, type NodeId } from "../node-table.ts";
import { Flag, Folder, Role } from "../roles.ts";
import type { TreeBuilder } from "./tree-builder.ts";

/** What the indexer remembers about a project, evaluation, target or task while it is open. */
export class Scope {
  readonly node: NodeId;
  readonly role: Role;
  directMessages = 0;
  /** Where a task's messages go. It is chosen by the task's name, when the first one comes. */
  messageRule: ((task: Scope, stored: StringId) => void) | undefined;
  /** The folder or heading that a task's next messages belong under. */
  section = NO_NODE;
  /** The chain of messages that a more indented one could belong under. */
  outline: { nodes: NodeId[]; indents: number[] } | undefined;
  /** A project's targets and tasks by id, and the task that is running. */
  targets: Map<number, Scope> | undefined;
  tasks: Map<number, Scope> | undefined;
  runningTask = NO_NODE;
  /** An evaluation's latest import of each file, and its folders of assignments, by `TextNumbers`. */
  imports: Map<number, NodeId> | undefined;
  propertyFolders: Map<number, NodeId> | undefined;
  private readonly builder: TreeBuilder;
  /** A scope has few, so they are looked through one by one. */
  private folders: NodeId[] | undefined;
  /** Whether an earlier event than the one at hand made the node, which may then have folders already. */
  private readonly isReopened: boolean;

  constructor(builder: TreeBuilder, node: NodeId) {
    this.builder = builder;
    this.node = node;
    this.role = builder.nodes.role(node);
    this.isReopened = builder.nodes.ordinal(node) < builder.log.counts.events - 1;
  }

  /** The folder, made on first use. */
  folder(folder: Folder): NodeId {
    const { folders, builder } = this;
    if (folders) for (const node of folders) if (builder.nodes.folder(node) === folder) return node;
    return this.addFolder(folder);
  }

  private addFolder(folder: Folder): NodeId {
    const { builder } = this;
    const node =
      (this.isReopened && builder.log.childFolder(this.node, folder)) ||
      builder.addFolder(this.node, folder, folder === Folder.environment ? Flag.hasPairs : 0);
    if (this.folders) this.folders.push(node);
    else this.folders = [node];
    return node;
  }
}

/** Finds the owner of an event from its context. Events of different MSBuild nodes interleave. */
export class Scopes {
  readonly root: Scope;
  private readonly builder: TreeBuilder;
  private readonly projects = new Map<number, Scope>();
  private readonly evaluations = new Map<number, Scope>();
  /** Events come in long runs with one owner. */
  private readonly last = {
    projectId: 0,
    targetId: 0,
    taskId: 0,
    evaluationId: 0,
    owner: undefined as Scope | undefined,
  };

  constructor(builder: TreeBuilder) {
    this.builder = builder;
    this.root = new Scope(builder, ROOT);
  }

  /** The deepest owner that the log has started: task, target, project, evaluation, root. */
  ownerOf(record: RecordView): Scope {
    const { last } = this;
    const { projectId, targetId, taskId, evaluationId } = record;
    const isSame = last.projectId === projectId && last.taskId === taskId && last.targetId === targetId;
    if (last.owner && isSame && last.evaluationId === evaluationId) return last.owner;
    last.projectId = projectId;
    last.targetId = targetId;
    last.taskId = taskId;
    last.evaluationId = evaluationId;
    return (last.owner = this.findOwner(record));
  }

  project(contextId: number): Scope | undefined {
    return this.projects.get(contextId) ?? this.reopenProject(contextId);
  }

  evaluation(id: number): Scope | undefined {
    const open = this.evaluations.get(id);
    const node = open ? NO_NODE : this.builder.log.evaluationsById.get(id);
    return node ? this.openEvaluation(id, node) : open;
  }

  openProject(contextId: number, node: NodeId): Scope {
    const scope = this.open(node);
    this.builder.log.projectsByContext.set(contextId, node);
    this.projects.set(contextId, scope);
    return scope;
  }

  openEvaluation(id: number, node: NodeId): Scope {
    const scope = this.open(node);
    this.builder.log.evaluationsById.set(id, node);
    this.evaluations.set(id, scope);
    return scope;
  }

  openTarget(project: Scope, id: number, node: NodeId): void {
    (project.targets ??= new Map()).set(id, this.open(node));
  }

  openTask(project: Scope, id: number, node: NodeId): void {
    (project.tasks ??= new Map()).set(id, this.open(node));
  }

  closeProject(contextId: number): void {
    this.last.owner = undefined;
    this.projects.delete(contextId);
  }

  closeEvaluation(id: number): void {
    this.evaluations.delete(id);
  }

  private findOwner(record: RecordView): Scope {
    const project = this.project(record.projectId);
    if (!project) return this.evaluation(record.evaluationId) ?? this.root;
    const task = record.taskId === NO_ID ? undefined : project.tasks?.get(record.taskId);
    return task ?? project.targets?.get(record.targetId) ?? project;
  }

  private open(node: NodeId): Scope {
    this.last.owner = undefined;
    return new Scope(this.builder, node);
  }

  /** For the rare event that comes after its project has finished. */
  private reopenProject(contextId: number): Scope | undefined {
    const { log, nodes } = this.builder;
    const node = log.projectsByContext.get(contextId);
    if (!node) return undefined;
    const project = this.openProject(contextId, node);
    for (const target of log.targetsOf(node).filter((each) => log.isTimed(each))) {
      this.openTarget(project, log.contextId(target), target);
      const tasks = nodes.children(target).filter((child) => nodes.role(child) === Role.task);
      for (const task of tasks) this.openTask(project, log.contextId(task), task);
    }
    return project;
  }
}
