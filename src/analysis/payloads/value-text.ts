/** Values and type names as people read them. */

import { shorten } from "../../format/shorten.ts";
import type { NrbfValue, Primitive } from "../../nrbf/index.ts";
import { NrbfError } from "../../nrbf/reader.ts";
import { parseTypeName, type TypeName } from "../../nrbf/type-name.ts";

const TICKS_PER_SECOND = 10_000_000n;
/** From the year 1 to 1970. */
const EPOCH_SECONDS = 62_135_596_800;
/** Many records can share one name, so the work and the text for each are bounded. */
const LONGEST_PARSED_NAME = 2000;
const LONGEST_NAME = 200;

export function clip(text: string, limit = LONGEST_NAME): string {
  return shorten(text, limit);
}

/** Text from which the exact value can be read back. */
export function primitiveText(primitive: Primitive): string {
  if (primitive.type === "DateTime") return `${dateText(primitive.value)} ${primitive.dateTimeKind}`;
  if (primitive.type === "TimeSpan") return timeSpanText(primitive.value);
  if (Object.is(primitive.value, -0)) return "-0";
  return primitive.type === "Single" ? singleText(primitive.value) : String(primitive.value);
}

/** The fewest digits that give the same 32 bits: 0.72, not 0.7200000286102295. */
function singleText(value: number): string {
  for (let digits = 1; digits <= 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function fractionText(ticks: bigint): string {
  const fraction = ticks % TICKS_PER_SECOND;
  return fraction === 0n ? "" : `.${String(fraction).padStart(7, "0")}`;
}

function isoText(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(0, 19);
}

function dateText(ticks: bigint): string {
  return isoText(Number(ticks / TICKS_PER_SECOND) - EPOCH_SECONDS) + fractionText(ticks);
}

function timeSpanText(signedTicks: bigint): string {
  const ticks = signedTicks < 0n ? -signedTicks : signedTicks;
  const seconds = Number(ticks / TICKS_PER_SECOND);
  const days = Math.floor(seconds / 86_400);
  const clock = isoText(seconds % 86_400).slice(11) + fractionText(ticks);
  return `${signedTicks < 0n ? "-" : ""}${days > 0 ? `${days}.` : ""}${clock}`;
}

export function fullTypeName(value: NonNullable<NrbfValue>): string {
  if (value.kind === "string") return "System.String";
  return value.kind === "primitive" ? `System.${value.type}` : value.typeName;
}

/** `Dictionary<String, Int32>`: no assemblies, and no namespace on the system's own types. */
export function shortTypeName(fullName: string): string {
  if (fullName.length > LONGEST_PARSED_NAME) return clip(fullName);
  if (!fullName.includes("[")) return clip(shortName(fullName));
  try {
    return clip(spell(parseTypeName(fullName)));
  } catch (error) {
    if (error instanceof NrbfError) return clip(fullName);
    throw error;
  }
}

function shortName(name: string): string {
  return name.replace(/^System\.(Collections\.(Generic\.)?)?(?=[^.]+$)/, "").replace(/`\d+/g, "");
}

function spell(root: TypeName): string {
  let text = "";
  const pending: (TypeName | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      text += next;
      continue;
    }
    text += shortName(next.name);
    const parts = next.typeArguments.flatMap((argument, i) => [i === 0 ? "<" : ", ", argument]);
    if (parts.length > 0) parts.push(">");
    for (const rank of next.arrayRanks) parts.push(`[${",".repeat(rank - 1)}]`);
    pending.push(...parts.reverse());
  }
  return text;
}
