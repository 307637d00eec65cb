/** What could stand where the caret is. */

import { kindKeywords, reportKeywords, taskKeywords } from "../../search/query/keywords.ts";
import type { NameCategory } from "../../viewer/types/index.ts";
import type { LogApi } from "../state/worker.ts";

export interface Completion {
  text: string;
  hint: string;
}

/** The word that is being typed. */
export interface Slot {
  from: number;
  to: number;
  typed: string;
  /** The kind of name that the query asks for here. */
  category?: NameCategory;
  /** In quotes or after `name=`, where no operator can stand. */
  isValue: boolean;
}

const limit = 7;
/** With less, nearly every word would bring up a list that covers the results. */
const shortestBareWord = 3;
const categories: NameCategory[] = ["task", "target", "project", "property"];

const toCompletions = (hints: Record<string, string>, prefix = "") =>
  Object.entries(hints).map(([word, hint]) => ({ text: prefix + word, hint }));

const keywords = toCompletions(
  {
    ...kindKeywords,
    time: "longest first, with the total",
    duration: "the same as $time",
    start: "earliest start first",
    end: "earliest end first",
    ...Object.fromEntries(Object.entries(taskKeywords).map(([word, task]) => [word, `$task ${task}`])),
    ...reportKeywords,
    secret: "what looks like a secret",
  },
  "$",
);

const operators = toCompletions({
  "under(": "some ancestor matches",
  "notunder(": "no ancestor matches",
  "project(": "in this project",
  "not(": "the row does not match",
  "name=": "a property's name",
  "value=": "a property's value",
  "code=": "a diagnostic's code",
  "duration>": "such as 500ms",
  "skipped=true": "targets that were skipped",
  "skipped=false": "targets that ran",
  "height=": "length of the reference chain",
});

export function slotAt(query: string, caret: number): Slot {
  const typed = /[^\s()"=]*$/.exec(query.slice(0, caret))![0];
  const from = caret - typed.length;
  const before = query.slice(0, from);
  const to = caret + /^[^\s()"=]*/.exec(query.slice(caret))![0].length;
  return { from, to, typed, category: categoryAfter(before), isValue: /(=|(^|[\s(=])")$/.test(before) };
}

function categoryAfter(before: string): NameCategory | undefined {
  if (/\bname ?="?$/i.test(before)) return "property";
  if (/\bproject ?\("?$/i.test(before)) return "project";
  const kind = /\$(\w+)\s+"?$/.exec(before)?.[1].toLowerCase();
  return categories.find((category) => category === kind);
}

/** Nothing is offered for a word that is complete already. */
export async function completionsFor(api: LogApi, slot: Slot): Promise<Completion[]> {
  const typed = slot.typed.toLowerCase();
  const found = await candidatesFor(api, slot);
  return found.some(({ text }) => text.toLowerCase() === typed) ? [] : found.slice(0, limit);
}

async function candidatesFor(api: LogApi, { typed, category, isValue }: Slot): Promise<Completion[]> {
  const startsSo = ({ text }: Completion) => text.toLowerCase().startsWith(typed.toLowerCase());
  const namesOf = async (each: NameCategory) =>
    (await api.search.names(each, typed, limit)).map((text) => ({ text, hint: each }));
  if (typed.startsWith("$")) return keywords.filter(startsSo);
  const isLongEnough = typed.length >= shortestBareWord;
  const syntax = isLongEnough && !isValue ? operators.filter(startsSo) : [];
  if (category) return [...syntax, ...(await namesOf(category))];
  if (!isLongEnough) return [];
  return [...syntax, ...(await Promise.all(categories.map(namesOf))).flat().filter(startsSo)];
}

export function complete(query: string, { from, to }: Slot, { text }: Completion) {
  const before = query.slice(0, from);
  const isQuoted = before.endsWith('"');
  const word = /\s/.test(text) && !isQuoted ? `"${text}"` : text;
  const after = query.slice(to);
  const closing = (isQuoted ? '"' : "") + (/\bproject ?\("?$/i.test(before) ? ")" : "");
  const ending = after === "" && !/[(=>]$/.test(text) ? `${closing} ` : "";
  const head = before + word + ending;
  return { query: head + after, caret: head.length };
}
