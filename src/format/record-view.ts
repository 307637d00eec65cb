import { FieldReader } from "./codecs.ts";
import { hasGlobalsFlag, items, NO_ID, NO_PROJECT, TERMINATED_GROUPS_VERSION } from "./compounds.ts";
import type { EventKind, LogEvent } from "./layouts.ts";
import { Field, Op, Plans, type Plan, type Slot } from "./plans.ts";
import { NO_LIST, type ListId, type StringId, type Tables } from "./tables.ts";

const CONTEXT_IDS = 7;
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
export class RecordView {
  readonly reader: FieldReader;
  readonly plans: Plans;
  /** Filled by `readContext`. */
  nodeId = NO_PROJECT;
  projectId = NO_PROJECT;
  targetId = NO_ID;
  taskId = NO_ID;
  instanceId = NO_ID;
  evaluationId = NO_ID;
  /** Where the body starts in `reader.bytes`. */
  start = 0;
  private plan: Plan;
  /** Where each step starts. Known up to and including `walked`. */
  private readonly offsets = new Int32Array(64);
  /** What each walked step held, if it is a number or an id; for a list of strings, its length. */
  private readonly values = new Int32Array(64);
  private walked = 0;

  constructor(version: number, tables: Tables) {
    this.reader = new FieldReader(version, tables);
    this.plans = new Plans(version);
    this.plan = this.plans.get(1, 0);
  }

  get kind(): EventKind {
    return this.plan.kind;
  }

  /** Whether `check` found a BuildCheck diagnostic of the preview that wrote no fields of its own. */
  get endsAfterCommonFields(): boolean {
    return this.plan.isCutShort;
  }

  /** Turns to a record of a known kind. Fields are located when first asked for. */
  open(wire: number, bytes: Uint8Array, start: number, end: number): this {
    const flags = this.reader.seek(bytes, start, end).int();
    this.plan = this.plans.get(wire, flags);
    this.start = start;
    this.offsets[0] = this.reader.position;
    this.walked = 0;
    return this;
  }

  /** Checks every field, and returns where the last one ends. Throws MalformedRecord. */
  check(): number {
    const { plan } = this;
    if (plan.mayEndAfterCommon && this.walkTo(plan.commonSteps) === this.reader.end) {
      this.plan = withoutOwnFields(plan);
    }
    return this.walkTo(this.plan.steps.length);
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
    if (!this.moveTo(field)) return NO_LIST;
    const { reader } = this;
    if (field === Field.globalProperties && hasGlobalsFlag(reader) && reader.byte() === 0) return NO_LIST;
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

  /** Fills the context ids of this view. Returns whether the record has a context. */
  readContext(): boolean {
    const step = this.plan.stepOfSlot[Field.context];
    if (step >= this.walked) this.walkTo(step + 1);
    else if (step < 0) {
      this.nodeId = this.projectId = NO_PROJECT;
      this.targetId = this.taskId = this.instanceId = this.evaluationId = NO_ID;
    }
    return step >= 0;
  }

  /** The build machine's wall clock in milliseconds since 1970, or NaN if the record has no time. */
  timeMs(): number {
    if (!this.moveTo(Field.timestamp)) return NaN;
    const low = this.reader.i32() >>> 0;
    const high = this.reader.i32();
    return high * MS_PER_HIGH_WORD - UNIX_EPOCH_MS + (high * TICKS_LEFT_PER_HIGH_WORD + low) / TICKS_PER_MS;
  }

  private walkTo(target: number): number {
    const { reader, offsets, values } = this;
    if (target <= this.walked) return offsets[target];
    const { steps, ops } = this.plan;
    reader.position = offsets[this.walked];
    for (let step = this.walked; step < target; step++) {
      switch (ops[step]) {
        case Op.string:
          values[step] = reader.stringId();
          break;
        case Op.int:
          values[step] = reader.int();
          break;
        case Op.context:
          this.passContext();
          break;
        case Op.time:
          reader.advance(8);
          reader.int();
          break;
        case Op.list:
          values[step] = reader.listId();
          break;
        case Op.strings:
          values[step] = reader.count();
          for (let left = values[step]; left > 0; left--) reader.stringId();
          break;
        case Op.items:
          reader.passItems();
          break;
        case Op.bool:
          values[step] = reader.byte();
          break;
        default:
          steps[step].codec.skip(reader);
      }
      offsets[step + 1] = reader.position;
    }
    this.walked = target;
    return reader.position;
  }

  /** No record has a second context that is not optional, so this one is the event's own. */
  private passContext(): void {
    const ids = this.reader.numbers;
    this.reader.batch(CONTEXT_IDS);
    this.nodeId = ids[0];
    this.projectId = ids[1];
    this.targetId = ids[2];
    this.taskId = ids[3];
    this.instanceId = ids[5];
    this.evaluationId = ids[6];
  }
}

function withoutOwnFields(plan: Plan): Plan {
  const steps = plan.steps.slice(0, plan.commonSteps);
  const stepOfSlot = plan.stepOfSlot.map(() => -1);
  steps.forEach((step, index) => (stepOfSlot[Field[step.name]] = index));
  return { ...plan, steps, stepOfSlot, mayEndAfterCommon: false, isCutShort: true };
}
