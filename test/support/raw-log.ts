/**
 * Spells out a log byte by byte from the format's description. It shares nothing with the project's
 * writer, so that a layout that both the reader and the writer have wrong cannot pass the tests.
 */

export type Bytes = number | Bytes[];
export type Pairs = [name: string | null, value: string | null][];

export const int = (value: number): number[] => {
  const rest = value >>> 7;
  return rest === 0 ? [value] : [(value & 0x7f) | 0x80, ...int(rest)];
};
export const i32 = (value: number) => [...new Uint8Array(Int32Array.of(value).buffer)];
export const i64 = (value: bigint) => [...new Uint8Array(BigInt64Array.of(value).buffer)];
export const list = (items: Bytes[]): Bytes => [int(items.length), items];

function text(value: string): Bytes {
  const bytes = [...new TextEncoder().encode(value)];
  return [int(bytes.length), bytes];
}

function flatten(bytes: Bytes): number[] {
  return ([bytes] as unknown[]).flat(Infinity) as number[];
}

/** 2024-02-29 13:14:15.1234567 */
const TICKS = 638448092551234567n;

export interface Common {
  message?: string | null;
  /** Node, project context, target, task, submission, project instance, evaluation. */
  context?: number[];
  sender?: string;
  extended?: [type: string, metadata: Pairs, data: string];
  code?: string;
  file?: string;
  line?: number;
  column?: number;
  args?: (string | null)[];
  importance?: number;
}

const MESSAGE_KINDS = [11, 12, 13, 16, 18, 19, 20, 21, 22, 25, 26, 27, 36, 37, 38];

export class RawLog {
  private records: Bytes[];
  private strings = 0;
  private lists = 0;

  constructor(
    readonly version: number,
    header: Bytes = version >= 18 ? [i32(version), i32(18)] : i32(version),
  ) {
    this.records = [header];
  }

  /** The fields, in the versions that have them. */
  since(version: number, ...fields: Bytes[]): Bytes {
    return this.version >= version ? fields : [];
  }

  str(value: string | null): Bytes {
    if (this.version < 10) return text(value ?? "");
    if (!value) return value === null ? 0 : 1;
    this.records.push([24, text(value)]);
    return int(10 + this.strings++);
  }

  ostr(value: string | null): Bytes {
    if (this.version >= 10) return this.str(value);
    return value === null ? 0 : [1, text(value)];
  }

  strs(...values: (string | null)[]): Bytes[] {
    return values.map((value) => this.str(value));
  }

  ostrs(...values: (string | null)[]): Bytes {
    return values.map((value) => this.ostr(value));
  }

  dict(pairs: Pairs): Bytes {
    const body = list(pairs.map((pair) => this.strs(...pair)));
    if (this.version < 10) return body;
    if (pairs.length === 0) return 0;
    this.record(23, body);
    return int(10 + this.lists++);
  }

  item(spec: string, metadata: Pairs = []): Bytes {
    return [this.str(spec), this.dict(metadata)];
  }

  /** A project's items, when they are all of one type. */
  projectItems(type: string, items: Bytes[]): Bytes {
    if (this.version < 10) return list(items.map((item) => [this.str(type), item]));
    const group = [this.str(type), list(items)];
    return this.version < 12 ? list([group]) : [group, 0];
  }

  context(ids: number[]): Bytes {
    return ids.slice(0, this.version >= 2 ? 7 : 6).map(int);
  }

  private common(kind: number, common: Common): Bytes {
    const { message, context, sender, extended, code, file, line, column, args, importance } = common;
    const fields: [mask: number, bytes: Bytes | undefined][] = [
      [0x4, message === undefined ? undefined : this.str(message)],
      [0x1, context && this.context(context)],
      [0x8, sender ? this.str(sender) : undefined],
      [0x20, [i64(TICKS), 2]],
      [0x10000, extended && [this.ostr(extended[0]), this.dict(extended[1]), this.ostr(extended[2])]],
      [0x80, code ? this.str(code) : undefined],
      [0x100, file ? this.str(file) : undefined],
      [0x400, line && int(line)],
      [0x800, column && int(column)],
      [0x4000, args && list(args.map((argument) => this.str(argument)))],
      [0x8000, this.version >= 13 ? importance : undefined],
    ];
    const present = fields.filter(([, bytes]) => bytes !== undefined);
    const flags = present.reduce((all, [mask]) => all | mask, 0);
    const oldImportance = this.version < 13 && MESSAGE_KINDS.includes(kind) ? (importance ?? 2) : [];
    return [int(flags), present.map(([, bytes]) => bytes ?? []), oldImportance];
  }

  raw(...bytes: Bytes[]): this {
    this.records.push(bytes);
    return this;
  }

  record(kind: number, body: Bytes): this {
    return this.raw(int(kind), this.since(18, int(flatten(body).length)), body);
  }

  event(kind: number, common: Common, ...fields: Bytes[]): this {
    return this.record(kind, [this.common(kind, common), fields]);
  }

  message(message: string, args?: (string | null)[]): this {
    return this.event(11, { message, args });
  }

  archive(zip: Uint8Array): this {
    return this.raw(17, int(zip.length), [...zip]);
  }

  /** The inflated log, with its end marker. */
  finish(): Uint8Array {
    return Uint8Array.from(flatten([this.records, 0]));
  }
}
