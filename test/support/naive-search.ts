/** Search by its definition: build every row's label, and test it. Slow, and shares only the parser with the real one. */

import { nodeHost } from "../../src/cli/host.ts";
import { openSingleLog } from "../../src/format/read-events.ts";
import { idOf } from "../../src/model/ids.ts";
import { labelOf } from "../../src/model/labels.ts";
import { Loader } from "../../src/model/loader.ts";
import { ROOT } from "../../src/model/node-table.ts";
import { childKeys, kindOf, refTo, walk } from "../../src/model/refs.ts";
import { isSkipped } from "../../src/model/targets.ts";
import { parseQuery } from "../../src/search/query/parse.ts";
import { fileOf } from "./logs.ts";

export async function plainRows(bytes: Uint8Array) {
  const loader = new Loader(await openSingleLog(fileOf(bytes), nodeHost), {});
  for await (const _ of loader.load());
  const { log } = loader;
  const rows = [];
  const trail = [];
  for (const { ref, depth } of walk(refTo(ROOT), (parent) => childKeys(log, parent))) {
    const { name, value, more = [], code } = labelOf(log, ref);
    const kind = kindOf(log, ref);
    trail[depth] = {
      id: idOf(log, ref),
      kind,
      name,
      value,
      code,
      fields: [name, value, code, ...more.filter(Boolean)].filter((text) => text !== undefined),
      skipped: kind === "target" && isSkipped(log, ref.node),
      durationMs: ref.entry < 0 && log.isTimed(ref.node) ? log.durationMs(ref.node) : undefined,
      parent: trail[depth - 1],
    };
    rows.push(trail[depth]);
  }
  return rows;
}

function fieldsFor(term, row): string[] {
  if (term.field === "code") return row.code ? [row.code] : [];
  const hasSides = row.kind === "property" || row.kind === "metadata";
  if (!hasSides || (term.field !== "name" && term.field !== "value")) return row.fields;
  return row[term.field] === undefined ? [] : [row[term.field]];
}

function holdsText(term, row): boolean {
  const wanted = term.text.toLowerCase();
  return fieldsFor(term, row).some((text) => {
    if (term.match === "regex") return new RegExp(term.text, "i").test(text);
    return term.match === "equals" ? text.toLowerCase() === wanted : text.toLowerCase().includes(wanted);
  });
}

function ancestorsOf(row) {
  return row.parent ? [row.parent, ...ancestorsOf(row.parent)] : [];
}

function holds(term, row): boolean {
  switch (term.type) {
    case "and":
      return term.terms.every((each) => holds(each, row));
    case "or":
      return term.terms.some((each) => holds(each, row));
    case "not":
      return !holds(term.term, row);
    case "under":
      return ancestorsOf(row).some((ancestor) => holds(term.term, ancestor));
    case "project": {
      const project = ancestorsOf(row).find((ancestor) => ancestor.kind.startsWith("project"));
      return project !== undefined && holds(term.term, project);
    }
    case "kind":
      return term.kinds.includes(row.kind);
    case "skipped":
      return row.kind !== "target" || row.skipped === term.value;
    case "duration":
      return row.durationMs > term.ms;
    case "text":
      return holdsText(term, row);
    default:
      throw new Error(`The naive search has no ${term.type}.`);
  }
}

export function naiveSearch(rows, query: string): string[] {
  const { expression } = parseQuery(query);
  return rows.filter((row) => holds(expression, row)).map((row) => row.id);
}
