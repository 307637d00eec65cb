import { FieldReader } from "./codecs.ts";
import { CONTEXT_IDS, NO_ID, NO_PROJECT, TICKS_BYTES } from "./compounds.ts";
import { Field, Op, Plans, type Plan } from "./plans.ts";
import type { Tables } from "./tables.ts";

export const NO_CONTEXT = Int32Array.of(NO_PROJECT, NO_PROJECT, NO_ID, NO_ID, NO_ID, NO_ID, NO_ID);

/**
 * The careful walk over the fields of one event record, by its plan. It checks each, notes what it holds or where
 * it lies, and names any fault.
 */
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
    if (step < 0) this.takeContext(NO_CONTEXT);
    else this.walkTo(step + 1);
    return step >= 0;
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
    this.reader.batch(CONTEXT_IDS);
    this.takeContext(this.reader.numbers);
  }

  protected takeContext(ids: Int32Array): void {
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
