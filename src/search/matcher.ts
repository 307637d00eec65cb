import { ByteReader } from "../format/byte-reader.ts";
import type { ListId, StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { entryName, entryOrder, itemMetadata } from "../model/entries.ts";
import { kindNames } from "../model/kinds.ts";
import {
  COMPUTED_MESSAGE_BELOW,
  ITEMS_BELOW,
  NodeRow,
  PAIRS_BELOW,
  type NodeId,
} from "../model/node-table.ts";
import { ancestorsOf, kindOf, NONE, refTo, type Ref } from "../model/refs.ts";
import { Flag, kindOfRole } from "../model/roles.ts";
import { FactBits } from "./fact-bits.ts";
import { LabelBits } from "./label-bits.ts";
import { Program } from "./program.ts";
import type { Expression } from "./query/ast.ts";
import { StringBits } from "./string-bits.ts";
import { createTextTest, type SecretTestFactory, type TextTest } from "./text-tests.ts";

const kindIndexOfRole = Uint8Array.from(kindOfRole, (kind) => kindNames.indexOf(kind));
const ITEM = kindNames.indexOf("item");
const PROPERTY = kindNames.indexOf("property");
const METADATA = kindNames.indexOf("metadata");
const MESSAGE = kindNames.indexOf("message");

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
  private readonly listReader = new ByteReader();
  /** By context and kind, then by list: its hits plus one, or 0 if not yet counted. */
  private readonly listHits = new Map<number, Int32Array>();
  private lastListKey = -1;
  private lastListHits: Int32Array = new Int32Array(0);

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
    this.wantedRoles = this.findWantedRoles();
  }

  judgeNode(row: NodeRow, context: number): number {
    const kind = kindIndexOfRole[row.role];
    let bits = this.facts.isEmpty ? context : this.facts.apply(row.node, context);
    if (this.textTests.length > 0 && this.program.matters[kind]) bits |= this.labels.ofNode(row);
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

  private findWantedRoles(): number {
    const { canHit, needsText } = this.program;
    // Looking through all strings first pays only if the walk would be a long one.
    if (needsText && canHit[MESSAGE] && !this.strings.isInAnyString) return this.labels.rolesWithOtherText();
    const entries =
      (canHit[PROPERTY] ? PAIRS_BELOW : 0) | (canHit[ITEM] || canHit[METADATA] ? ITEMS_BELOW : 0);
    const roles = kindIndexOfRole.reduce((bits, kind, role) => (canHit[kind] ? bits | (1 << role) : bits), 0);
    return (roles & ~COMPUTED_MESSAGE_BELOW) | entries;
  }

  private countItems(row: NodeRow, context: number): number {
    const { program, strings } = this;
    const { inField } = this.labels;
    // The verdict on an item that satisfies no text term, as nearly all do not.
    const plain = program.judge(ITEM, context);
    const knownUnderPlain = this.listHitsFor(METADATA, plain >>> 1);
    const countsMetadata = program.canHit[METADATA];
    const reader = this.log.contentOfRow(row);
    const { numbers } = reader;
    let hits = 0;
    for (let left = 2 * reader.int(); left > 0;) {
      const count = reader.batch(left);
      left -= count;
      for (let i = 0; i < count; i += 2) {
        const bits = strings.of(numbers[i] as StringId) & inField;
        const verdict = bits === 0 ? plain : program.judge(ITEM, context | bits);
        hits += verdict & 1;
        if (!countsMetadata) continue;
        const metadata = numbers[i + 1] as ListId;
        const known = bits === 0 ? knownUnderPlain[metadata] : 0;
        hits += known > 0 ? known - 1 : this.countPairs(metadata, METADATA, verdict >>> 1);
      }
    }
    return hits;
  }

  /** The hits that `countEntries` counts, in tree order, after the first `skip`. */
  *entryHits(node: NodeId, context: number, skip: number): Generator<Ref> {
    const { log } = this;
    const hasItems = log.nodes.has(node, Flag.hasItems);
    let left = skip;
    for (const entry of entryOrder(log, node)) {
      const ref = refTo(node, entry);
      const itemBits = hasItems ? this.strings.of(entryName(log, node, entry)) & this.labels.inField : 0;
      const verdict = hasItems ? this.program.judge(ITEM, context | itemBits) : this.judge(ref, context);
      if (verdict & 1 && left-- <= 0) yield ref;
      if (!hasItems) continue;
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
    const { program, strings, listReader: reader } = this;
    if (!program.canHit[kind]) return 0;
    const known = this.listHitsFor(kind, context);
    if (known[list]) return known[list] - 1;
    const { inName, inValue } = this.labels;
    const plainHit = program.judge(kind, context) & 1;
    const { numbers } = reader;
    let hits = 0;
    for (let left = 2 * this.log.lists.open(list, reader); left > 0;) {
      const count = reader.batch(left);
      left -= count;
      for (let i = 0; i < count; i += 2) {
        const nameBits = strings.of(numbers[i] as StringId) & inName;
        const bits = nameBits | (strings.of(numbers[i + 1] as StringId) & inValue);
        hits += bits === 0 ? plainHit : program.judge(kind, context | bits) & 1;
      }
    }
    known[list] = hits + 1;
    return hits;
  }

  private listHitsFor(kind: number, context: number): Int32Array {
    const key = 2 * context + (kind === METADATA ? 1 : 0);
    if (key !== this.lastListKey) {
      if (!this.listHits.has(key)) this.listHits.set(key, new Int32Array(this.log.lists.limit));
      this.lastListKey = key;
      this.lastListHits = this.listHits.get(key)!;
    }
    return this.lastListHits;
  }
}
