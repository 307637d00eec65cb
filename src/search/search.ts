import type { BuildLog } from "../model/build-log.ts";
import { NodeRow, ROOT } from "../model/node-table.ts";
import { Flag } from "../model/roles.ts";
import { Hits } from "./hits.ts";
import { Matcher } from "./matcher.ts";
import { mapLeaves, termsOf, type Expression } from "./query/ast.ts";
import { contains } from "./query/terms.ts";
import { alternativesOf, requiredTextOf } from "./required-text.ts";
import type { SecretTestFactory } from "./text-tests.ts";

export interface SearchOptions {
  /** Called every few milliseconds. It gives other work a turn, and throws to cancel. */
  pause(): Promise<void>;
  secretTest?: SecretTestFactory;
}

export interface SearchResult {
  hits: Hits;
  matcher: Matcher;
  notes: string[];
}

const SLICE_MS = 20;
const NODES_BETWEEN_CLOCK_READS = 256;
/** Each term has every string looked through, so more than this many gain nothing. */
const MAX_NARROWED_TERMS = 12;

export async function search(
  log: BuildLog,
  expression: Expression,
  options: SearchOptions,
): Promise<SearchResult> {
  const { settled, notes } = await settleDashes(log, expression, options);
  const matcher = new Matcher(log, withAlternativesApart(settled), options.secretTest);
  return { hits: await findHits(log, matcher, options, Infinity), matcher, notes };
}

/** `/a|b/` has no text that every match contains, but `/a/ OR /b/` has, and that makes it several times quicker. */
function withAlternativesApart(expression: Expression): Expression {
  const apart = mapLeaves(expression, (leaf) => {
    if (leaf.type !== "text" || leaf.match !== "regex") return leaf;
    const texts = alternativesOf(leaf.text);
    if (texts.length === 1 || !texts.every(requiredTextOf)) return leaf;
    return { type: "or", terms: texts.map((text) => ({ ...leaf, text })) };
  });
  const leaves = termsOf(apart).filter((term) => !("terms" in term));
  return leaves.length > MAX_NARROWED_TERMS ? expression : apart;
}

/**
 * `-bl` is a switch and `-test` an exclusion, and nothing in the text tells them apart. Each is read
 * as text if that finds something, which is what it always meant, and as an exclusion otherwise.
 */
async function settleDashes(log: BuildLog, expression: Expression, options: SearchOptions) {
  const readings = new Map<Expression, Expression>();
  const notes: string[] = [];
  for (const dash of termsOf(expression).filter((term) => term.type === "dash")) {
    const anything: Expression = { type: "and", terms: [] };
    const asText = mapLeaves(withOnlyBranchOf(dash, expression), (leaf) => {
      if (leaf === dash) return contains(dash.text);
      return leaf.type === "dash" ? anything : leaf;
    });
    const isText = (await findHits(log, new Matcher(log, asText, options.secretTest), options, 1)).total > 0;
    const word = dash.text.slice(1);
    readings.set(dash, isText ? contains(dash.text) : { type: "not", term: contains(word) });
    notes.push(
      isText
        ? `${dash.text} was found as text. To exclude the word, write not(${word}).`
        : `${dash.text} was read as not(${word}).`,
    );
  }
  return { settled: mapLeaves(expression, (leaf) => readings.get(leaf) ?? leaf), notes };
}

/** The terms that stand beside this one, since hits of some other alternative say nothing about it. */
function withOnlyBranchOf(dash: Expression, expression: Expression): Expression {
  return termsOf(expression).find((term) => "terms" in term && term.terms.includes(dash)) ?? expression;
}

async function findHits(
  log: BuildLog,
  matcher: Matcher,
  options: SearchOptions,
  limit: number,
): Promise<Hits> {
  const walk = new Walk(log, matcher);
  while (walk.advance(performance.now() + SLICE_MS, limit)) await options.pause();
  return walk.hits;
}

/** A walk over the whole tree that can stop and go on. */
class Walk {
  readonly hits: Hits;
  private readonly log: BuildLog;
  private readonly matcher: Matcher;
  private readonly row = new NodeRow();
  private node = ROOT;
  /** What the node's parent gives its children, and what each open ancestor was given. */
  private context = 0;
  private readonly contexts: number[] = [];

  constructor(log: BuildLog, matcher: Matcher) {
    this.log = log;
    this.matcher = matcher;
    this.hits = new Hits(log, matcher);
  }

  /** Returns whether there is more to do. */
  advance(deadline: number, limit: number): boolean {
    while (this.node && this.hits.total < limit) {
      this.visitSome();
      if (performance.now() > deadline) return true;
    }
    return false;
  }

  private visitSome(): void {
    const { contexts, matcher, row } = this;
    const { nodes } = this.log;
    let { node, context } = this;
    for (let step = 0; step < NODES_BETWEEN_CLOCK_READS && node; step++) {
      const verdict = matcher.judgeNode(nodes.read(node, row), context);
      if (verdict & 1) this.hits.add(node, 0);
      if (row.rolesBelow & matcher.wantedRoles) {
        contexts.push(context);
        context = verdict >>> 1;
        node = row.firstChild;
        continue;
      }
      this.leave(verdict >>> 1);
      while (!row.next && row.node !== ROOT) {
        nodes.read(nodes.parent(row.node), row);
        this.leave(context);
        context = contexts.pop()!;
      }
      node = row.next;
    }
    this.node = node;
    this.context = context;
  }

  /** A node's entries come after its other children, so they are counted on the way out. */
  private leave(context: number): void {
    if (!(this.row.flags & (Flag.hasPairs | Flag.hasItems))) return;
    const entryHits = this.matcher.countEntries(this.row, context);
    if (entryHits > 0) this.hits.add(this.row.node, entryHits);
  }
}
