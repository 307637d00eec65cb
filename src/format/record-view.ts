import { hasGlobalsFlag, items, TERMINATED_GROUPS_VERSION } from "./compounds.ts";
import type { EventKind, LogEvent } from "./layouts.ts";
import { Field, type Slot } from "./plans.ts";
import { RecordWalk } from "./record-walk.ts";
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
export class RecordView extends RecordWalk {
  get kind(): EventKind {
    return this.plan.kind;
  }

  /** Whether `check` found a BuildCheck diagnostic of the preview that wrote no fields of its own. */
  get endsAfterCommonFields(): boolean {
    return this.plan.isCutShort;
  }

  decode(): LogEvent {
    if (this.plan.mayEndAfterCommon) this.check();
    const { plan, reader } = this;
    const event: Record<string, unknown> = { kind: plan.kind };
    reader.position = this.offsets[0];
    for (const step of plan.steps) event[step.name] = step.codec.read(reader);
    for (const name in plan.defaults) if (event[name] === undefined) event[name] = plan.defaults[name];
    return event as LogEvent;
  }

  has(field: Slot): boolean {
    return this.plan.stepOfSlot[field] >= 0;
  }

  /** Points `reader` at a field. False if the record lacks it. */
  moveTo(field: Slot): boolean {
    const offset = this.offsetOf(field);
    this.reader.position = this.start + offset;
    return offset > 0;
  }

  /** A number, an id, or the length of a list of strings. */
  int(field: Slot): number {
    const step = this.plan.stepOfSlot[field];
    if (step < 0) return 0;
    if (step >= this.walked) this.walkTo(step + 1);
    return this.values[step];
  }

  /** Where a field lies, counted from `start`. 0 if the record lacks it. */
  offsetOf(field: Slot): number {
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
