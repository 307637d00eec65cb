/** Expands MSBuild's text as far as the values are known. Undefined always means "cannot be known". */

import { callMethod, callStatic } from "./functions.ts";
import { endOfBrackets, startsReference } from "./references.ts";

export interface Values {
  /** Empty for a property that is known not to be set. */
  property(name: string): string | undefined;
  items(type: string): string[] | undefined;
  /** For what stands between `%(` and `)`, where the text is about one item. */
  metadata?(reference: string): string | undefined;
}

const MAX_DEPTH = 16;
const MAX_LENGTH = 1 << 20;

export function expand(text: string, values: Values, depth = 0): string | undefined {
  if (depth > MAX_DEPTH) return undefined;
  let result = "";
  let copied = 0;
  for (let open = text.indexOf("(", 1); open >= 0; open = text.indexOf("(", Math.max(open + 1, copied))) {
    if (!startsReference(text, open - 1)) continue;
    const end = endOfBrackets(text, open);
    if (end < 0) return undefined;
    const body = text.slice(open + 1, end - 1).trim();
    const value = expandReference(text[open - 1], body, values, depth);
    if (value === undefined || result.length + value.length > MAX_LENGTH) return undefined;
    result += text.slice(copied, open - 1) + value;
    copied = end;
  }
  return result + text.slice(copied);
}

function expandReference(sign: string, body: string, values: Values, depth: number): string | undefined {
  if (sign === "%") return values.metadata?.(body);
  return sign === "$" ? expandProperty(body, values, depth) : expandItems(body, values);
}

function expandItems(body: string, values: Values): string | undefined {
  const parts = /^([A-Za-z_][\w-]*?)\s*(->.*)?$/s.exec(body);
  const items = parts && values.items(parts[1]);
  if (!items) return undefined;
  const transform = parts[2];
  if (transform === undefined) return items.join(";");
  if (/^->\s*Count\(\)$/i.test(transform)) return String(items.length);
  // A pattern makes nothing of nothing. Functions such as AnyHaveMetadataValue do not.
  return items.length === 0 && /^->\s*'[^']*'$/.test(transform) ? "" : undefined;
}

function expandProperty(body: string, values: Values, depth: number): string | undefined {
  const head = /^(?:\[([\w.]+)\]::|[A-Za-z_][\w-]*)/.exec(body);
  if (!head) return undefined;
  let type: string | undefined = head[1];
  let value = type ? "" : values.property(head[0]);
  let rest = (type ? "." : "") + body.slice(head[0].length);
  while (rest !== "" && value !== undefined) {
    const member = /^\.(\w+)\s*/.exec(rest);
    if (!member || value.length > MAX_LENGTH) return undefined;
    const open = member[0].length;
    const end = rest[open] === "(" ? endOfBrackets(rest, open) : open;
    const args =
      end < 0 ? undefined : expandArguments(rest.slice(open + 1, Math.max(open, end - 1)), values, depth);
    if (!args) return undefined;
    value = type ? callStatic(type, member[1], args) : callMethod(value, member[1], args);
    type = undefined;
    rest = rest.slice(end).trimStart();
  }
  return value;
}

function expandArguments(text: string, values: Values, depth: number): string[] | undefined {
  if (text.trim() === "") return [];
  const args: string[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    if (at === text.length || text[at] === ",") {
      const written = text.slice(start, at).trim();
      const value = expand(written.replace(/^(['`"])(.*)\1$/s, "$2"), values, depth + 1);
      // An escape means different things to different functions.
      if (value === undefined || value.includes("%")) return undefined;
      args.push(value);
      start = at + 1;
    } else if (text[at] === "(") at = endOfBrackets(text, at) - 1;
    else if ("'`\"".includes(text[at])) at = text.indexOf(text[at], at + 1);
    if (at < 0) return undefined;
  }
  return args;
}
