/** Gathers the distinct secret values of a log, from its texts and from its names and values. */

import { ByteReader } from "../../format/byte-reader.ts";
import { FIRST_INDEX } from "../../format/id-runs.ts";
import type { LogEvent } from "../../format/layouts.ts";
import { formatComposite } from "../../format/messages/composite.ts";
import { Field } from "../../format/plans.ts";
import type { RecordView } from "../../format/record-view.ts";
import type { ListId, StringId, Tables } from "../../format/tables.ts";
import type { Detect } from "./detect.ts";
import { isCredential, PLACEHOLDER, type SecretKind } from "./detection.ts";
import { isPlausibleSecret, isSecretName, membersOf, NAME_HINT } from "./names.ts";

export interface Secret {
  kind: SecretKind;
  label: string;
  value: string;
  /** It was the whole value of a property or the like, so a text that is just this is the secret. */
  isWholeValue: boolean;
}

/** What a string can be to the events that use it. */
const Mark = { name: 1, template: 2 } as const;
const MAX_TEMPLATE_LENGTH = 2000;
const PROBE = "x9Probe7Value";

export function keyOfValue(kind: SecretKind, value: string): string {
  return isCredential({ kind }) ? `= ${value}` : `${kind} ${value.toLowerCase()}`;
}

export class SecretCollector {
  private readonly secrets = new Map<string, Secret>();
  private readonly detect: Detect;
  private readonly tables: Tables;
  private readonly marks = new Map<number, number>();
  private readonly reader = new ByteReader();
  private nextString = FIRST_INDEX;
  private nextList = FIRST_INDEX;

  constructor(tables: Tables, detect: Detect) {
    this.tables = tables;
    this.detect = detect;
  }

  get found(): Secret[] {
    return [...this.secrets.values()];
  }

  /** Whether `record` could find anything. */
  get needsRecords(): boolean {
    return this.marks.size > 0;
  }

  add(kind: SecretKind, label: string, value: string, isWholeValue = false): void {
    if (isRedacted(kind, value)) return;
    const key = keyOfValue(kind, value);
    const secret = this.secrets.get(key) ?? { kind, label, value, isWholeValue };
    secret.isWholeValue ||= isWholeValue;
    this.secrets.set(key, secret);
  }

  text(text: string): void {
    for (const { kind, label, start, end } of this.detect(text)) {
      if (kind !== "custom" || !isInPlaceholder(text, start)) this.add(kind, label, text.slice(start, end));
    }
  }

  /** Reads up to `limit` of the strings and lists that the tables have gained. Returns whether that was all. */
  catchUp(limit = Infinity): boolean {
    const { strings, lists } = this.tables;
    let left = limit;
    for (; this.nextString < strings.limit && left > 0; left--) this.string(this.nextString++ as StringId);
    for (; this.nextList < lists.limit && left > 0; left--) this.list(this.nextList++ as ListId);
    return left > 0;
  }

  /** For a format with tables, once they are caught up. It decodes only the few events that matter. */
  record(view: RecordView): void {
    if (!this.needsRecords) return;
    const isMarked = (id: StringId) => this.marks.has(id);
    const matters =
      NAME_FIELDS.some((field) => isMarked(view.stringId(field))) ||
      (view.has(Field.arguments) && view.stringIds(Field.arguments).some(isMarked));
    if (matters) this.event(view.decode());
  }

  /** The values that an event gives to names, outside its lists. */
  event(event: LogEvent): void {
    switch (event.kind) {
      case "PropertyReassignment":
        this.named(event.propertyName, event.previousValue);
        return this.named(event.propertyName, event.newValue);
      case "PropertyInitialValueSet":
        return this.named(event.propertyName, event.propertyValue);
      case "EnvironmentVariableRead":
        return this.named(event.variableName, event.message);
      case "TaskParameter":
        for (const name of [event.itemType, event.parameterName, event.propertyName]) {
          if (name && isSecretName(name)) for (const { spec } of event.items) this.named(name, spec);
        }
        return;
      default:
        if (event.message && event.arguments)
          this.message(
            event.message,
            event.arguments.map((text) => text ?? ""),
          );
    }
  }

  private named(name: string | null, value: string | null | undefined): void {
    const text = value?.trim();
    if (!name || !text || !isSecretName(name) || !isPlausibleSecret(text)) return;
    this.add("password", name, text, true);
    for (const [member] of membersOf(name, text)) this.add("password", name, member, true);
  }

  /** A name can lie in the template or in one argument, and its value in another. */
  private message(template: string, args: string[]): void {
    args.forEach((name, i) => {
      if (template.includes(`{${i}}={${i + 1}}`)) this.named(name, args[i + 1]);
    });
    const text = formatComposite(template, args);
    for (const { kind, label, start, end } of this.detect(text)) {
      const value = text.slice(start, end);
      if (template.includes(value) || args.some((each) => each.includes(value))) {
        this.add(kind, label, value, args.includes(value));
      } else if (kind === "password") {
        // What straddles two strings is in neither, so the arguments in it are what must go.
        for (const each of args)
          if (value.includes(each) && isPlausibleSecret(each)) this.add(kind, label, each, true);
      }
    }
  }

  private string(id: StringId): void {
    const text = this.tables.strings.text(id);
    this.text(text);
    if (text.length > MAX_TEMPLATE_LENGTH) return;
    if (isSecretName(text)) this.marks.set(id, Mark.name);
    else if (text.includes("{0") && (NAME_HINT.test(text) || /@|Bearer/.test(text))) {
      const filled = text.replace(/\{\d+\}/g, PROBE);
      const isOpen = this.detect(filled).some(({ start, end }) => filled.slice(start, end).includes(PROBE));
      if (isOpen) this.marks.set(id, Mark.template);
    }
  }

  private list(id: ListId): void {
    const { strings, lists } = this.tables;
    if (!this.needsRecords || !lists.has(id)) return;
    for (let left = lists.open(id, this.reader); left > 0; left--) {
      const name = this.reader.int() as StringId;
      const value = this.reader.int() as StringId;
      if (this.marks.get(name) === Mark.name) this.named(strings.text(name), strings.text(value));
    }
  }
}

const NAME_FIELDS = [
  Field.message,
  Field.propertyName,
  Field.variableName,
  Field.itemType,
  Field.parameterName,
];

/** Whether nothing is left of a value but placeholders and, say, the domain of an address. */
export function isRedacted(kind: SecretKind, value: string): boolean {
  const rest = value.replace(PLACEHOLDER, "");
  return rest !== value && (kind !== "custom" || rest === "");
}

/** Whether this position lies in what an earlier redaction put there. */
export function isInPlaceholder(text: string, position: number): boolean {
  const from = Math.max(0, position - 32);
  const near = text.slice(from, position + 32);
  if (!near.includes("REDACTED_")) return false;
  const at = position - from;
  return [...near.matchAll(PLACEHOLDER)].some(
    ({ index, 0: found }) => index <= at && at < index + found.length,
  );
}
