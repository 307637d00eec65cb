import { FieldReader } from "./codecs.ts";
import { CONTEXT_IDS, NO_ID, NO_PROJECT } from "./compounds.ts";
import { LastBytes } from "./last-bytes.ts";
import { Field, Op, Plans, type Plan } from "./plans.ts";
import type { Tables } from "./tables.ts";

const TICKS_BYTES = 8;

/** Steps over the fields of one event record by its plan. It checks each, and notes what it holds or where it lies. */
export class RecordWalk {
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
  protected plan: Plan;
  protected walked = 0;
  /** What each walked step held, if it is a number, an id or a flag; for a list of strings, its length. */
  protected readonly values = new Int32Array(64);
  /** Where each step starts. Known up to and including `walked`. */
  protected readonly offsets = new Int32Array(64);
  /** The bytes that the context ids were read from, if known. */
  private readonly lastContext = new LastBytes();

  constructor(version: number, tables: Tables) {
    this.reader = new FieldReader(version, tables);
    this.plans = new Plans(version);
    this.plan = this.plans.get(1, 0);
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

  /** Fills the context ids of this view. Returns whether the record has a context. */
  readContext(): boolean {
    const step = this.plan.stepOfSlot[Field.context];
    if (step >= this.walked) this.walkTo(step + 1);
    else if (step < 0) {
      this.nodeId = this.projectId = NO_PROJECT;
      this.targetId = this.taskId = this.instanceId = this.evaluationId = NO_ID;
      this.lastContext.forget();
    }
    return step >= 0;
  }

  /**
   * Does what `open` and `check` do, for a sound record that ends at `end`. This runs for every event, so it
   * reads the usual fields itself, and minds the end only afterwards. At any doubt it returns false.
   */
  openIfSound(wire: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { reader, offsets, values, plan } = this.open(wire, bytes, start, end);
    if (plan.mayEndAfterCommon) return false;
    const { ops } = plan;
    const { strings } = reader.tables;
    const stepCount = ops.length;
    let { position } = reader;
    for (let step = 0; step < stepCount; step++) {
      const op = ops[step];
      if (op === Op.string || op === Op.int) {
        // The number is decoded as in `passIds`.
        let value = bytes[position++];
        if (value >= 0x80) {
          const middle = bytes[position++];
          const hasThird = middle >> 7;
          position += hasThird;
          const third = bytes[position - 1] & -hasThird;
          value = (value & 0x7f) | ((middle & 0x7f) << 7) | ((third & 0x7f) << 14);
          if (third >= 0x80) {
            if (bytes[position] >= 0x80) return false;
            value |= bytes[position++] << 21;
          }
        }
        if (op === Op.string && !strings.has(value)) return false;
        values[step] = value;
      } else if (op === Op.context) position = this.passLikelyContext(bytes, position);
      else if (op === Op.time) {
        position += TICKS_BYTES;
        if (bytes[position++] >= 0x80) return false;
      } else {
        reader.position = position;
        if (op === Op.strings) values[step] = reader.passStringIds();
        else this.passStep(step);
        position = reader.position;
      }
      offsets[step + 1] = position;
    }
    this.walked = stepCount;
    return position === end;
  }

  protected walkTo(target: number): number {
    const { reader, offsets } = this;
    if (target <= this.walked) return offsets[target];
    reader.position = offsets[this.walked];
    for (let step = this.walked; step < target; step++) {
      this.passStep(step);
      offsets[step + 1] = reader.position;
    }
    this.walked = target;
    return reader.position;
  }

  private passStep(step: number): void {
    const { reader, values } = this;
    switch (this.plan.ops[step]) {
      case Op.items:
        reader.passItems();
        break;
      case Op.context:
        this.passContext();
        break;
      case Op.list:
        values[step] = reader.listId();
        break;
      case Op.string:
        values[step] = reader.stringId();
        break;
      case Op.int:
        values[step] = reader.int();
        break;
      case Op.time:
        reader.advance(TICKS_BYTES);
        reader.int();
        break;
      case Op.strings:
        values[step] = reader.passStringIds();
        break;
      case Op.bool:
        values[step] = reader.byte();
        break;
      default:
        this.plan.steps[step].codec.skip(reader);
    }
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
    this.lastContext.forget();
  }

  /** Six events in seven have the context of the one before. Returns where the context ends. */
  private passLikelyContext(bytes: Uint8Array, start: number): number {
    const { reader, lastContext } = this;
    const length = lastContext.lengthAt(bytes, start);
    if (length > 0) return start + length;
    reader.position = start;
    this.passContext();
    lastContext.remember(bytes, start, reader.position - start);
    return reader.position;
  }
}

function withoutOwnFields(plan: Plan): Plan {
  const steps = plan.steps.slice(0, plan.commonSteps);
  const stepOfSlot = plan.stepOfSlot.map(() => -1);
  steps.forEach((step, index) => (stepOfSlot[Field[step.name]] = index));
  return { ...plan, steps, stepOfSlot, mayEndAfterCommon: false, isCutShort: true };
}
