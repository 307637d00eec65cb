import type { Primitive } from "./primitives.ts";

export interface StringRecord {
  kind: "string";
  id: number;
  value: string;
}

/** A primitive has an id only where it was written as an object of its own, as a payload's root is. */
export type NrbfRecord = ClassRecord | ArrayRecord | StringRecord | (Primitive & { id: number });

/** References are resolved: a record is the same object wherever it occurs, so there can be cycles. */
export type NrbfValue = NrbfRecord | Primitive | null;

/** Shared by the records of one class. */
export interface ClassInfo {
  typeName: string;
  /** Null for the system library, which payloads do not name. */
  libraryName: string | null;
  memberNames: readonly string[];
}

export class ClassRecord {
  readonly kind = "class";
  readonly id: number;
  readonly typeName: string;
  readonly libraryName: string | null;
  readonly memberNames: readonly string[];
  /** In the order of `memberNames`. */
  readonly values: readonly NrbfValue[];

  constructor(id: number, info: ClassInfo, values: readonly NrbfValue[]) {
    this.id = id;
    this.typeName = info.typeName;
    this.libraryName = info.libraryName;
    this.memberNames = info.memberNames;
    this.values = values;
  }

  /** Undefined if the class has no such member. */
  member(name: string): NrbfValue | undefined {
    return this.values[this.memberNames.indexOf(name)];
  }
}

/** One item of an array, or `count` nulls in a row. */
export interface Run {
  index: number;
  count: number;
  value: NrbfValue;
}

export interface ArrayInfo {
  id: number;
  /** Such as `System.Int32[,]`. */
  typeName: string;
  libraryName: string | null;
  lengths: readonly number[];
}

export interface ArrayItems {
  /** The index at which each run starts. Left out where every item is a run of its own. */
  starts?: readonly number[];
  valueOfRun(position: number): NrbfValue;
}

export function lengthOf(lengths: readonly number[]): number {
  return lengths.includes(0) ? 0 : lengths.reduce((product, length) => product * length, 1);
}

/** Items are numbered row by row, whatever the rank. */
export class ArrayRecord {
  readonly kind = "array";
  readonly id: number;
  readonly typeName: string;
  readonly libraryName: string | null;
  /** One for each dimension. */
  readonly lengths: readonly number[];
  readonly length: number;
  readonly #items: ArrayItems;

  constructor(info: ArrayInfo, items: ArrayItems) {
    this.id = info.id;
    this.typeName = info.typeName;
    this.libraryName = info.libraryName;
    this.lengths = info.lengths;
    this.length = lengthOf(info.lengths);
    this.#items = items;
  }

  /** Unlike `length`, this never exceeds the size of the payload, so it is safe to loop over. */
  get runCount(): number {
    return this.#items.starts?.length ?? this.length;
  }

  run(position: number): Run {
    checkIndex(position, this.runCount);
    const { starts } = this.#items;
    const index = starts ? starts[position] : position;
    const end = starts ? (starts[position + 1] ?? this.length) : position + 1;
    return { index, count: end - index, value: this.#items.valueOfRun(position) };
  }

  /** The position of the run that holds an item. */
  runOf(index: number): number {
    checkIndex(index, this.length);
    const { starts } = this.#items;
    if (!starts) return index;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  get(index: number): NrbfValue {
    return this.#items.valueOfRun(this.runOf(index));
  }

  /** Every item. A few bytes can declare billions, so more than `maxLength` is a RangeError. */
  toArray(maxLength: number): NrbfValue[] {
    // Negated so that a missing maximum fails too.
    if (!(this.length <= maxLength)) {
      throw new RangeError(`The array has ${this.length} items, and the maximum is ${maxLength}.`);
    }
    return Array.from({ length: this.length }, (_, index) => this.get(index));
  }
}

function checkIndex(index: number, length: number): void {
  if (Number.isInteger(index) && index >= 0 && index < length) return;
  throw new RangeError(`There is no index ${index} among ${length}.`);
}
