/** Folds the occurrences of one change into one row. */

import { folderOf, nameAndExtension } from "../../../format/paths.ts";
import type { Both } from "../side.ts";
import type { Category, Change, Difference, Occurrence } from "../types.ts";
import { groupBy, mapBoth, unmatched } from "./match.ts";

/** Up to this many different pairs of values are clearer as rows of their own. */
const MAX_SEPARATE_VARIANTS = 2;
/** Their values are made from other values, so one edit shows in many forms. */
const DERIVED = new Set<Category>(["property", "item", "metadata", "command", "parameter"]);

type Values = Pick<Difference, "before" | "after" | "removed" | "added">;

const WORD_BREAK = /[\s;,/\\=:"'|-]+/;

/** The words that only one side has: `Debug` and `Release`, whatever path they are part of. */
export function editOf({ before, after, removed, added }: Values): Both<string[]> {
  const texts: Both<string> =
    removed.length + added.length > 0 ? [removed.join(" "), added.join(" ")] : [before ?? "", after ?? ""];
  const words = mapBoth(texts, (text) => text.split(WORD_BREAK).filter(Boolean));
  return mapBoth(unmatched(words), (only) => [...new Set(only)].sort());
}

/** Each project has its own folder and name in its paths. */
function projectRemover(project: string | null): (text: string) => string {
  if (!project) return (text) => text;
  const [name] = nameAndExtension(project);
  const folder = folderOf(project);
  return (text) => (folder ? text.replaceAll(folder, "") : text).replaceAll(name, "");
}

/** Joins the parts of a key. Quicker than JSON, and no real name or value has it. */
const BREAK = "\0";

function valuesText({ before, after, removed, added }: Values): string {
  if (removed.length + added.length > 0) return [removed.length, ...removed, ...added].join(BREAK);
  return `${before === null}${after === null}${BREAK}${before}${BREAK}${after}`;
}

function valuesKey(each: Occurrence): string {
  return [each.category, each.name.toLowerCase(), each.context, each.caveat, valuesText(each)].join(BREAK);
}

function withoutProject({ before, after, removed, added, project }: Occurrence): Values {
  const plain = projectRemover(project);
  if (removed.length + added.length > 0)
    return { before: null, after: null, removed: removed.map(plain), added: added.map(plain) };
  return { before: before && plain(before), after: after && plain(after), removed, added };
}

/** The values start with the severity. Without a code, that is the name too, and only the file tells what is alike. */
function diagnosticKey({ name, context, before, after, caveat }: Occurrence): string {
  const file = name === "error" || name === "warning" ? context.replace(/\(\d+,\d+\)$/, "") : "";
  return JSON.stringify([name, file, caveat, before?.slice(0, 5), after?.slice(0, 5)]);
}

function shapeKey(first: Occurrence, edits: Map<string, string>): string {
  const { category, name, context, before, after } = first;
  if (category === "diagnostic") return diagnosticKey(first);
  if (category === "file" && first.project) return [category, valuesText(first)].join(BREAK);
  if (!DERIVED.has(category)) return valuesKey(first);
  const values = withoutProject(first);
  const text = valuesText(values);
  let edit = edits.get(text);
  if (edit === undefined) edits.set(text, (edit = JSON.stringify(editOf(values))));
  // The context of metadata ends with its item.
  const owner = context.replace(/^((?:\S+ › )*\S+) .*/s, "$1");
  return [category, name.toLowerCase(), owner, before === null, after === null, edit].join(BREAK);
}

function rowOf(variants: Occurrence[][]): Change {
  const occurrences = variants.flat().sort((a, b) => Number(a.restore) - Number(b.restore));
  const projects = [...new Set(occurrences.flatMap(({ project }) => project ?? []))].sort();
  const { category, name, context, before, after, removed, added, removedCount, addedCount, links, caveat } =
    occurrences[0];
  const project = projects.length === 1 ? projects[0] : null;
  const values = { before, after, removed, added, removedCount, addedCount, links, caveat };
  return {
    category,
    rank: "effect",
    project,
    name,
    context,
    ...values,
    projects,
    variants: variants.length,
    occurrences,
  };
}

export function foldIntoRows(occurrences: Occurrence[]): Change[] {
  const variants = groupBy(occurrences, valuesKey).values();
  const edits = new Map<string, string>();
  const shapes = groupBy(variants, ([first]) => shapeKey(first, edits)).values();
  return [...shapes].flatMap((shape) =>
    shape.length > MAX_SEPARATE_VARIANTS ? rowOf(shape) : shape.map((variant) => rowOf([variant])),
  );
}
