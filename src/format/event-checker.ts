import { countOf } from "./count.ts";
import { MalformedRecord } from "./errors.ts";
import { NEWEST_VERSION } from "./layouts.ts";
import { RecordView } from "./record-view.ts";
import type { Tables } from "./tables.ts";

/** Decides which event records can be read, and counts the rest so that skipping is never silent. */
export class EventChecker {
  readonly view: RecordView;
  private readonly version: number;
  private readonly unknownKinds = new Set<number>();
  private unknown = 0;
  private extended = 0;
  private malformed = 0;
  private firstFault = "";

  constructor(version: number, tables: Tables) {
    this.version = version;
    this.view = new RecordView(version, tables);
  }

  /** If it returns true, `view` is on the record and every field of it can be read. */
  accepts(wire: number, bytes: Uint8Array, start: number, end: number): boolean {
    if (!this.view.plans.knows(wire)) {
      this.unknown++;
      if (this.unknownKinds.size < 8) this.unknownKinds.add(wire);
      return false;
    }
    try {
      if (this.view.openIfSound(wire, bytes, start, end)) return true;
      if (this.view.open(wire, bytes, start, end).check() < end) this.extended++;
      return true;
    } catch (error) {
      if (!(error instanceof MalformedRecord)) throw error;
      if (this.malformed++ === 0) this.firstFault = error.message;
      return false;
    }
  }

  notices(): string[] {
    const notices: string[] = [];
    if (this.version > NEWEST_VERSION) {
      notices.push(
        `This log has format ${this.version}, newer than format ${NEWEST_VERSION}, the last that Binlens knows.`,
      );
    }
    if (this.unknown > 0) {
      notices.push(
        `Skipped ${countOf(this.unknown, "record")} of an unknown kind (${[...this.unknownKinds].join(", ")}).`,
      );
    }
    if (this.extended > 0)
      notices.push(`Skipped unknown fields at the end of ${countOf(this.extended, "record")}.`);
    if (this.malformed > 0) {
      notices.push(
        `Skipped ${countOf(this.malformed, "record")} that could not be read and may be damaged: ${this.firstFault}.`,
      );
    }
    return notices;
  }
}
