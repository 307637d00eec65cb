/** A project's properties or items as an outline, filtered by a query. */

import type { BuildLog } from "../../model/build-log.ts";
import { entryOrder } from "../../model/entries.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { NONE, refTo, type Ref } from "../../model/refs.ts";
import { Flag } from "../../model/roles.ts";
import { Matcher } from "../../search/matcher.ts";
import { mapLeaves, termsOf, type Expression } from "../../search/query/ast.ts";
import { contains } from "../../search/query/terms.ts";
import type { SecretTestFactory, TextTest } from "../../search/text-tests.ts";
import type { Session } from "../session.ts";
import type { ScopedRequest } from "../types/scoped.ts";
import { sectionsOf, type Section } from "./scope-sections.ts";

export type OutlineRow = { heading: NodeId } | { ref: Ref; depth: number; expanded?: boolean };

export interface Outline {
  rows: OutlineRow[];
  tests: TextTest[];
}

interface Filter {
  matcher: Matcher;
  /** Whether a matching item type lists all its items. Every type matches `not(x)`, which must still drop x. */
  listsWholeTypes: boolean;
}

const SLICE_MS = 20;

export async function outlineOf(
  { log, host }: Session,
  owner: NodeId,
  { subject, toggled }: ScopedRequest,
  expression: Expression | undefined,
  secretTest: SecretTestFactory | undefined,
): Promise<Outline> {
  const sections = sectionsOf(log, owner, subject);
  let outline: Outline = { rows: [], tests: [] };
  let pausedAt = performance.now();
  for (const reading of expression ? readingsOf(expression) : [undefined]) {
    const filter = reading && {
      matcher: new Matcher(log, reading, secretTest),
      listsWholeTypes: !termsOf(reading).some((term) => term.type === "not"),
    };
    outline = { rows: [], tests: filter?.matcher.textTests ?? [] };
    for (const section of sections) {
      for (const row of sectionRows(log, section, filter, toggled)) outline.rows.push(row);
      if (performance.now() - pausedAt < SLICE_MS) continue;
      await host.pause();
      pausedAt = performance.now();
    }
    if (outline.rows.length > 0) break;
  }
  return outline;
}

/** As in a search of the whole log, `-word` is text if that finds something, and else an exclusion. */
function readingsOf(written: Expression): Expression[] {
  const expression = withPropertyAlternatives(written);
  if (!termsOf(expression).some((term) => term.type === "dash")) return [expression];
  const reading = (meaning: (text: string) => Expression) =>
    mapLeaves(expression, (leaf) => (leaf.type === "dash" ? meaning(leaf.text) : leaf));
  return [reading(contains), reading((text) => ({ type: "not", term: contains(text.slice(1)) }))];
}

/** Here `$property A B` means A or B. The kind is dropped, so that their history is found too. */
function withPropertyAlternatives(expression: Expression): Expression {
  if (expression.type !== "and") return expression;
  const rest = expression.terms.filter((term) => term.type !== "kind" || term.kinds.join() !== "property");
  const words = rest.filter((term) => term.type === "text" && !term.field);
  if (rest.length === expression.terms.length || words.length === 0) return expression;
  const others = rest.filter((term) => !words.includes(term));
  return { type: "and", terms: [{ type: "or", terms: words }, ...others] };
}

function sectionRows(log: BuildLog, section: Section, filter: Filter | undefined, toggled: string[]) {
  const { heading, members } = section;
  const pairs = log.nodes.has(heading, Flag.hasPairs) ? entriesOf(log, heading, filter?.matcher) : [];
  const rows: OutlineRow[] = [
    ...pairs.map((ref) => ({ ref, depth: 0 })),
    ...members.flatMap((member) => memberRows(log, member, filter, toggled)),
  ];
  return rows.length > 0 ? [{ heading }, ...rows] : [];
}

function memberRows(
  log: BuildLog,
  node: NodeId,
  filter: Filter | undefined,
  toggled: string[],
): OutlineRow[] {
  const row = { ref: refTo(node), depth: 0 };
  const isHit = !filter || (filter.matcher.verdictOn(row.ref) & 1) === 1;
  if (!log.nodes.has(node, Flag.hasItems)) return isHit ? [row] : [];
  const isToggled = toggled.length > 0 && toggled.includes(idOfNode(log, node));
  const expanded = (filter !== undefined) !== isToggled;
  if (!filter && !expanded) return [{ ...row, expanded }];
  const entries = entriesOf(log, node, isHit && filter?.listsWholeTypes ? undefined : filter?.matcher);
  if (!isHit && entries.length === 0) return [];
  return [{ ...row, expanded }, ...(expanded ? itemRows(entries) : [])];
}

function entriesOf(log: BuildLog, node: NodeId, matcher: Matcher | undefined): Ref[] {
  if (!matcher) return entryOrder(log, node).map((entry) => refTo(node, entry));
  const context = matcher.verdictOn(refTo(node)) >>> 1;
  return [...matcher.entryHits(node, context, 0)];
}

/** Metadata is shown under its item, whether or not that matches. */
function itemRows(hits: Ref[]): OutlineRow[] {
  return hits.flatMap((ref, index) => {
    if (ref.metadata === NONE) return { ref, depth: 1 };
    const item = hits[index - 1]?.entry === ref.entry ? [] : [{ ref: refTo(ref.node, ref.entry), depth: 1 }];
    return [...item, { ref, depth: 2 }];
  });
}
