import { ParameterKind } from "../enums.ts";
import type { EventOf } from "../layouts.ts";
import type { Pair } from "../tables.ts";

const prefixes = [
  "Task Parameter:",
  "Output Item(s): ",
  "Added Item(s): ",
  "Removed Item(s): ",
  "Input files: ",
  "Output files: ",
];

export function parameterText(event: EventOf<"TaskParameter">): string {
  const { items } = event;
  const name = event.propertyName ?? event.itemType;
  if (items.length === 0) return name ?? "";
  const isOutputProperty = event.parameterKind === ParameterKind.taskOutput && event.propertyName !== null;
  const prefix = isOutputProperty ? "Output Property: " : (prefixes[event.parameterKind] ?? "");
  if (items.length === 1 && items[0].metadata.length === 0) {
    return `${prefix}${name === null ? "" : `${name}=`}${items[0].spec ?? ""}`;
  }
  let text = name === null ? prefix : `${prefix}\n    ${name}=`;
  const indent = name === null ? "\n    " : "\n        ";
  for (const item of items) text += indent + (item.spec ?? "") + metadataText(item.metadata);
  return text;
}

// Items share their lists, and sorting one is most of the work.
const metadataTexts = new WeakMap<readonly Pair[], string>();

function metadataText(metadata: readonly Pair[]): string {
  let text = metadataTexts.get(metadata);
  if (text === undefined) {
    const lines = metadata.flatMap(([name, value]) =>
      name === null ? [] : { key: ordinalUpperCase(name), line: `\n                ${name}=${value ?? ""}` },
    );
    lines.sort((a, b) => compareOrdinal(a.key, b.key));
    text = lines.map(({ line }) => line).join("");
    metadataTexts.set(metadata, text);
  }
  return text;
}

/** .NET maps one character to one, so "ß" stays as it is where JavaScript would make it "SS". */
function ordinalUpperCase(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length) return upper;
  return text.replace(/./gsu, (one) => (one.toUpperCase().length === one.length ? one.toUpperCase() : one));
}

export function compareOrdinal(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
