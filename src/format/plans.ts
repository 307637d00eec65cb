/** A plan is a layout narrowed to the fields that one version and one set of flags really have. */

import { bool, dict, existsIn, int, ostr, str, TABLES_VERSION, type Codec, type Fields } from "./codecs.ts";
import { context, items, time } from "./compounds.ts";
import {
  commonFields,
  layouts,
  NEWEST_VERSION,
  wireKindOf,
  type EventKind,
  type FieldName,
} from "./layouts.ts";

export interface Step {
  name: FieldName;
  codec: Codec<unknown>;
}

/**
 * How a walk over a record gets past a field. The common types are spared a call through their codec.
 * Those up to `items` start with a number.
 */
export const Op = {
  int: 0,
  string: 1,
  list: 2,
  strings: 3,
  items: 4,
  bool: 5,
  context: 6,
  time: 7,
  other: 8,
} as const;

export interface Plan {
  kind: EventKind;
  steps: Step[];
  /** The Op of each step. */
  ops: Uint8Array;
  /** How many of the steps are common fields. */
  commonSteps: number;
  /** The step of each field, by slot; -1 where the record lacks it. */
  stepOfSlot: Int8Array;
  /** The kind's own fields as they read when the record lacks them. */
  defaults: Record<string, unknown>;
  /** One preview of format 23 wrote BuildCheck diagnostics with the common fields only. */
  mayEndAfterCommon: boolean;
  isCutShort: boolean;
}

const fieldNames = new Set(
  [commonFields, ...Object.values(layouts).map((layout) => layout.fields)].flatMap(Object.keys),
);

export const SLOT_COUNT = fieldNames.size;

/** A small number for each field name, so that the hot paths index arrays and look up no names. */
export type Slot = number & { readonly brand: "Slot" };
export const Field = Object.fromEntries([...fieldNames].map((name, slot) => [name, slot])) as Record<
  FieldName,
  Slot
>;

export const IMPORTANCE_FLAG_VERSION = 13;
const KNOWN_FLAGS = 0x1ffff;
const MAX_CACHED_PLANS = 4096;

export class Plans {
  private readonly version: number;
  private readonly kinds: (EventKind | undefined)[] = [];
  private readonly cache = new Map<number, Plan>();
  /** The latest plan of each kind, which the next record of that kind most likely has too. */
  private readonly latestKeys = new Int32Array(64).fill(-1);
  private readonly latestPlans = Array.from<Plan>({ length: 64 });

  constructor(version: number) {
    // A newer format has the layouts of the newest known one.
    this.version = Math.min(version, NEWEST_VERSION);
    for (const kind of Object.keys(layouts) as EventKind[]) {
      const wire = wireKindOf(kind, version);
      if (wire !== undefined) this.kinds[wire] = kind;
    }
  }

  knows(wire: number): boolean {
    return this.kinds[wire] !== undefined;
  }

  kindOf(wire: number): EventKind {
    return this.kinds[wire]!;
  }

  /** A table by wire kind, for code that runs for every record. */
  byWire<T>(valueOf: (kind: EventKind) => T): T[] {
    return this.kinds.map((kind) => valueOf(kind!));
  }

  /** What a plan depends on, in one number that is never 0. */
  keyOf(wire: number, flags: number): number {
    return ((flags & KNOWN_FLAGS) << 12) | (wire << 6) | this.version;
  }

  /** The wire kind must be a known one. */
  get(wire: number, flags: number): Plan {
    const key = this.keyOf(wire, flags);
    return this.latestKeys[wire] === key ? this.latestPlans[wire] : this.lookUp(wire, flags, key);
  }

  private lookUp(wire: number, flags: number, key: number): Plan {
    let plan = this.cache.get(key);
    if (!plan) {
      // Real logs use a few dozen. Only damage makes more.
      if (this.cache.size >= MAX_CACHED_PLANS) this.cache.clear();
      plan = makePlan(this.kinds[wire]!, flags, this.version);
      this.cache.set(key, plan);
    }
    this.latestKeys[wire] = key;
    this.latestPlans[wire] = plan;
    return plan;
  }
}

function makePlan(kind: EventKind, flags: number, version: number): Plan {
  const steps: Step[] = [];
  const add = (name: string, codec: Codec<unknown>) => steps.push({ name: name as FieldName, codec });
  for (const [name, { flag, codec }] of Object.entries(commonFields)) {
    const isUnflagged = name === "importance" && version < IMPORTANCE_FLAG_VERSION;
    if (isUnflagged ? layouts[kind].isMessage : flags & flag) add(name, codec);
  }
  const commonSteps = steps.length;
  const fields: Fields = layouts[kind].fields;
  const defaults: Record<string, unknown> = {};
  for (const [name, codec] of Object.entries(fields)) {
    if (existsIn(version, codec)) add(name, codec);
    defaults[name] = codec.absent;
  }
  const stepOfSlot = new Int8Array(SLOT_COUNT).fill(-1);
  steps.forEach((step, index) => (stepOfSlot[Field[step.name]] = index));
  const mayEndAfterCommon = kind === "BuildCheckWarning" || kind === "BuildCheckError";
  const ops = Uint8Array.from(steps, (step) => opOf(step.codec, version));
  return { kind, steps, ops, commonSteps, stepOfSlot, defaults, mayEndAfterCommon, isCutShort: false };
}

function opOf({ skip }: Codec<unknown>, version: number): number {
  if (skip === int.skip) return Op.int;
  if (skip === bool.skip) return Op.bool;
  if (skip === time.skip) return Op.time;
  if (version < TABLES_VERSION) return Op.other;
  if (skip === context.skip) return Op.context;
  if (skip === commonFields.arguments.codec.skip) return Op.strings;
  if (skip === items.skip) return Op.items;
  if (skip === dict.skip) return Op.list;
  return skip === str.skip || skip === ostr.skip ? Op.string : Op.other;
}
