import { isAtHand } from "./chunk-at-hand.ts";
import { TABLES_VERSION } from "./codecs.ts";
import { hasGlobalsFlag, items, TERMINATED_GROUPS_VERSION } from "./compounds.ts";
import { MalformedRecord } from "./errors.ts";
import { DOUBT } from "./id-runs.ts";
import type { EventKind, LogEvent } from "./layouts.ts";
import { Field, type Plan, type Slot } from "./plans.ts";
import { NO_CONTEXT, RecordWalk } from "./record-walk.ts";
import { contextIds, forgetSkimmed, skim, skimmedOffset, skimmedValue, type Skimmer } from "./skim.ts";
import { NO_LIST, type ListId, type StringId } from "./tables.ts";

const TICKS_PER_MS = 10_000;
const UNIX_EPOCH_MS = 62_135_596_800_000;
// Split so that the product with the high word stays exact in a double.
const MS_PER_HIGH_WORD = Math.floor(2 ** 32 / TICKS_PER_MS);
const TICKS_LEFT_PER_HIGH_WORD = 2 ** 32 % TICKS_PER_MS;

/**
 * A reusable window on one event record. It notes where the fields start, and reads them as numbers
 * and ids without building anything. The accessors need a version with tables; `decode` does not.
 * A field that the record lacks reads as 0.
 */
export class RecordView extends RecordWalk implements Skimmer {
  private wire = 0;
  /** Whether the fields were found by the quick walk. `plan` is then that of another record. */
  private isSkimmed = false;

  override open(wire: number, bytes: Uint8Array, start: number, end: number): this {
    this.wire = wire;
    this.isSkimmed = false;
    return super.open(wire, bytes, start, end);
  }

  /**
   * Does what `open` and `check` do, for a sound record that a scanner is handing out. The view then serves only
   * until the scanner goes on. At any doubt it returns false.
   */
  openIfSound(wire: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { reader } = this;
    if (!isAtHand(bytes) || reader.version < TABLES_VERSION) return false;
    if (reader.bytes !== bytes || !this.isSkimmed) forgetSkimmed();
    const { strings, lists } = reader.seek(bytes, start, end).tables;
    this.wire = wire;
    this.start = start;
    return (this.isSkimmed = skim(this, wire, start, end, strings.limit, lists.soundLimit));
  }

  passRare(plan: Plan, step: number, position: number): number {
    try {
      this.reader.position = position;
      plan.steps[step].codec.skip(this.reader);
      return this.reader.position;
    } catch (error) {
      if (error instanceof MalformedRecord) return DOUBT;
      throw error;
    }
  }

  override check(): number {
    return this.isSkimmed ? this.reader.end : super.check();
  }

  override readContext(): boolean {
    if (!this.isSkimmed) return super.readContext();
    const hasContext = this.has(Field.context);
    this.takeContext(hasContext ? contextIds : NO_CONTEXT);
    return hasContext;
  }

  get kind(): EventKind {
    return this.plans.kindOf(this.wire);
  }

  /** Whether `check` found a BuildCheck diagnostic of the preview that wrote no fields of its own. */
  get endsAfterCommonFields(): boolean {
    return !this.isSkimmed && this.plan.isCutShort;
  }

  decode(): LogEvent {
    if (this.isSkimmed) this.open(this.wire, this.reader.bytes, this.start, this.reader.end);
    if (this.plan.mayEndAfterCommon) this.check();
    const { plan, reader } = this;
    const event: Record<string, unknown> = { kind: plan.kind };
    reader.position = this.offsets[0];
    for (const step of plan.steps) event[step.name] = step.codec.read(reader);
    for (const name in plan.defaults) if (event[name] === undefined) event[name] = plan.defaults[name];
    return event as LogEvent;
  }

  has(field: Slot): boolean {
    return this.isSkimmed ? skimmedOffset(field, this.start) > 0 : this.plan.stepOfSlot[field] >= 0;
  }

  /** Points `reader` at a field. False if the record lacks it. */
  moveTo(field: Slot): boolean {
    const offset = this.offsetOf(field);
    this.reader.position = this.start + offset;
    return offset > 0;
  }

  /** A number, an id, or the length of a list of strings. */
  int(field: Slot): number {
    return this.isSkimmed ? skimmedValue(field, this.start) : this.walkedValue(field);
  }

  private walkedValue(field: Slot): number {
    const step = this.plan.stepOfSlot[field];
    if (step < 0) return 0;
    if (step >= this.walked) this.walkTo(step + 1);
    return this.values[step];
  }

  /** Where a field lies, counted from `start`. 0 if the record lacks it. */
  offsetOf(field: Slot): number {
    return this.isSkimmed ? skimmedOffset(field, this.start) : this.walkedOffset(field);
  }

  private walkedOffset(field: Slot): number {
    const step = this.plan.stepOfSlot[field];
    if (step < 0) return 0;
    if (step > this.walked) this.walkTo(step);
    return this.offsets[step] - this.start;
  }

  /** A flag, or whether an optional field is present. If it is, `reader` is at its value. */
  bool(field: Slot): boolean {
    return this.moveTo(field) && this.reader.byte() !== 0;
  }

  stringId(field: Slot): StringId {
    return this.int(field) as StringId;
  }

  /** A string field, with null as empty. */
  text(field: Slot): string {
    return this.reader.tables.strings.text(this.stringId(field));
  }

  listId(field: Slot): ListId {
    if (field !== Field.globalProperties) return this.int(field) as ListId;
    if (!this.moveTo(field)) return NO_LIST;
    const { reader } = this;
    if (hasGlobalsFlag(reader) && reader.byte() === 0) return NO_LIST;
    return reader.int() as ListId;
  }

  /** The ids of a list of strings, such as the arguments. */
  stringIds(field: Slot): StringId[] {
    const ids: StringId[] = [];
    if (!this.moveTo(field)) return ids;
    for (let left = this.reader.int(); left > 0; left--) ids.push(this.reader.int() as StringId);
    return ids;
  }

  /** The record's item groups: each one's type, and where its items lie, counted from `start`. */
  itemGroups(): { type: StringId; offset: number }[] {
    const groups: { type: StringId; offset: number }[] = [];
    if (!this.moveTo(Field.itemGroups)) return groups;
    const { reader } = this;
    const isTerminated = reader.version >= TERMINATED_GROUPS_VERSION;
    for (let left = isTerminated ? Infinity : reader.count(); left > 0; left--) {
      const type = reader.stringId();
      if (isTerminated && reader.tables.strings.byteLength(type) === 0) break;
      groups.push({ type, offset: reader.position - this.start });
      items.skip(reader);
    }
    return groups;
  }

  /** The build machine's wall clock in milliseconds since 1970, or NaN if the record has no time. */
  timeMs(): number {
    if (!this.moveTo(Field.timestamp)) return NaN;
    const low = this.reader.i32() >>> 0;
    const high = this.reader.i32();
    return high * MS_PER_HIGH_WORD - UNIX_EPOCH_MS + (high * TICKS_LEFT_PER_HIGH_WORD + low) / TICKS_PER_MS;
  }
}
