/**
 * One JSON value, a record to a line. It is flat, and names are in tables, so that nothing in a payload
 * is printed twice and no reader of the JSON needs a deep stack.
 */

import type { PayloadFile } from "../analysis/payloads/payload-file.ts";
import { fullTypeName, primitiveText } from "../analysis/payloads/value-text.ts";
import type { ArrayRecord, NrbfRecord, NrbfValue, Payload, Primitive } from "../nrbf/index.ts";
import { printableJson } from "./output.ts";
import { bytesOf, isBytes } from "./payload-bytes.ts";

export function* payloadJson({ kind, entries, plainEntries, notices }: PayloadFile): Iterable<string> {
  yield `{${fields({ kind, plainEntries, notices })},"entries":[`;
  for (const [i, entry] of entries.entries()) {
    const place = fields({ name: entry.name, line: entry.line ?? null });
    const comma = i < entries.length - 1 ? "," : "";
    if ("error" in entry) yield `{${place},${fields({ error: entry.error })}}${comma}`;
    else {
      yield `{${place},`;
      yield* payloadLines(entry.payload);
      yield `}${comma}`;
    }
  }
  yield "]}";
}

/** An object's JSON without its braces. C1 controls are escaped here, as `printLines` would break them. */
function fields(object: object): string {
  return printableJson(JSON.stringify(object).slice(1, -1));
}

function* payloadLines({ root, records, byteLength }: Payload): Iterable<string> {
  yield `${fields({ type: fullTypeName(root), byteLength, root: root.id })},"records":[`;
  const tables = new Tables();
  let left = records.size;
  for (const record of records.values()) yield `{${fields(tables.describe(record))}}${--left > 0 ? "," : ""}`;
  yield `],${fields({ classes: tables.classes, libraries: [...tables.libraries.keys()] })}`;
}

class Tables {
  readonly classes: object[] = [];
  readonly libraries = new Map<string, number>();
  /** The records of a class share one array of names. */
  private readonly classIndexes = new Map<readonly string[], number>();

  describe(record: NrbfRecord): object {
    const { id, kind } = record;
    if (kind === "string") return { id, kind, value: record.value };
    if (kind === "primitive") return { id, kind, ...primitiveJson(record) };
    const library = this.libraryIndex(record.libraryName);
    if (kind === "array") {
      return { id, kind, type: record.typeName, library, lengths: record.lengths, ...itemsJson(record) };
    }
    const members = record.memberNames;
    if (!this.classIndexes.has(members)) {
      this.classIndexes.set(members, this.classes.length);
      this.classes.push({ type: record.typeName, library, members });
    }
    return { id, kind, class: this.classIndexes.get(members), values: record.values.map(valueJson) };
  }

  private libraryIndex(name: string | null): number | null {
    if (name === null) return null;
    if (!this.libraries.has(name)) this.libraries.set(name, this.libraries.size);
    return this.libraries.get(name)!;
  }
}

function itemsJson(array: ArrayRecord): object {
  if (isBytes(array)) return { base64: bytesOf(array).toString("base64") };
  const items = Array.from({ length: array.runCount }, (_, position) => {
    const { count, value } = array.run(position);
    return count > 1 ? { nulls: count } : valueJson(value);
  });
  return { items };
}

function valueJson(value: NrbfValue): object | null {
  if (value === null) return null;
  return "id" in value ? { ref: value.id } : primitiveJson(value);
}

function primitiveJson(primitive: Primitive): object {
  const json = { type: primitive.type, value: primitiveText(primitive) };
  const ticks = String(primitive.value);
  if (primitive.type === "DateTime") return { ...json, ticks, dateTimeKind: primitive.dateTimeKind };
  return primitive.type === "TimeSpan" ? { ...json, ticks } : json;
}
