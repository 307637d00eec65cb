/** Times and durations as people type them. */

import type { QueryTime } from "./ast.ts";

const MS_PER_UNIT: Record<string, number> = {
  ms: 1,
  s: 1000,
  sec: 1000,
  m: 60_000,
  min: 60_000,
  h: 3_600_000,
};

/** `500ms`, `1.5s`, `2min`. A bare number is milliseconds. */
export function parseDuration(text: string): number | undefined {
  const parts = /^(\d+(?:\.\d+)?|\.\d+)(ms|s|sec|m|min|h)?$/i.exec(text);
  return parts ? Number(parts[1]) * MS_PER_UNIT[parts[2]?.toLowerCase() ?? "ms"] : undefined;
}

const CLOCK = /(?:^|[ T])(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([AP]M)?Z?$/i;

/** `2026-01-15 14:30:00.5`, `1/15/2026 2:30 PM`, a date alone, or a time alone. No zone: a log has none. */
export function parseTime(text: string): QueryTime | undefined {
  const trimmed = text.trim();
  const clock = CLOCK.exec(trimmed);
  const dateText = trimmed.slice(0, clock?.index).trim();
  const clockMs = clock ? parseClock(clock) : 0;
  const dateMs = dateText ? parseDate(dateText) : 0;
  if (clockMs === undefined || dateMs === undefined || (!clock && !dateText)) return undefined;
  return { ms: dateMs + clockMs, hasDate: dateText !== "" };
}

function parseClock([, hours, minutes, seconds = "0", half]: RegExpExecArray): number | undefined {
  const hour = half ? (Number(hours) % 12) + (half.toUpperCase() === "PM" ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(",", "."));
  if (hour > 23 || Number(minutes) > 59 || second >= 60) return undefined;
  return ((hour * 60 + Number(minutes)) * 60 + second) * 1000;
}

function parseDate(text: string): number | undefined {
  const iso = /^(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)$/;
  const american = /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4})$/;
  const { year, month, day } = (iso.exec(text) ?? american.exec(text))?.groups ?? {};
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 ? date.getTime() : undefined;
}

/** The form that `parseTime` reads back, to a tenth of a microsecond. */
export function formatQueryTime(ms: number): string {
  const wholeSeconds = Math.floor(ms / 1000) * 1000;
  const fraction = Math.min(0.9999999, (ms - wholeSeconds) / 1000).toFixed(7);
  return new Date(wholeSeconds).toISOString().slice(0, 19).replace("T", " ") + fraction.slice(1);
}
