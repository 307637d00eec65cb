/**
 * The quick walk over an event in the chunk at hand. It runs for every event, so all that it touches lies in arrays
 * that never change, and it minds the record's end only afterwards. What it finds stands until the next walk.
 * Without each `| 0`, V8 keeps the position boxed, and stores it by way of a double. With the start of `skim` or the
 * reading of numbers in functions of their own, it no longer takes the arrays for constants. Either undoes the gain.
 */

import { areSame, lengthOfNumber, numberIn, wordAt, WORD_BYTES } from "./chunk-at-hand.ts";
import { CONTEXT_IDS, TICKS_BYTES } from "./compounds.ts";
import { DOUBT, isSoundList, isSoundString, passItems, passStrings } from "./id-runs.ts";
import { Field, Op, SLOT_COUNT, type Plan, type Plans, type Slot } from "./plans.ts";

/** What the quick walk needs of its caller. */
export interface Skimmer {
  readonly plans: Plans;
  /** Steps over a field of a rare type. Returns where it ends, or DOUBT. */
  passRare(plan: Plan, step: number, position: number): number;
}

const OP_BITS = 4;
const OP_MASK = (1 << OP_BITS) - 1;
const END = OP_MASK;
const HASH_BITS = 10;
const GOLDEN_RATIO = 0x9e3779b1 | 0;
const PROGRAM_LENGTH = 64;

/** The plans in use, by a hash of their key. Each is its key, then each step's slot and Op, then END. */
const programs = new Int32Array(PROGRAM_LENGTH << HASH_BITS);
/** By slot: where the latest such field starts in the chunk, and the number that it starts with. */
const places = new Int32Array(SLOT_COUNT);
const values = new Int32Array(SLOT_COUNT);
/** The latest context. */
export const contextIds = new Int32Array(CONTEXT_IDS);
const context = { start: 0, length: 0 };

/** Call it before the first walk in a chunk, and after one that failed. */
export function forgetSkimmed(): void {
  places.fill(0);
  context.length = 0;
}

/** A field that the record lacks has its place in an earlier one, so nothing needs clearing in between. */
export function skimmedOffset(field: Slot, start: number): number {
  const offset = places[field] - start;
  return offset > 0 ? offset : 0;
}

export function skimmedValue(field: Slot, start: number): number {
  return places[field] > start ? values[field] : 0;
}

/** Whether the record is sound, with ids below these limits, and ends where it should. At any doubt it is not. */
export function skim(
  skimmer: Skimmer,
  wire: number,
  start: number,
  end: number,
  stringLimit: number,
  listLimit: number,
): boolean {
  const flags = numberIn(wordAt(start));
  let position = (start + lengthOfNumber(wordAt(start))) | 0;
  if (position === start) return false;
  const key = skimmer.plans.keyOf(wire, flags);
  const program = (Math.imul(key, GOLDEN_RATIO) >>> (32 - HASH_BITS)) * PROGRAM_LENGTH;
  if (programs[program] !== key) writeProgram(program, key, skimmer.plans.get(wire, flags));
  for (let at = program + 1; ; at = (at + 1) | 0) {
    const op = programs[at] & OP_MASK;
    if (op === END) return position === end;
    const slot = programs[at] >> OP_BITS;
    places[slot] = position;
    if (op <= Op.items) {
      const word = wordAt(position);
      const length = lengthOfNumber(word);
      const value = numberIn(word);
      if (length === 0) return false;
      position = (position + length) | 0;
      values[slot] = value;
      if (op === Op.string && !isSoundString(value, stringLimit)) return false;
      if (op === Op.list && !isSoundList(value, listLimit)) return false;
      if (op === Op.strings) position = passStrings(position, end, value, stringLimit) | 0;
      if (op === Op.items) position = passItems(position, end, value, stringLimit, listLimit) | 0;
    } else if (op === Op.context) position = passContext(position) | 0;
    else if (op === Op.time) position = passTime(position) | 0;
    else if (op === Op.bool) position = passByte(slot, position) | 0;
    else position = skimmer.passRare(skimmer.plans.get(wire, flags), at - program - 1, position) | 0;
    if (position === DOUBT) return false;
  }
}

function writeProgram(start: number, key: number, { steps, ops }: Plan): void {
  const codes = steps.map(({ name }, step) => (Field[name] << OP_BITS) | ops[step]);
  programs.set([key, ...codes, END], start);
}

function passByte(slot: number, position: number): number {
  values[slot] = wordAt(position) & 0xff;
  return (position + 1) | 0;
}

/** Ticks, and then a kind that takes one byte in any real log. */
function passTime(position: number): number {
  const kindAt = (position + TICKS_BYTES) | 0;
  return wordAt(kindAt) & 0x80 ? DOUBT : (kindAt + 1) | 0;
}

/** Six events in seven have the context of the one before. */
function passContext(start: number): number {
  const { length } = context;
  return length > 0 && areSame(context.start, start, length) ? (start + length) | 0 : readContext(start);
}

function readContext(start: number): number {
  let position = start | 0;
  for (let index = 0; index < CONTEXT_IDS; index++) {
    const word = wordAt(position);
    const length = lengthOfNumber(word);
    // The negative ids, which mean "none", have a fifth byte.
    const fifth = length === 0 ? wordAt(position + WORD_BYTES) : 0;
    if (fifth & 0x80) return DOUBT;
    contextIds[index] = numberIn(word) | (fifth << 28);
    position = (position + (length || WORD_BYTES + 1)) | 0;
  }
  context.start = start;
  context.length = position - start;
  return position;
}
