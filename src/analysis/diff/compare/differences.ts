/** Makes differences out of values, lists and settings. */

import { splitList } from "../../conditions/references.ts";
import type { Both, Setting } from "../side.ts";
import type { Category, Difference, Scope } from "../types.ts";
import { byName, mapBoth, unmatched } from "./match.ts";

export const WHOLE_BUILD: Scope = { project: null, framework: "", restore: false };

const MAX_PARTS = 200;
const MAX_LENGTH = 4000;

export interface Subject {
  category: Category;
  name: string;
  context?: string;
  ids?: Both<string | undefined>;
}

function shortened(text: string, from = 0): string {
  const start = text.length > MAX_LENGTH && from > MAX_LENGTH / 2 ? from - 100 : 0;
  const end = start + MAX_LENGTH;
  return (start > 0 ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : "");
}

/** A very long value is cut to the part where the two begin to differ. */
function shortenedBoth([before, after]: Both<string | null>): Both<string | null> {
  let from = 0;
  while (before && after && from < before.length && before[from] === after[from]) from++;
  return [before && shortened(before, from), after && shortened(after, from)];
}

function capped(parts: string[]): string[] {
  const shown = parts.slice(0, MAX_PARTS).map((part) => shortened(part));
  return parts.length > MAX_PARTS ? [...shown, `… and ${parts.length - MAX_PARTS} more`] : shown;
}

export function difference(
  { category, name, context = "", ids = [undefined, undefined] }: Subject,
  values: Both<string | null>,
  parts: Both<string[]> = [[], []],
): Difference {
  const [before, after] = shortenedBoth(values);
  const [removed, added] = mapBoth(parts, capped);
  const links = mapBoth(ids, (id) => (id ? { id } : {}));
  return {
    category,
    name,
    context,
    before,
    after,
    removed,
    added,
    removedCount: parts[0].length,
    addedCount: parts[1].length,
    links: { before: links[0], after: links[1] },
  };
}

export function partsDifference(subject: Subject, parts: Both<string[]>, separator: string): Difference {
  const joined = mapBoth(parts, (each) => (each.length > 0 ? capped(each).join(separator) : null));
  return difference(subject, joined, parts);
}

/** Nothing if the values are the same. Of a list with semicolons it also says which entries differ. */
export function valueDifference(subject: Subject, values: Both<string | null>): Difference[] {
  const [before, after] = values;
  if (before === after) return [];
  const isList = before !== null && after !== null && (before.includes(";") || after.includes(";"));
  const parts = isList ? unmatched([splitList(before), splitList(after)]) : undefined;
  // Switches with a list among them are not a list.
  const hasSwitches = parts?.flat().some((part) => / [-/]\w/.test(part));
  return [difference(subject, values, hasSwitches ? undefined : parts)];
}

/** `owners` are the nodes to lead to where a setting is absent. */
export function settingDifferences(
  category: Category,
  settings: Both<Setting[]>,
  owners: Both<string>,
  context = "",
): Difference[] {
  return byName(settings, ({ name }) => name).flatMap((pair) => {
    const values = mapBoth(pair, (setting) => setting?.value ?? null);
    if (values[0] === values[1]) return [];
    const ids = mapBoth(pair, (setting, side) => setting?.id ?? owners[side]);
    return valueDifference({ category, name: (pair[1] ?? pair[0])!.name, context, ids }, values);
  });
}
