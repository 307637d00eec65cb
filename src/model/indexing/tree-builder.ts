import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import { NULL_STRING, type StringId } from "../../format/tables.ts";
import type { BuildLog } from "../build-log.ts";
import { NO_NODE, type NodeId, type NodeTable, type RecordPlace } from "../node-table.ts";
import { Flag, Role, type Folder } from "../roles.ts";

/** Turns the record at hand into nodes. A record is stored only if a node needs it. */
export class TreeBuilder {
  readonly log: BuildLog;
  readonly nodes: NodeTable;
  /** The record at hand. */
  readonly record: RecordView;
  /** Before format 20 only a message says where a task comes from. By the name in lower case. */
  readonly taskAssemblies = new Map<string, StringId>();
  /** How many names each list of entry targets has. Thousands of projects share a few. */
  readonly entryTargetCounts = new Map<StringId, number>();
  /** The order of each list of item types. Evaluations share a few. */
  readonly itemTypeOrders = new Map<string, number[]>();
  private readonly place: RecordPlace = { ordinal: 0, wire: 0, page: 0, offset: 0 };
  private readonly noRecord: RecordPlace = { ordinal: 0, wire: 0, page: 0, offset: 0 };
  private isStored = false;
  /** Diagnostics that the counts of these nodes and their ancestors do not include yet. */
  private readonly uncounted = new Map<NodeId, { errors: number; warnings: number }>();

  constructor(log: BuildLog, record: RecordView) {
    this.log = log;
    this.nodes = log.nodes;
    this.record = record;
  }

  beginEvent(ordinal: number, wire: number): void {
    this.place.ordinal = this.noRecord.ordinal = ordinal;
    this.place.wire = wire;
    const page = this.log.records.keptPageOf(this.record.reader.bytes);
    this.place.page = page;
    this.place.offset = this.record.start;
    this.isStored = page >= 0;
  }

  /** A node read from the record at hand. Without a parent it stays out of the tree for now. */
  add(parent: NodeId, role: Role, name: StringId | Folder = NULL_STRING, flags = 0, content = 0): NodeId {
    if (!this.isStored) this.store();
    return this.nodes.add(parent, role, flags, this.place, name, content);
  }

  /** A node whose text is the record's message. */
  addMessage(parent: NodeId, role: Role, flags = 0): NodeId {
    const { record } = this;
    const stored = record.stringId(Field.message);
    const argumentCount = record.int(Field.arguments);
    const isExtended = record.has(Field.extended);
    let allFlags = flags;
    if (record.kind === "Message" && !isExtended && !record.has(Field.code)) allFlags |= Flag.plainMessage;
    if (argumentCount > 0) {
      allFlags |= Flag.hasArguments;
      const fewest = this.log.templates.get(stored);
      if (fewest === undefined || argumentCount < fewest) this.log.templates.set(stored, argumentCount);
    }
    const node = this.add(parent, role, stored, allFlags, record.offsetOf(Field.arguments));
    if (isExtended) this.addExtendedData(node);
    return node;
  }

  addFolder(parent: NodeId, folder: Folder, flags = 0, content = 0): NodeId {
    return this.nodes.add(parent, Role.folder, Flag.derived | flags, this.noRecord, folder, content);
  }

  addTimed(parent: NodeId, role: Role, name: StringId, contextId: number): NodeId {
    const { spans } = this.log;
    spans.makeRoom();
    const node = this.add(parent, role, name, 0, spans.count);
    spans.add(node, role, this.noteTime(), this.record, contextId);
    return node;
  }

  finishTimed(node: NodeId): void {
    const hasFailed = this.record.has(Field.succeeded) && !this.record.bool(Field.succeeded);
    this.nodes.mark(node, Flag.finished | (hasFailed ? Flag.failed : 0));
    this.log.spans.end.set(this.nodes.content(node), this.noteTime());
  }

  /** The record's time, which may move the log's latest time on. */
  noteTime(): number {
    const time = this.record.timeMs();
    if (time > this.log.latestMs) this.log.latestMs = time;
    return time;
  }

  countDiagnostics(parent: NodeId, errors: number, warnings: number): void {
    const counts = this.uncounted.get(parent) ?? { errors: 0, warnings: 0 };
    this.uncounted.set(parent, { errors: counts.errors + errors, warnings: counts.warnings + warnings });
  }

  /** Carries the diagnostics counted since the last call up to the root. */
  settleCounts(): void {
    // Each way up ends where it meets an earlier one, so a deep tree is climbed once.
    const seen = new Set<NodeId>();
    const ways = [...this.uncounted.keys()].map((start) => {
      const way: NodeId[] = [];
      for (let node = start; node !== NO_NODE && !seen.has(node); node = this.nodes.parent(node)) {
        seen.add(node);
        way.push(node);
      }
      return way;
    });
    for (const node of ways.reverse().flat()) {
      const { errors, warnings } = this.uncounted.get(node)!;
      this.nodes.addCounts(node, errors, warnings);
      this.countDiagnostics(this.nodes.parent(node), errors, warnings);
    }
    this.uncounted.clear();
  }

  private store(): void {
    const { reader, start } = this.record;
    const { records } = this.log;
    this.place.offset = records.appendLater(reader.bytes, start, reader.end);
    this.place.page = records.lastPage;
    this.isStored = true;
  }

  private addExtendedData(parent: NodeId): void {
    this.record.moveTo(Field.extended);
    const type = this.record.reader.stringId();
    const metadata = this.record.reader.listId();
    this.add(parent, Role.extendedData, type, Flag.derived | Flag.hasPairs, metadata);
  }
}
