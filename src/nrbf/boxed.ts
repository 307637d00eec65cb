import { dateTimeOf, type Primitive } from "./primitives.ts";
import type { ClassRecord } from "./records.ts";

const LARGEST_SCALE = 28;
const MOST_FIELDS = 4;

/** A primitive that is an object of its own is written as a class with .NET's private fields. */
export function unbox(record: ClassRecord): Primitive | undefined {
  if (record.libraryName !== null || record.values.length > MOST_FIELDS) return undefined;
  if (record.typeName === "System.Decimal") return unboxDecimal(record);
  if (record.typeName === "System.DateTime") {
    const bits = field(record, "dateData");
    return bits?.type === "UInt64" ? dateTimeOf(bits.value) : undefined;
  }
  if (record.typeName === "System.TimeSpan") {
    const ticks = field(record, "_ticks");
    return ticks?.type === "Int64" ? { ...ticks, type: "TimeSpan" } : undefined;
  }
  const only = record.values.length === 1 ? field(record, "m_value") : undefined;
  return only && record.typeName === `System.${only.type}` ? only : undefined;
}

function field(record: ClassRecord, name: string): Primitive | undefined {
  const value = record.member(name);
  return value?.kind === "primitive" ? value : undefined;
}

function unboxDecimal(record: ClassRecord): Primitive | undefined {
  const flags = field(record, "flags");
  if (flags?.type !== "Int32") return undefined;
  const scale = (flags.value >> 16) & 0xff;
  if (scale > LARGEST_SCALE) return undefined;
  let units = 0n;
  for (const name of ["hi", "mid", "lo"]) {
    const part = field(record, name);
    if (part?.type !== "Int32") return undefined;
    units = (units << 32n) | BigInt(part.value >>> 0);
  }
  const digits = String(units).padStart(scale + 1, "0");
  const number = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return { kind: "primitive", type: "Decimal", value: flags.value < 0 ? `-${number}` : number };
}
