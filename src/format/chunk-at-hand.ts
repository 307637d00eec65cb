/**
 * A copy of the chunk that is being scanned, in one buffer that never changes. A JavaScript engine compiles such a
 * buffer's address and length into the code, where for any other it loads and checks them at each use. Places in the
 * copy are those in the chunk. Whoever reads here has a slower way too, for bytes that are not at hand.
 */

import { MAX_OFFERED_BYTES } from "./pages.ts";

/** More than all fields of a fixed size take, so that a walk need mind its record's end only in loops and at last. */
const SLACK_BYTES = 4096;
export const WORD_BYTES = 4;

const copy = new Uint8Array(MAX_OFFERED_BYTES + SLACK_BYTES);
const words = new DataView(copy.buffer);
const atHand: { chunk: Uint8Array | undefined } = { chunk: undefined };

/** The chunk, of at most MAX_OFFERED_BYTES, must stay as it is until `putAway`. */
export function takeInHand(chunk: Uint8Array): void {
  copy.set(chunk);
  atHand.chunk = chunk;
}

export function putAway(): void {
  atHand.chunk = undefined;
}

export function isAtHand(bytes: Uint8Array): boolean {
  return bytes === atHand.chunk;
}

export function wordAt(position: number): number {
  return words.getInt32(position, true);
}

/**
 * How many bytes the number at the start of this word takes, or 0 if it goes on past the word. Lengths repeat from
 * record to record, so with branches the processor reads on before it knows. With arithmetic it would have to wait.
 */
export function lengthOfNumber(word: number): number {
  if ((word & 0x80) === 0) return 1;
  if ((word & 0x8000) === 0) return 2;
  if ((word & 0x800000) === 0) return 3;
  return word >= 0 ? WORD_BYTES : 0;
}

/** The number at the start of this word. */
export function numberIn(word: number): number {
  const one = word & 0x7f;
  if ((word & 0x80) === 0) return one;
  const two = one | ((word >> 1) & 0x3f80);
  if ((word & 0x8000) === 0) return two;
  const three = two | ((word >> 2) & 0x1fc000);
  return (word & 0x800000) === 0 ? three : three | ((word >> 3) & 0xfe00000);
}

/** Whether two runs of at least a word are the same. */
export function areSame(first: number, second: number, length: number): boolean {
  const last = (length - WORD_BYTES) | 0;
  for (let at = 0; at < last; at = (at + WORD_BYTES) | 0)
    if (wordAt((first + at) | 0) !== wordAt((second + at) | 0)) return false;
  return wordAt((first + last) | 0) === wordAt((second + last) | 0);
}
