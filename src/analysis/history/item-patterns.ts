/** Whether an item is among those that an Include, Exclude, Remove or Update names. */

import { RE2JS } from "re2js";
import { isAbsolute, resolvePath } from "../../format/paths.ts";
import { combine, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { splitList, unescape } from "../conditions/references.ts";

const WILDCARDS: Record<string, string> = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };
const DOTS = /(^|[\\/])\.\.?[\\/]/;

export function evened(spec: string): string {
  return spec.replaceAll("\\", "/").toLowerCase();
}

/** An Include gives its items the spelling that it has itself. */
export function includes(list: string, spec: string, values: Values): Truth {
  const spelling = (path: string) => evened(path).replace(/\/+/g, "/");
  const wanted = spelling(spec);
  // A leading wildcard stands for a name in the project's folder, and not for a root, `.` or `..`.
  const startsWithName = !isAbsolute(wanted) && !/^\.\.?\//.test(wanted);
  const gives = (pattern: string) =>
    (startsWithName || !pattern.startsWith("*")) && fits(spelling(pattern), wanted);
  return someEntry(list, values, gives);
}

/** Remove and Update go by the full path, whatever the spelling. `folder` is the project's. */
export function matches(list: string, spec: string, folder: string, values: Values): Truth {
  return someEntry(list, values, (pattern) => fitsInFull(pattern, spec, folder));
}

/** So does Exclude, but beside a wildcard it often misses a path that has `.` or `..` in it. */
export function excludes(list: string, spec: string, folder: string, values: Values): Truth {
  return someEntry(list, values, (pattern) => {
    if (!fitsInFull(pattern, spec, folder)) return false;
    return DOTS.test(pattern) || DOTS.test(spec) ? includes(pattern, spec, values) || undefined : true;
  });
}

function fitsInFull(pattern: string, spec: string, folder: string): boolean {
  return fits(evened(resolvePath(folder, pattern)), evened(resolvePath(folder, spec)));
}

function someEntry(list: string, values: Values, test: (pattern: string) => Truth): Truth {
  const entries = splitList(expand(list, { ...values, items: () => undefined }) ?? list);
  return combine(entries, true, (entry) => {
    const expanded = expand(entry, values);
    return expanded === undefined ? undefined : combine(splitList(expanded).map(unescape), true, test);
  });
}

function fits(pattern: string, path: string): boolean {
  if (!/[*?]/.test(pattern)) return pattern === path;
  const expression = pattern.replace(/\*\*\/?|[*?]|[^*?]+/g, (part) => WILDCARDS[part] ?? RE2JS.quote(part));
  return RE2JS.matches(expression, path);
}
