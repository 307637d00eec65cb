/** A comparison as readable text. */

import { countOf } from "../format/count.ts";
import type { Change, Comparison, Rank, TimeChange, TimeComparison } from "../viewer/types/compare.ts";

const HEADINGS: Record<Rank, string> = { result: "Result", cause: "Likely causes", effect: "Effects" };
const NO_CAUSE = "None found. A log holds neither source files nor what an earlier build left on disk.";
const LABEL_WIDTH = 13;
const INDENT = " ".repeat(LABEL_WIDTH + 2);
const ONE_LINE_LENGTH = 60;
/** Smaller differences in time are chance. */
const NOTABLE_MS = 50;

const BRIEF = { causes: 20, effects: 3, parts: 4, length: 200, times: 5 };
const ALL = { causes: Infinity, effects: Infinity, parts: Infinity, length: Infinity, times: Infinity };
type Limits = typeof BRIEF;

/** A long value is cut down to where it starts to differ from the other. */
function clip(text: string, other: string, { length }: Limits): string {
  let from = 0;
  while (text.length > length && from < text.length && text[from] === other[from]) from++;
  const start = from > length / 2 ? from - 20 : 0;
  const shown = text.slice(start, start + length).replace(/\r?\n/g, " ");
  return (start > 0 ? "…" : "") + shown + (start + length < text.length ? "…" : "");
}

/** `count` is how many parts there were before the comparison cut them. */
function partLines(sign: string, parts: string[], count: number, others: string[], limits: Limits): string[] {
  const lines = parts
    .slice(0, limits.parts)
    .map((part, at) => `${sign} ${clip(part, others[at] ?? "", limits)}`);
  if (parts.length > lines.length) lines.push(`${sign} … and ${count - lines.length} more`);
  return lines.map((line) => INDENT + line);
}

function changeLines(change: Change, limits: Limits): string[] {
  const { category, name, context, before, after, project, projects, variants } = change;
  const isNamedInTitle = category === "project" || category === "file";
  const where = isNamedInTitle
    ? ""
    : (project ?? (projects.length > 0 && countOf(projects.length, "project")));
  const notes = [context !== where && context, where, variants > 1 && `and ${variants - 1} like it`]
    .filter(Boolean)
    .join(", ");
  const label = `  ${category.padEnd(LABEL_WIDTH)}`;
  const title = label + name;
  const suffix = notes && `  (${clip(notes, "", limits)})`;
  const hasParts = change.removed.length + change.added.length > 0;
  if (!hasParts && (before ?? "").length + (after ?? "").length <= ONE_LINE_LENGTH) {
    const values = before === null ? `+ ${after}` : after === null ? `- ${before}` : `${before} -> ${after}`;
    // The text of a diagnostic has its name in it.
    const start = category === "diagnostic" ? label : `${title}: `;
    return [start + clip(values, "", limits) + suffix];
  }
  const removed = hasParts || before === null ? change.removed : [before];
  const added = hasParts || after === null ? change.added : [after];
  return [
    title + suffix,
    ...partLines("-", removed, change.removedCount, added, limits),
    ...partLines("+", added, change.addedCount, removed, limits),
  ];
}

function* rankLines(changes: Change[], most: number, limits: Limits): Generator<string> {
  for (const category of new Set(changes.map((change) => change.category))) {
    const rows = changes.filter((change) => change.category === category);
    for (const change of rows.slice(0, most)) {
      yield* changeLines(change, limits);
      if (change.caveat) yield INDENT + change.caveat;
    }
    if (rows.length > most)
      yield `  ${category.padEnd(LABEL_WIDTH)}… and ${rows.length - most} more (--all lists them)`;
  }
}

const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;

function timeLine(label: string, { name, beforeMs, afterMs }: Omit<TimeChange, "links">): string {
  const change = `${afterMs > beforeMs ? "+" : ""}${seconds(afterMs - beforeMs)}`;
  return `  ${label.padEnd(LABEL_WIDTH)}${name}: ${seconds(beforeMs)} -> ${seconds(afterMs)} (${change})`;
}

function timeLines(time: TimeComparison, limits: Limits): string[] {
  const notable = (label: string, changes: TimeChange[]) =>
    changes
      .filter(({ beforeMs, afterMs }) => Math.abs(afterMs - beforeMs) >= NOTABLE_MS)
      .slice(0, limits.times)
      .map((change) => timeLine(label, change));
  return [
    ...(time.beforeMs === time.afterMs ? [] : [timeLine("build", { ...time, name: "Duration" })]),
    ...notable("project", time.projects),
    ...notable("target", time.targets),
    ...notable("task", time.tasks),
  ];
}

export function describeComparison({ changes, time }: Comparison, all = false): string[] {
  const limits = all ? ALL : BRIEF;
  const blocks = Object.entries(HEADINGS).map(([rank, heading]) => {
    const rows = changes.filter((change) => change.rank === rank);
    if (rank === "cause" && rows.length === 0 && changes.length > 0) return [heading, `  ${NO_CAUSE}`];
    return [heading, ...rankLines(rows, rank === "effect" ? limits.effects : limits.causes, limits)];
  });
  const times = timeLines(time, limits);
  const filled = [...blocks, ["Time", ...times]].filter((block) => block.length > 1);
  if (changes.length === 0)
    filled.unshift([times.length > 0 ? "No differences but time." : "No differences."]);
  return filled.flatMap((block, index) => (index > 0 ? ["", ...block] : block));
}
