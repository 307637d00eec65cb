import { NrbfError, type Reader } from "./reader.ts";

type NumberType = "Byte" | "SByte" | "Int16" | "UInt16" | "Int32" | "UInt32" | "Single" | "Double";

/** The value of a DateTime or TimeSpan is its ticks of 100 ns. That of a Decimal is its digits. */
export type Primitive = { kind: "primitive" } & (
  | { type: "Boolean"; value: boolean }
  | { type: NumberType; value: number }
  | { type: "Int64" | "UInt64" | "TimeSpan"; value: bigint }
  | { type: "Char" | "Decimal"; value: string }
  | { type: "DateTime"; value: bigint; dateTimeKind: "Unspecified" | "Utc" | "Local" }
);

export type PrimitiveType = Primitive["type"];

/** By their code in the format. */
// prettier-ignore
const TYPES: (PrimitiveType | undefined)[] = [
  undefined, "Boolean", "Byte", "Char", undefined, "Decimal", "Double", "Int16", "Int32", "Int64",
  "SByte", "Single", "TimeSpan", "DateTime", "UInt16", "UInt32", "UInt64",
];

// prettier-ignore
const SIZES = {
  Boolean: 1, Byte: 1, SByte: 1, Int16: 2, UInt16: 2, Int32: 4, UInt32: 4, Single: 4,
  Int64: 8, UInt64: 8, Double: 8, TimeSpan: 8, DateTime: 8,
};

const kind = "primitive";
/** The second "Local" marks the hour that occurs twice when summer time ends. */
const DATE_TIME_KINDS = ["Unspecified", "Utc", "Local", "Local"] as const;
const LAST_TICK = 3155378975999999999n;
const LARGEST_DECIMAL = 2n ** 96n - 1n;

export function readPrimitiveType(reader: Reader): PrimitiveType {
  const code = reader.byte();
  const type = TYPES[code];
  if (!type) throw new NrbfError(reader.position - 1, `${code} is not a primitive type`);
  return type;
}

export function readPrimitive(reader: Reader, type: PrimitiveType): Primitive {
  if (type === "Char") return { kind, type, value: reader.chars(1) };
  if (type === "Decimal") return readDecimal(reader);
  return primitiveAt(reader.view, reader.skip(SIZES[type]), type);
}

/** Checks an array's items and returns a way to get each. Those of a fixed size stay in the input. */
export function readPrimitives(
  reader: Reader,
  type: PrimitiveType,
  count: number,
): (index: number) => Primitive {
  if (type === "Char") {
    const text = reader.chars(count);
    return (index) => ({ kind, type, value: text[index] });
  }
  if (type === "Decimal" || type === "DateTime") {
    const items: Primitive[] = [];
    while (items.length < count) items.push(readPrimitive(reader, type));
    return (index) => items[index];
  }
  const start = reader.skip(count * SIZES[type]);
  return (index) => primitiveAt(reader.view, start + index * SIZES[type], type);
}

function primitiveAt(view: DataView, at: number, type: keyof typeof SIZES): Primitive {
  switch (type) {
    case "Boolean":
      return { kind, type, value: view.getUint8(at) !== 0 };
    case "Byte":
      return { kind, type, value: view.getUint8(at) };
    case "SByte":
      return { kind, type, value: view.getInt8(at) };
    case "Int16":
      return { kind, type, value: view.getInt16(at, true) };
    case "UInt16":
      return { kind, type, value: view.getUint16(at, true) };
    case "Int32":
      return { kind, type, value: view.getInt32(at, true) };
    case "UInt32":
      return { kind, type, value: view.getUint32(at, true) };
    case "Single":
      return { kind, type, value: view.getFloat32(at, true) };
    case "Double":
      return { kind, type, value: view.getFloat64(at, true) };
    case "Int64":
    case "TimeSpan":
      return { kind, type, value: view.getBigInt64(at, true) };
    case "UInt64":
      return { kind, type, value: view.getBigUint64(at, true) };
    case "DateTime": {
      const date = dateTimeOf(view.getBigUint64(at, true));
      if (!date) throw new NrbfError(at, "a DateTime lies after the year 9999");
      return date;
    }
  }
}

/** The top two bits are the kind. Undefined if the ticks are out of range. */
export function dateTimeOf(bits: bigint): Primitive | undefined {
  const value = BigInt.asUintN(62, bits);
  if (value > LAST_TICK) return undefined;
  return { kind, type: "DateTime", value, dateTimeKind: DATE_TIME_KINDS[Number(bits >> 62n)] };
}

function readDecimal(reader: Reader): Primitive {
  const start = reader.position;
  const value = reader.string();
  const whole = /^-?(\d{1,29})(\.\d+)?$/.exec(value)?.[1];
  if (!whole || BigInt(whole) > LARGEST_DECIMAL)
    throw new NrbfError(start, "a Decimal is not a valid number");
  return { kind, type: "Decimal", value };
}
