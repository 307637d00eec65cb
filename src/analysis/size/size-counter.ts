/** Adds up the bytes of a log's records as they stream past. The tree says whose each event is. */

import { EventChecker } from "../../format/event-checker.ts";
import type { Header } from "../../format/header.ts";
import { FRAMED_VERSION } from "../../format/layouts.ts";
import { Field, Plans } from "../../format/plans.ts";
import type { RecordSink } from "../../format/scanner.ts";
import { NULL_STRING, Tables, type StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, ROOT, type NodeId } from "../../model/node-table.ts";
import { Flag, Role } from "../../model/roles.ts";

export class Tally {
  bytes = 0;
  count = 0;
  largest = 0;
  largestNode = NO_NODE;

  add(bytes: number, node: NodeId, count = 1, largest = bytes): void {
    this.bytes += bytes;
    this.count += count;
    if (largest <= this.largest) return;
    this.largest = largest;
    this.largestNode = node;
  }
}

/** What was logged inside the tasks of one name, or outside any task. */
export class OwnerTally extends Tally {
  /** By the name of the parameter, item type or property. */
  readonly lists = new Map<StringId, Tally>();
  /** By the stored text, which is mostly a template. */
  readonly messages = new Map<StringId, Tally>();
}

const LIST_ROLES = new Set<Role>([
  Role.addItem,
  Role.removeItem,
  Role.inputList,
  Role.outputList,
  Role.scalarParameter,
]);

export class SizeCounter implements RecordSink {
  /** Filled only where records are read: to check them, or in old formats to find their ends. */
  readonly tables = new Tables();
  /** By task name. The null string stands for everything outside tasks. */
  readonly owners = new Map<StringId, OwnerTally>();
  readonly archives = new Tally();
  readonly #strings = new Tally();
  readonly #lists = new Tally();
  readonly #events = new Map<number, Tally>();
  readonly #log: BuildLog;
  readonly #plans: Plans;
  readonly #isFramed: boolean;
  readonly #checker: EventChecker | undefined;
  /** A string or list is stored once, just before the first event that uses it. That event is charged. */
  #introducedBytes = 0;
  #ordinal = 0;
  #cursor = ROOT;

  /** Only with `checksEvents` does it pass over the unreadable events, as loading did. That is slower. */
  constructor(log: BuildLog, header: Header, checksEvents: boolean) {
    this.#log = log;
    this.#plans = new Plans(header.version);
    this.#isFramed = header.version >= FRAMED_VERSION;
    if (checksEvents || !this.#isFramed) this.#checker = new EventChecker(header.version, this.tables);
  }

  /** Whether the events were matched with the right nodes. */
  get isInStep(): boolean {
    return this.#checker !== undefined || this.#ordinal === this.#log.counts.events;
  }

  string(bytes: Uint8Array, start: number, end: number): void {
    if (this.#checker) this.tables.strings.add(bytes, start, end);
    const size = recordBytes(end - start, true);
    this.#strings.add(size, NO_NODE);
    this.#introducedBytes += size;
  }

  list(bytes: Uint8Array, start: number, end: number): void {
    if (this.#checker) this.tables.lists.add(bytes, start, end);
    const size = recordBytes(end - start, this.#isFramed);
    this.#lists.add(size, NO_NODE);
    this.#introducedBytes += size;
  }

  event(wire: number, bytes: Uint8Array, start: number, end: number): void {
    const size = recordBytes(end - start, this.#isFramed);
    const isReadable = this.#checker?.accepts(wire, bytes, start, end) ?? true;
    const node = isReadable ? this.#nextNode() : NO_NODE;
    tallyIn(this.#events, wire).add(size, node);
    if (node) this.#charge(node, size + this.#introducedBytes);
    this.#introducedBytes = 0;
  }

  archiveStart(length: number): void {
    this.archives.add(recordBytes(length, true), NO_NODE);
  }

  archiveBytes(): void {}

  kinds(): [string, Tally][] {
    const nameOf = (wire: number) =>
      this.#plans.knows(wire) ? this.#plans.get(wire, 0).kind : `Unknown kind ${wire}`;
    const kinds: [string, Tally][] = [
      ["String", this.#strings],
      ["NameValueList", this.#lists],
      ["ProjectImportArchive", this.archives],
      ...[...this.#events].map(([wire, tally]): [string, Tally] => [nameOf(wire), tally]),
    ];
    return kinds.filter(([, tally]) => tally.count > 0);
  }

  /** Nodes lie in the order of their events, so one cursor finds them all. Not every event has one. */
  #nextNode(): NodeId {
    const { nodes } = this.#log;
    const ordinal = this.#ordinal++;
    let found = NO_NODE;
    for (; this.#cursor < nodes.limit && nodes.ordinal(this.#cursor) <= ordinal; this.#cursor++) {
      if (!nodes.has(this.#cursor, Flag.derived)) found = this.#cursor;
    }
    return found;
  }

  #charge(node: NodeId, bytes: number): void {
    const { nodes } = this.#log;
    const task = this.#log.enclosing(node, Role.task);
    const name = task ? nodes.name(task) : NULL_STRING;
    let owner = this.owners.get(name);
    if (!owner) this.owners.set(name, (owner = new OwnerTally()));
    owner.add(bytes, node);
    const role = nodes.role(node);
    // "Set Property: {0}={1}" and its kin have the name as their first argument.
    if (role === Role.textProperty && nodes.has(node, Flag.hasArguments))
      tallyIn(owner.lists, this.#log.record(node).stringIds(Field.arguments)[0]).add(bytes, node);
    else if (role === Role.message || role === Role.textProperty)
      tallyIn(owner.messages, nodes.name(node)).add(bytes, node);
    else if (LIST_ROLES.has(role)) tallyIn(owner.lists, nodes.name(node)).add(bytes, node);
  }
}

export function tallyIn<Key>(tallies: Map<Key, Tally>, key: Key): Tally {
  let tally = tallies.get(key);
  if (!tally) tallies.set(key, (tally = new Tally()));
  return tally;
}

/** A byte for the kind, then the length in groups of seven bits, then the body. */
function recordBytes(length: number, isFramed: boolean): number {
  return 1 + (isFramed ? Math.ceil((32 - Math.clz32(length | 1)) / 7) : 0) + length;
}
