/** The queries behind a node's context menu. */

import { parseQuery } from "../../search/query/parse.ts";
import { formatQueryTime } from "../../search/query/values.ts";
import type { NodeDetails } from "../../viewer/types/index.ts";

export type NodeSearch = "subtree" | "not-subtree" | "name" | "under-name" | "not-under-name" | "during";

const longestName = 200;
const subtreeClause = /(^|\s)under\(\$(\d|build)[^\s()]*\)/g;
const duringClause = /(^|\s)start<"[^"]*" end>"[^"]*"/g;

/** Narrows the current query, except for "name", which starts afresh. */
export function queryFromNode(search: NodeSearch, details: NodeDetails, current: string): string {
  const { id } = details.line;
  switch (search) {
    case "name":
      return sameName(details);
    case "subtree":
      // Several under() clauses are alternatives, so a second one would widen the search.
      return narrowed(current.replace(subtreeClause, ""), `under($${id})`);
    case "not-subtree":
      return narrowed(current, `notunder($${id})`);
    case "under-name":
      return narrowed(current, `under(${sameName(details)})`);
    case "not-under-name":
      return narrowed(current, `notunder(${sameName(details)})`);
    case "during":
      return narrowed(current.replace(duringClause, "").trim() || "$task $start", overlapping(details));
  }
}

function narrowed(current: string, clause: string): string {
  const { expression, report, problems } = parseQuery(current);
  if (!expression || report || problems.length > 0) return clause;
  const query = current.trim();
  return /\sOR\s/.test(query) && expression.type === "or" ? `(${query}) ${clause}` : `${query} ${clause}`;
}

function overlapping({ startMs = 0, endMs }: NodeDetails): string {
  const endsAfterStart = `end>"${formatQueryTime(startMs)}"`;
  // What never finished runs to the end of the log.
  return endMs === undefined ? endsAfterStart : `start<"${formatQueryTime(endMs)}" ${endsAfterStart}`;
}

function sameName({ line, text, value }: NodeDetails): string {
  const kind = `$${line.kind}`;
  if (line.code) return `${kind} code="${line.code}"`;
  // The language cannot escape a quote, so such a text is found by the parts between its quotes.
  const parts = text.slice(0, longestName).split(/["\r\n]/);
  if (parts[0] === text) return `${kind} ${value === undefined ? "" : "name="}"${text}"`;
  const phrases = parts.filter((part) => /\s/.test(part) && part.trim() !== "").map((part) => `"${part}"`);
  const words = parts.filter((part) => !/\s/.test(part)).flatMap((part) => /\w{3,}/.exec(part)?.[0] ?? []);
  return [kind, ...phrases.slice(0, 5), ...words.slice(0, 5)].join(" ");
}
