/** Links as text. docs/links.md describes the format, which old links rely on. */

import type { Place } from "../state/store.ts";

export type LinkedLog = {
  entry?: string;
  fingerprint?: string;
} & (
  { kind: "url"; url: string; sidecars: string[] } | { kind: "local"; name: string } | { kind: "bundled" }
);

export interface Link {
  logs: LinkedLog[];
  /** Which of the logs is shown, and has the place. */
  active: number;
  place: Place;
  /** Tells the selected row from the one that has its id in a slice of the log. */
  stamp?: string;
}

const version = "1";
const paramPrefix = "p.";

export function formatLink({ logs, active, place, stamp }: Link): string {
  const fields = new URLSearchParams({ v: version });
  const add = (name: string, value: string | number | null | undefined) => {
    if (value) fields.append(name, String(value));
  };
  for (const log of logs) {
    if (log.kind === "url") {
      add("url", log.url);
      for (const sidecar of log.sidecars) add("sources", sidecar);
    } else if (log.kind === "local") fields.append("local", log.name);
    else add("bundled", 1);
    add("entry", log.entry);
    add("id", log.fingerprint);
  }
  if (active !== logs.length - 1) add("show", active + 1);
  if (place.view !== "overview") add("view", place.view);
  add("node", place.selected);
  add("stamp", stamp);
  add("file", place.file);
  add("line", place.line);
  for (const [name, value] of Object.entries(place.params)) fields.append(paramPrefix + name, value);
  // These two mean nothing special in a fragment, and paths are easier to read with them.
  return String(fields).replaceAll("%2F", "/").replaceAll("%3A", ":");
}

/** Reads a fragment or a query, without its first character. Null if it is no link of ours. */
export function parseLink(text: string): Link | null {
  const fields = new URLSearchParams(escapePastedUrls(text));
  if (!["v", "url", "view"].some((name) => fields.has(name))) return null;
  if ((fields.get("v") ?? version) !== version) {
    throw new Error("This link was made by a newer Binlens. Update this one, and open the link again.");
  }
  const logs = logsIn(fields);
  const shown = countIn(fields, "show");
  const params = [...fields]
    .filter(([name]) => name.startsWith(paramPrefix))
    .map(([name, value]) => [name.slice(paramPrefix.length), value]);
  return {
    logs,
    active: (shown >= 1 && shown <= logs.length ? shown : logs.length) - 1,
    place: {
      view: fields.get("view") || "overview",
      selected: fields.get("node") || null,
      file: fields.get("file") || null,
      line: countIn(fields, "line"),
      params: Object.fromEntries(params),
    },
    stamp: fields.get("stamp") || undefined,
  };
}

/** People paste a URL after `url=` as it is. Its own query must then reach its server unchanged. */
function escapePastedUrls(text: string): string {
  if (text.startsWith("v=")) return text;
  return text
    .split(/&(?=url=)/)
    .map((part) =>
      part.replace(/^url=(https?:\/\/[^&?]*(?:\?.*)?)/, (_, url: string) => `url=${encodeURIComponent(url)}`),
    )
    .join("&");
}

/** A field that describes a log belongs to the last one named before it. */
function logsIn(fields: URLSearchParams): LinkedLog[] {
  const logs: LinkedLog[] = [];
  for (const [name, value] of fields) {
    const last = logs.at(-1);
    if (name === "url" && value) logs.push({ kind: "url", url: value, sidecars: [] });
    else if (name === "local") logs.push({ kind: "local", name: value });
    else if (name === "bundled") logs.push({ kind: "bundled" });
    else if (name === "sources" && last?.kind === "url") last.sidecars.push(value);
    else if (name === "entry" && last) last.entry = value;
    else if (name === "id" && last) last.fingerprint = value;
  }
  return logs;
}

function countIn(fields: URLSearchParams, name: string): number {
  const text = fields.get(name) ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : 0;
}
