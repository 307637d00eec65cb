/** Whether an item is among those that an Include, Exclude, Remove or Update names. */

import { RE2JS } from "re2js";
import { combine, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { splitList, unescape } from "../conditions/references.ts";

export function evened(spec: string): string {
  return spec.replaceAll("\\", "/").toLowerCase();
}

/** `spec` must be evened. */
export function listHas(written: string, spec: string, values: Values): Truth {
  const entries = splitList(expand(written, { ...values, items: () => undefined }) ?? written);
  return combine(entries, true, (entry) => {
    const expanded = expand(entry, values);
    if (expanded === undefined) return undefined;
    return splitList(expanded).some((pattern) => matchesPattern(evened(unescape(pattern)), spec));
  });
}

function matchesPattern(written: string, spec: string): boolean {
  const pattern = written.replace(/\/+/g, "/");
  if (!/[*?]/.test(pattern)) return written === spec || pattern === spec;
  // A relative pattern stays below the project's folder.
  if (/^(\.\.|\/|[a-z]:)/.test(spec) && pattern.startsWith("*")) return false;
  const wildcards: Record<string, string> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };
  const expression = pattern.replace(/\*\*\/?|[*?]|[^*?]+/g, (part) => wildcards[part] ?? RE2JS.quote(part));
  return RE2JS.matches(expression, spec);
}
