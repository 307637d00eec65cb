import { EventChecker } from "../../format/event-checker.ts";
import { readHeader } from "../../format/header.ts";
import { NEWEST_VERSION } from "../../format/layouts.ts";
import { Scanner, type RecordSink } from "../../format/scanner.ts";
import { Tables } from "../../format/tables.ts";
import { LogWriter } from "../../format/writer.ts";
import { withStructure } from "./old-text.ts";

/** The first version with both string tables and lists of items as records. */
export const OLDEST_STORED_VERSION = 11;

/**
 * Rewrites an older log in the newest format as it streams past. Its inline texts get ids and its
 * textual item lists become records, so everything above sees one shape.
 */
export class Upgrader implements RecordSink {
  readonly tables = new Tables();
  readonly checker: EventChecker;
  private readonly target: RecordSink;
  private readonly writer = new LogWriter(NEWEST_VERSION);
  private readonly scanner: Scanner;

  constructor(version: number, target: RecordSink, targetTables: Tables) {
    this.target = target;
    this.checker = new EventChecker(version, this.tables);
    const header = this.writer.take();
    this.scanner = new Scanner(readHeader(header)!, targetTables, target);
    this.scanner.push(header);
  }

  string(bytes: Uint8Array, start: number, end: number): void {
    this.tables.strings.add(bytes, start, end);
  }

  list(bytes: Uint8Array, start: number, end: number): void {
    this.tables.lists.add(bytes, start, end);
  }

  event(wire: number, bytes: Uint8Array, start: number, end: number): void {
    if (this.checker.accepts(wire, bytes, start, end))
      this.writer.write(withStructure(this.checker.view.decode()));
  }

  archiveStart(length: number): void {
    this.target.archiveStart(length);
  }

  archiveBytes(bytes: Uint8Array): void {
    this.target.archiveBytes(bytes);
  }

  /** Passes on the events taken so far. */
  flush(): void {
    this.scanner.push(this.writer.take());
  }
}
