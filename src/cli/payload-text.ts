import {
  childText,
  collectionOf,
  enumNumber,
  isContainer,
  rawContents,
  type Child,
  type Container,
  type Contents,
} from "../analysis/payloads/contents.ts";
import type { PayloadFile } from "../analysis/payloads/payload-file.ts";
import { fullTypeName, shortTypeName } from "../analysis/payloads/value-text.ts";
import { countOf } from "../format/count.ts";
import type { ArrayRecord, NrbfRecord, Payload } from "../nrbf/index.ts";
import { bytesOf, isBytes } from "./payload-bytes.ts";

/** Deeper records continue at the margin, or the indentation of a long chain would grow with its square. */
const DEEPEST = 16;
const BYTES_PER_LINE = 32;

export function* payloadText(file: PayloadFile, raw: boolean): Iterable<string> {
  for (const entry of file.entries) {
    if ("error" in entry) yield `${entry.name}: ${entry.error}`;
    else yield* new Outline(raw).lines(entry.name, entry.payload);
    if (file.kind !== "nrbf") yield "";
  }
  if (file.kind === "nrbf") return;
  yield `${countOf(file.entries.length, "serialized resource")}, ${countOf(file.plainEntries, "other")}.`;
}

/** Prints each record once. Where it occurs again, its id stands for it. */
class Outline {
  private readonly raw: boolean;
  private readonly seen = new Set<NrbfRecord>();

  constructor(raw: boolean) {
    this.raw = raw;
  }

  *lines(name: string, { root }: Payload): Iterable<string> {
    const tops: Child[] = [{ label: name, value: root }];
    for (const top of tops) {
      const stack = [{ contents: { length: 1, at: () => top } as Contents, next: 0 }];
      while (stack.length > 0) {
        const level = stack.at(-1)!;
        if (level.next === level.contents.length) {
          stack.pop();
          continue;
        }
        const child = level.contents.at(level.next++);
        const { value } = child;
        const indent = "  ".repeat(stack.length - 1);
        const line = indent + this.describe(child);
        if (!isContainer(value) || enumNumber(value) !== undefined) yield line;
        else if (child !== top && this.seen.has(value)) yield `${line} (shown elsewhere)`;
        else if (stack.length > DEEPEST) {
          this.seen.add(value);
          tops.push({ label: "", value });
          yield `${line} (continued below)`;
        } else {
          this.seen.add(value);
          yield line;
          if (value.kind === "array" && isBytes(value)) yield* hexLines(value, `${indent}  `);
          else stack.push({ contents: this.contentsOf(value), next: 0 });
        }
      }
    }
  }

  private describe(child: Child): string {
    const { label, value } = child;
    const start = label === "" ? "" : `${label}: `;
    if (value === null) return start + childText(child);
    if (value.kind === "string") {
      const limit = this.seen.has(value) ? undefined : Infinity;
      this.seen.add(value);
      return start + childText(child, limit);
    }
    const type = shortTypeName(fullTypeName(value));
    const text = childText(child);
    if (!isContainer(value) || enumNumber(value) !== undefined) return `${start}${text} (${type})`;
    return `${start}${type} #${value.id}${text && `, ${text}`}`;
  }

  private contentsOf(record: Container): Contents {
    const collection = this.raw ? undefined : collectionOf(record);
    // Collections that share an array would each print all of it.
    if (!collection || collection.storage.some((array) => this.seen.has(array))) return rawContents(record);
    for (const array of collection.storage) this.seen.add(array);
    return collection.contents();
  }
}

function* hexLines(array: ArrayRecord, indent: string): Iterable<string> {
  const hex = bytesOf(array).toString("hex");
  for (let at = 0; at < hex.length; at += 2 * BYTES_PER_LINE) {
    yield indent + hex.slice(at, at + 2 * BYTES_PER_LINE).replace(/..(?!$)/g, "$& ");
  }
}
