/** The parts of records that describe classes and arrays, ahead of their values. */

import { readPrimitiveType, type PrimitiveType } from "./primitives.ts";
import { NrbfError, type Reader } from "./reader.ts";
import { lengthOf, type ArrayInfo, type ClassInfo } from "./records.ts";

/** The declared type of a member or of an array's items. */
export interface SlotType {
  name: string;
  libraryName: string | null;
  /** Set where the value is written bare, with no record around it. */
  primitive?: PrimitiveType;
}

export interface ClassLayout extends ClassInfo {
  memberTypes: SlotType[];
}

export interface ArrayLayout extends ArrayInfo {
  itemType: SlotType;
}

export type Libraries = Map<number, string>;

// prettier-ignore
export const BinaryType = {
  primitive: 0, string: 1, object: 2, systemClass: 3, class: 4, objectArray: 5, stringArray: 6, primitiveArray: 7,
};

const RECTANGULAR = 2;
/** The three shapes come again with lower bounds. */
const SHAPES = 3;
/** .NET's own limits. */
const LARGEST_RANK = 32;
const LONGEST_ARRAY = 0x7fffffc7;

export function readClassLayout(reader: Reader, libraries: Libraries, hasLibrary: boolean): ClassLayout {
  const typeName = reader.string();
  const count = reader.count();
  const memberNames: string[] = [];
  while (memberNames.length < count) memberNames.push(reader.string());
  const memberTypes = Array.from(reader.take(count), (code) => readSlotType(reader, libraries, code));
  const libraryName = hasLibrary ? readLibraryName(reader, libraries) : null;
  return { typeName, libraryName, memberNames, memberTypes };
}

/** The short form, for one dimension of primitives, objects or strings. */
export function readSingleArrayLayout(reader: Reader, libraries: Libraries, code: number): ArrayLayout {
  const id = reader.int32();
  const lengths = readLengths(reader, 1);
  return arrayLayout(id, lengths, readSlotType(reader, libraries, code));
}

export function readArrayLayout(reader: Reader, libraries: Libraries): ArrayLayout {
  const id = reader.int32();
  const start = reader.position;
  const shape = reader.byte();
  const rank = reader.int32();
  if (shape >= 2 * SHAPES) throw new NrbfError(start, `${shape} is not an array shape`);
  if (rank < 1 || rank > (shape % SHAPES === RECTANGULAR ? LARGEST_RANK : 1)) {
    throw new NrbfError(start + 1, `an array of this shape cannot have ${rank} dimensions`);
  }
  const lengths = readLengths(reader, rank);
  for (let i = 0; shape >= SHAPES && i < rank; i++) {
    if (reader.int32() === 0) continue;
    throw new NrbfError(reader.position - 4, "arrays with non-zero lower bounds are not supported");
  }
  return arrayLayout(id, lengths, readSlotType(reader, libraries, reader.byte()));
}

function readLengths(reader: Reader, rank: number): number[] {
  const start = reader.position;
  const lengths = Array.from({ length: rank }, () => reader.count());
  if (lengthOf(lengths) > LONGEST_ARRAY) throw new NrbfError(start, "an array is longer than .NET allows");
  return lengths;
}

function arrayLayout(id: number, lengths: number[], itemType: SlotType): ArrayLayout {
  const typeName = `${itemType.name}[${",".repeat(lengths.length - 1)}]`;
  return { id, typeName, libraryName: itemType.libraryName, lengths, itemType };
}

function readSlotType(reader: Reader, libraries: Libraries, code: number): SlotType {
  const system = (name: string) => ({ name, libraryName: null });
  switch (code) {
    case BinaryType.primitive: {
      const primitive = readPrimitiveType(reader);
      return { ...system(`System.${primitive}`), primitive };
    }
    case BinaryType.string:
      return system("System.String");
    case BinaryType.object:
      return system("System.Object");
    case BinaryType.systemClass:
      return system(reader.string());
    case BinaryType.class:
      return { name: reader.string(), libraryName: readLibraryName(reader, libraries) };
    case BinaryType.objectArray:
      return system("System.Object[]");
    case BinaryType.stringArray:
      return system("System.String[]");
    case BinaryType.primitiveArray:
      return system(`System.${readPrimitiveType(reader)}[]`);
    default:
      throw new NrbfError(reader.position, `${code} is not a kind of member or item type`);
  }
}

function readLibraryName(reader: Reader, libraries: Libraries): string {
  const id = reader.int32();
  const name = libraries.get(id);
  if (name === undefined) throw new NrbfError(reader.position - 4, `library ${id} is not defined`);
  return name;
}
