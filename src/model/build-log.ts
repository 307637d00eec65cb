import type { FieldReader } from "../format/codecs.ts";
import { NO_ID } from "../format/compounds.ts";
import type { EventKind, EventOf, LogEvent } from "../format/layouts.ts";
import { formatComposite } from "../format/messages/composite.ts";
import { messageOf } from "../format/messages/message-text.ts";
import { Pages } from "../format/pages.ts";
import { Field } from "../format/plans.ts";
import { RecordView } from "../format/record-view.ts";
import { NULL_STRING, Tables, type StringId } from "../format/tables.ts";
import { NO_NODE, NodeRow, NodeTable, ROOT, type NodeId } from "./node-table.ts";
import { Flag, Folder, Role } from "./roles.ts";
import { SpanTable } from "./span-table.ts";

/** An indexed log: its records, and the tree over them. It can be read while it still grows. */
export class BuildLog {
  /** The version of the file. */
  readonly formatVersion: number;
  /** The version of the stored records. Newer than the file's, if that had to be upgraded. */
  readonly recordVersion: number;
  readonly tables = new Tables();
  readonly strings = this.tables.strings;
  readonly lists = this.tables.lists;
  readonly records = new Pages();
  readonly nodes = new NodeTable();
  readonly spans = new SpanTable();
  /** In file order. */
  readonly errors: NodeId[] = [];
  readonly warnings: NodeId[] = [];
  /** Kept apart from the records, which for a large log would all have to come back from disk. */
  readonly warningsByCode = new Map<string, NodeId[]>();
  readonly projectsByContext = new Map<number, NodeId>();
  readonly evaluationsById = new Map<number, NodeId>();
  /** A project instance is one project with one set of global properties. */
  readonly evaluationIdsByInstance = new Map<number, number>();
  /** The paths of the projects, and the MSBuild nodes that built them. */
  readonly projectPaths = new Set<StringId>();
  readonly hosts = new Set<number>();
  /** Every message template in use, with the fewest arguments that it was given. */
  readonly templates = new Map<StringId, number>();
  readonly counts = { events: 0, projects: 0, evaluations: 0, targets: 0, tasks: 0 };
  succeeded: boolean | null = null;
  hasBuildStarted = false;
  /** When the build was first told to stop, if it was. NaN if the log does not give the time. */
  cancelledMs: number | undefined;
  isLoading = true;
  /** The latest time seen, which stands in for the end of whatever never finished. */
  latestMs = -Infinity;
  /** Changes whenever the tree does. */
  revision = 0;
  private readonly view: RecordView;
  private readonly row = new NodeRow();
  private readonly memos = new Map<unknown, { revision: number; value: unknown }>();

  constructor(formatVersion: number, recordVersion: number) {
    this.formatVersion = formatVersion;
    this.recordVersion = recordVersion;
    this.view = new RecordView(recordVersion, this.tables);
    const noRecord = { ordinal: 0, wire: 0, page: 0, offset: 0 };
    const root = this.nodes.add(NO_NODE, Role.build, Flag.derived, noRecord, NULL_STRING, 0);
    const context = { nodeId: 0, instanceId: NO_ID, evaluationId: NO_ID };
    this.nodes.setContent(root, this.spans.add(root, Role.build, NaN, context, 0));
  }

  /** Computes something from the log once, and again only after the log has grown. */
  memo<T>(compute: (log: BuildLog) => T): T {
    const known = this.memos.get(compute);
    if (known?.revision === this.revision) return known.value as T;
    const value = compute(this);
    this.memos.set(compute, { revision: this.revision, value });
    return value;
  }

  hasRecord(node: NodeId): boolean {
    return this.nodes.wire(node) !== 0;
  }

  /** A view of the node's record. It is shared: read from it before asking for anything else. */
  record(node: NodeId): RecordView {
    const { nodes } = this;
    const page = this.records.page(nodes.page(node));
    return this.view.open(nodes.wire(node), page, nodes.offset(node), page.length);
  }

  /** The shared reader, at the place in the record that the node's content names. Quicker than `record`. */
  content(node: NodeId): FieldReader {
    return this.contentOfRow(this.nodes.read(node, this.row));
  }

  contentOfRow(row: NodeRow): FieldReader {
    return this.view.reader.seek(this.records.page(row.page), row.offset + row.content);
  }

  /** The whole record, decoded. For many nodes `record` is much cheaper. */
  event(node: NodeId): LogEvent {
    return this.record(node).decode();
  }

  eventAs<Kind extends EventKind>(node: NodeId, kind: Kind): EventOf<Kind> | undefined {
    return this.hasRecord(node) && this.record(node).kind === kind
      ? (this.event(node) as EventOf<Kind>)
      : undefined;
  }

  /** The name of a target, task or list; the path of a project, evaluation or import. */
  name(node: NodeId): string {
    return this.strings.text(this.nodes.name(node));
  }

  /** The formatted text of the node's event. */
  message(node: NodeId): string {
    const record = this.record(node);
    if (record.kind !== "Message") return messageOf(record.decode());
    const text = record.text(Field.message);
    const args = record.stringIds(Field.arguments).map((id) => this.strings.text(id));
    return args.length > 0 && text !== "" ? formatComposite(text, args) : text;
  }

  isTimed(node: NodeId): boolean {
    const role = this.nodes.role(node);
    return role <= Role.task && role !== Role.skippedTarget;
  }

  /** NaN if unknown. A node that is not timed has the time of its event. */
  startMs(node: NodeId): number {
    if (this.isTimed(node)) return this.spans.start.get(this.nodes.content(node));
    return this.nodes.has(node, Flag.derived) ? NaN : this.record(node).timeMs();
  }

  /** Never before the start, even if the clock was set back. */
  endMs(node: NodeId): number {
    if (!this.isTimed(node)) return this.startMs(node);
    const end = this.spans.end.get(this.nodes.content(node));
    return Math.max(this.startMs(node), Number.isNaN(end) ? this.latestMs : end);
  }

  durationMs(node: NodeId): number {
    if (!this.isTimed(node)) return 0;
    const span = this.nodes.content(node);
    const end = this.spans.end.get(span);
    return Math.max(0, (Number.isNaN(end) ? this.latestMs : end) - this.spans.start.get(span)) || 0;
  }

  isUnfinished(node: NodeId): boolean {
    if (this.isLoading || !this.isTimed(node) || this.nodes.has(node, Flag.finished)) return false;
    return node !== ROOT || this.hasBuildStarted;
  }

  get wasCancelled(): boolean {
    return this.cancelledMs !== undefined;
  }

  /** Whether a timed node was running when the build was cancelled, or never finished. It may still have ended well. */
  wasInterrupted(node: NodeId): boolean {
    if (this.isUnfinished(node)) return true;
    const { cancelledMs = NaN } = this;
    return this.succeeded === false && this.startMs(node) <= cancelledMs && cancelledMs <= this.endMs(node);
  }

  /** The MSBuild node that ran a timed node. */
  host(node: NodeId): number {
    return this.spans.host.get(this.nodes.content(node));
  }

  contextId(node: NodeId): number {
    return this.spans.contextId.get(this.nodes.content(node));
  }

  /** All projects, evaluations, targets or tasks, in the order that they started. */
  all(role: Role): NodeId[] {
    const found: NodeId[] = [];
    const { spans } = this;
    for (let span = 0; span < spans.count; span++) {
      if (spans.role.get(span) === role) found.push(spans.node.get(span));
    }
    return found;
  }

  /** The node itself or the ancestor with this role, looking no further than the nearest project or evaluation. */
  enclosing(node: NodeId, role: Role): NodeId {
    for (let at = node; at; at = this.nodes.parent(at)) {
      const found = this.nodes.role(at);
      if (found === role) return at;
      if (found === Role.project || found === Role.evaluation) break;
    }
    return NO_NODE;
  }

  /** The nearest project or evaluation, which may be the node itself. */
  projectOrEvaluation(node: NodeId): NodeId {
    return this.enclosing(node, Role.project) || this.enclosing(node, Role.evaluation);
  }

  childFolder(node: NodeId, folder: Folder): NodeId {
    let child = this.nodes.firstChild(node);
    while (child && this.nodes.folder(child) !== folder) child = this.nodes.next(child);
    return child;
  }

  /** What is in a node's folder of this kind. Nothing if it has none. */
  inFolder(node: NodeId, kind: Folder): NodeId[] {
    const folder = this.childFolder(node, kind);
    return folder ? this.nodes.children(folder) : [];
  }

  /** A project's targets in order, skipped ones too, wherever they were folded. */
  targetsOf(project: NodeId): NodeId[] {
    const { nodes } = this;
    const targets: NodeId[] = [];
    for (let node = nodes.firstChild(project); node;) {
      const role = nodes.role(node);
      if (role === Role.target || role === Role.skippedTarget) targets.push(node);
      const isFold = nodes.folder(node) === Folder.idleTargets;
      node = isFold ? nodes.firstChild(node) : nodes.afterSubtree(node, project);
    }
    return targets;
  }

  /** A target's or task's own nodes in file order, through its folders but not into tasks or projects. */
  contentsOf(owner: NodeId): NodeId[] {
    const { nodes } = this;
    const found: NodeId[] = [];
    for (let node = nodes.firstChild(owner); node;) {
      found.push(node);
      node = this.isTimed(node) ? nodes.afterSubtree(node, owner) : nodes.following(node, owner);
    }
    return found.sort((a, b) => a - b);
  }
}
