import { unbox } from "./boxed.ts";
import { readHeader } from "./header.ts";
import {
  BinaryType,
  readArrayLayout,
  readClassLayout,
  readSingleArrayLayout,
  type ArrayLayout,
  type ClassLayout,
  type Libraries,
  type SlotType,
} from "./metadata.ts";
import { readPrimitive, readPrimitives, readPrimitiveType } from "./primitives.ts";
import { NrbfError, Reader } from "./reader.ts";
import { ArrayRecord, ClassRecord, lengthOf, type NrbfRecord, type NrbfValue } from "./records.ts";

export interface Payload {
  root: NrbfRecord;
  /** In the order of the bytes. Values of structs have negative ids. */
  records: ReadonlyMap<number, NrbfRecord>;
  /** How many bytes the payload took. Whatever follows is not read. */
  byteLength: number;
}

/** Throws only NrbfError. Arrays of primitives are read from `bytes` on demand, so leave those unchanged. */
export function decode(bytes: Uint8Array): Payload {
  return new Decoder(bytes).decode();
}

// prettier-ignore
const Tag = {
  classWithId: 1, untypedSystemClass: 2, untypedClass: 3, systemClass: 4, class: 5, string: 6, array: 7,
  primitive: 8, reference: 9, null: 10, end: 11, library: 12, shortNullRun: 13, nullRun: 14,
  primitiveArray: 15, objectArray: 16, stringArray: 17, methodCall: 21, methodReturn: 22,
};

/** A class or array whose values are still being read. */
interface Frame {
  values: NrbfValue[];
  length: number;
  filled: number;
  /** Only a class has these. */
  memberTypes?: SlotType[];
  /** Only an array has these: where each of its runs starts. */
  starts?: number[];
}

/** A place that gets its record at the end, when all are known. */
interface Link {
  values: NrbfValue[];
  position: number;
  id: number;
  offset: number;
}

class Decoder {
  private readonly reader: Reader;
  private readonly records = new Map<number, NrbfRecord>();
  private readonly layouts = new Map<number, ClassLayout>();
  private readonly libraries: Libraries = new Map();
  private readonly links: Link[] = [];
  /** Takes the place of the call stack, so that depth costs only memory. */
  private readonly frames: Frame[] = [];
  private recordStart = 0;

  constructor(bytes: Uint8Array) {
    this.reader = new Reader(bytes);
  }

  decode(): Payload {
    const { reader, frames } = this;
    const rootId = readHeader(reader);
    for (;;) {
      const frame = frames.at(-1);
      const bareType = frame?.memberTypes?.[frame.filled]?.primitive;
      if (frame && frame.filled === frame.length) frames.pop();
      else if (bareType) this.add(readPrimitive(reader, bareType));
      else {
        this.recordStart = reader.position;
        const tag = reader.byte();
        if (tag === Tag.end && !frame) return this.finish(rootId);
        this.readRecord(tag);
      }
    }
  }

  private readRecord(tag: number): void {
    const { reader, libraries } = this;
    switch (tag) {
      case Tag.library:
        return this.readLibrary();
      case Tag.systemClass:
      case Tag.class:
        return this.openClass(reader.int32(), readClassLayout(reader, libraries, tag === Tag.class));
      case Tag.classWithId:
        return this.openClass(reader.int32(), this.layoutOf(reader.int32()));
      case Tag.string:
        return this.define({ kind: "string", id: reader.int32(), value: reader.string() });
      case Tag.array:
        return this.openArray(readArrayLayout(reader, libraries));
      case Tag.primitiveArray:
        return this.openArray(readSingleArrayLayout(reader, libraries, BinaryType.primitive));
      case Tag.objectArray:
        return this.openArray(readSingleArrayLayout(reader, libraries, BinaryType.object));
      case Tag.stringArray:
        return this.openArray(readSingleArrayLayout(reader, libraries, BinaryType.string));
      case Tag.primitive:
        return this.add(readPrimitive(reader, readPrimitiveType(reader)));
      case Tag.reference:
        return this.link(reader.int32());
      case Tag.null:
        return this.addNulls(1);
      case Tag.shortNullRun:
        return this.addNulls(reader.byte());
      case Tag.nullRun:
        return this.addNulls(reader.count());
      case Tag.untypedSystemClass:
      case Tag.untypedClass:
        return this.fail("class records without member types are not supported");
      case Tag.methodCall:
      case Tag.methodReturn:
        return this.fail("remoting calls are not supported");
      case Tag.end:
        return this.fail("the end mark comes inside a class or array");
      default:
        return this.fail(`${tag} is not a record type that can occur here`);
    }
  }

  private readLibrary(): void {
    const id = this.reader.int32();
    if (this.libraries.has(id)) this.fail(`library ${id} is defined twice`);
    this.libraries.set(id, this.reader.string());
  }

  private layoutOf(id: number): ClassLayout {
    return this.layouts.get(id) ?? this.fail(`record ${id} is not an earlier class record`);
  }

  private openClass(id: number, layout: ClassLayout): void {
    const { memberTypes } = layout;
    const values: NrbfValue[] = [];
    this.define(new ClassRecord(id, layout, values));
    this.layouts.set(id, layout);
    this.frames.push({ values, length: memberTypes.length, filled: 0, memberTypes });
  }

  private openArray(layout: ArrayLayout): void {
    const length = lengthOf(layout.lengths);
    const { primitive } = layout.itemType;
    if (primitive) {
      this.define(new ArrayRecord(layout, { valueOfRun: readPrimitives(this.reader, primitive, length) }));
      return;
    }
    const values: NrbfValue[] = [];
    const starts: number[] = [];
    this.define(new ArrayRecord(layout, { starts, valueOfRun: (position) => values[position] }));
    this.frames.push({ values, length, filled: 0, starts });
  }

  private define(record: NrbfRecord): void {
    if (this.records.has(record.id)) this.fail(`the id ${record.id} is used twice`);
    this.records.set(record.id, record);
    if (this.frames.length > 0) this.link(record.id);
  }

  private link(id: number): void {
    const { values } = this.currentFrame();
    this.links.push({ values, position: values.length, id, offset: this.recordStart });
    this.add(UNRESOLVED);
  }

  private add(value: NrbfValue): void {
    const frame = this.currentFrame();
    frame.starts?.push(frame.filled);
    frame.values.push(value);
    frame.filled++;
  }

  private addNulls(count: number): void {
    const frame = this.currentFrame();
    if (count > 1 && !frame.starts) this.fail("a run of nulls comes outside an array");
    if (count < 1 || count > frame.length - frame.filled) this.fail(`a run of ${count} nulls does not fit`);
    const end = frame.filled + count;
    const extendsRun = frame.starts && frame.values.at(-1) === null;
    if (!extendsRun) this.add(null);
    frame.filled = end;
  }

  private currentFrame(): Frame {
    return this.frames.at(-1) ?? this.fail("a value comes outside any class or array");
  }

  private finish(rootId: number): Payload {
    const { records } = this;
    for (const record of records.values()) {
      const primitive = record.kind === "class" && unbox(record);
      if (primitive) records.set(record.id, { ...primitive, id: record.id });
    }
    for (const { values, position, id, offset } of this.links) {
      const record = records.get(id);
      if (!record) throw new NrbfError(offset, `record ${id} is referred to but not defined`);
      values[position] = record;
    }
    const root = records.get(rootId) ?? this.fail(`the root, record ${rootId}, is not defined`);
    return { root, records, byteLength: this.reader.position };
  }

  private fail(reason: string): never {
    throw new NrbfError(this.recordStart, reason);
  }
}

/** Holds a link's place. Null would be taken for part of a run. */
const UNRESOLVED: NrbfValue = { kind: "string", id: 0, value: "" };
