import { ByteReader } from "../format/byte-reader.ts";
import type { ListId, StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { entryName, entryOrder, itemMetadata } from "../model/entries.ts";
import { kindNames } from "../model/kinds.ts";
import { COMPUTED_MESSAGE_BELOW, ITEMS_BELOW, PAIRS_BELOW } from "../model/node-layout.ts";
import { NodeRow, type NodeId } from "../model/node-table.ts";
import { ancestorsOf, kindOf, NONE, refTo, type Ref } from "../model/refs.ts";
import { Flag, kindOfRole, Role } from "../model/roles.ts";
import { sortByText } from "../model/sort-by-text.ts";
import { FactBits } from "./fact-bits.ts";
import { LabelBits } from "./label-bits.ts";
import { PairCursor, PLAIN } from "./pair-cursor.ts";
import { Program } from "./program.ts";
import type { Expression } from "./query/ast.ts";
import { StringBits } from "./string-bits.ts";
import { createTextTest, type SecretTestFactory, type TextTest } from "./text-tests.ts";

const kindIndexOfRole = Uint8Array.from(kindOfRole, (kind) => kindNames.indexOf(kind));
const ITEM = kindNames.indexOf("item");
const PROPERTY = kindNames.indexOf("property");
const METADATA = kindNames.indexOf("metadata");
const MESSAGE = kindNames.indexOf("message");
const ALL_ROLES = -1;

/** What is known of each list, for one kind of row in one context. */
interface ListHits {
  key: number;
  /** PLAIN where a list was counted and has no hit. Unlike the counts, these bytes stay in the processor's cache. */
  hasNone: Uint8Array;
  /** 0 if not yet counted. */
  counts: Int32Array;
}

/**
 * Tests rows against a query. A verdict has the hit in bit 0, and above it the context to pass to the
 * row's children. The root's context is 0.
 */
export class Matcher {
  readonly textTests: TextTest[];
  /** The bits of `rolesBelow` that make a subtree worth a visit. */
  readonly wantedRoles: number;
  private readonly log: BuildLog;
  private readonly program: Program;
  private readonly strings: StringBits;
  private readonly labels: LabelBits;
  private readonly facts: FactBits;
  /** By role: whether a row's label is worth testing. */
  private readonly testsLabel: Uint8Array;
  private readonly listReader = new ByteReader();
  private readonly items = new PairCursor();
  private readonly pairs = new PairCursor();
  /** By context and kind. */
  private readonly listHits = new Map<number, ListHits>();
  private lastListHits: ListHits | undefined;

  constructor(log: BuildLog, expression: Expression, secretTest?: SecretTestFactory) {
    this.log = log;
    this.program = new Program(expression);
    const tests = this.program.leaves.flatMap(({ term, bit }) =>
      term.type === "text" ? { ...createTextTest(term, secretTest), bit } : [],
    );
    this.textTests = tests;
    this.strings = new StringBits(log.strings, tests);
    this.labels = new LabelBits(log, this.strings);
    this.facts = new FactBits(log, this.program.leaves);
    const { canHit, needsText, matters } = this.program;
    // Looking through all strings first pays only if the walk would be a long one.
    const isInNoString = needsText && canHit[MESSAGE] && !this.strings.isInAnyString;
    this.wantedRoles = isInNoString ? this.labels.rolesWithOtherText() : this.rolesThatCanHit();
    const rolesWithText = isInNoString ? this.wantedRoles | (1 << Role.message) : ALL_ROLES;
    this.testsLabel = kindIndexOfRole.map((kind, role) =>
      tests.length > 0 && matters[kind] && rolesWithText & (1 << role) ? 1 : 0,
    );
  }

  judgeNode(row: NodeRow, context: number): number {
    const kind = kindIndexOfRole[row.role];
    let bits = this.facts.isEmpty ? context : this.facts.apply(row.node, context);
    if (this.testsLabel[row.role]) bits |= this.labels.ofNode(row);
    return this.program.judge(kind, bits);
  }

  /** How many of a node's properties, items and metadata pairs are hits. */
  countEntries(row: NodeRow, context: number): number {
    const hasPairs = (row.flags & Flag.hasPairs) !== 0;
    if (!(this.wantedRoles & (hasPairs ? PAIRS_BELOW : ITEMS_BELOW))) return 0;
    return hasPairs
      ? this.countPairs(row.content as ListId, PROPERTY, context)
      : this.countItems(row, context);
  }

  private rolesThatCanHit(): number {
    const { canHit } = this.program;
    const entries =
      (canHit[PROPERTY] ? PAIRS_BELOW : 0) | (canHit[ITEM] || canHit[METADATA] ? ITEMS_BELOW : 0);
    const roles = kindIndexOfRole.reduce((bits, kind, role) => (canHit[kind] ? bits | (1 << role) : bits), 0);
    return (roles & ~COMPUTED_MESSAGE_BELOW) | entries;
  }

  private countItems(row: NodeRow, context: number): number {
    const { program, strings, items } = this;
    const { inField } = this.labels;
    // The verdict on an item that satisfies no text term, as nearly all do not.
    const plain = program.judge(ITEM, context);
    const { hasNone } = this.listHitsFor(METADATA, plain >>> 1);
    const reader = this.log.contentOfRow(row);
    const count = reader.int();
    let hits = count * (plain & 1);
    for (items.open(reader, count); items.next(strings.states, hasNone);) {
      const bits = strings.of(items.first as StringId) & inField;
      const verdict = bits === 0 ? plain : program.judge(ITEM, context | bits);
      hits += (verdict & 1) - (plain & 1) + this.countPairs(items.second as ListId, METADATA, verdict >>> 1);
    }
    return hits;
  }

  /** The hits that `countEntries` counts, in tree order, after the first `skip`. */
  entryHits(node: NodeId, context: number, skip: number): Iterable<Ref> {
    if (this.log.nodes.has(node, Flag.hasItems)) return this.itemHits(node, context, skip);
    return this.propertyHits(node, context).slice(skip);
  }

  /** Only the hits are put in order, which spares reading the names of the rest. */
  private propertyHits(node: NodeId, context: number): Ref[] {
    const { log, strings } = this;
    const { inName, inValue } = this.labels;
    const ids = log.lists.ids(log.nodes.content(node) as ListId);
    const hits: Ref[] = [];
    for (let i = 0; i < ids.length; i += 2) {
      const bits = (strings.of(ids[i]) & inName) | (strings.of(ids[i + 1]) & inValue);
      if (this.program.judge(PROPERTY, context | bits) & 1) hits.push(refTo(node, i / 2));
    }
    return sortByText(hits, ({ entry }) => log.strings.text(ids[2 * entry]));
  }

  private *itemHits(node: NodeId, context: number, skip: number): Generator<Ref> {
    const { log } = this;
    let left = skip;
    for (const entry of entryOrder(log, node)) {
      const bits = this.strings.of(entryName(log, node, entry)) & this.labels.inField;
      const verdict = this.program.judge(ITEM, context | bits);
      if (verdict & 1 && left-- <= 0) yield refTo(node, entry);
      const list = itemMetadata(log, node, entry);
      const hits = this.countPairs(list, METADATA, verdict >>> 1);
      if (hits <= Math.max(left, 0)) left -= hits;
      else {
        for (let pair = 0; pair < log.lists.size(list); pair++) {
          if (this.judge(refTo(node, entry, pair), verdict >>> 1) & 1 && left-- <= 0)
            yield refTo(node, entry, pair);
        }
      }
    }
  }

  /** The verdict on any one row, from its ancestors down. */
  verdictOn(ref: Ref): number {
    return [...ancestorsOf(this.log, ref), ref].reduce((verdict, row) => this.judge(row, verdict >>> 1), 0);
  }

  markOfEntry(ref: Ref): "hit" | "ancestor" | null {
    const verdict = this.verdictOn(ref);
    if (verdict & 1) return "hit";
    if (kindOf(this.log, ref) !== "item") return null;
    return this.countPairs(itemMetadata(this.log, ref.node, ref.entry), METADATA, verdict >>> 1) > 0
      ? "ancestor"
      : null;
  }

  judge(ref: Ref, context: number): number {
    if (ref.entry === NONE) return this.judgeNode(this.log.nodes.read(ref.node, new NodeRow()), context);
    return this.program.judge(kindNames.indexOf(kindOf(this.log, ref)), context | this.labels.fromLabel(ref));
  }

  /** Millions of items share a few lists, so each list is counted once for each context. */
  private countPairs(list: ListId, kind: number, context: number): number {
    const { program, strings, pairs, listReader: reader } = this;
    const { hasNone, counts } = this.listHitsFor(kind, context);
    if (hasNone[list] === PLAIN) return 0;
    if (counts[list] > 0) return counts[list];
    const { inName, inValue } = this.labels;
    const plainHit = program.judge(kind, context) & 1;
    const count = this.log.lists.open(list, reader);
    let hits = count * plainHit;
    for (pairs.open(reader, count); pairs.next(strings.states, strings.states);) {
      const nameBits = strings.of(pairs.first as StringId) & inName;
      const bits = nameBits | (strings.of(pairs.second as StringId) & inValue);
      if (bits !== 0) hits += (program.judge(kind, context | bits) & 1) - plainHit;
    }
    if (hits === 0) hasNone[list] = PLAIN;
    else counts[list] = hits;
    return hits;
  }

  private listHitsFor(kind: number, context: number): ListHits {
    const key = 2 * context + (kind === METADATA ? 1 : 0);
    if (key === this.lastListHits?.key) return this.lastListHits;
    const { limit } = this.log.lists;
    const known = this.listHits.get(key) ?? {
      key,
      hasNone: new Uint8Array(limit).fill(this.program.canHit[kind] ? 0 : PLAIN),
      counts: new Int32Array(limit),
    };
    this.listHits.set(key, known);
    return (this.lastListHits = known);
  }
}
