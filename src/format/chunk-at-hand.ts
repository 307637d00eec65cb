/**
 * A copy of the chunk that is being scanned, in one buffer that never changes. A JavaScript engine compiles such a
 * buffer's address and length into the code, where for any other it loads and checks them at each use. Places in the
 * copy are those in the chunk. Whoever reads here has a slower way too, for bytes that are not at hand.
 */

import { MAX_OFFERED_BYTES } from "./pages.ts";

/** More than all fields of a fixed size take, so that a walk need mind its record's end only in loops and at last. */
const SLACK_BYTES = 4096;
export const WORD_BYTES = 4;
const CONTINUATION_BITS = 0x80808080 | 0;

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

/** How many bytes the number at the start of this word takes, or 0 if it goes on past the word. */
export function lengthOfNumber(word: number): number {
  const ends = ~word & CONTINUATION_BITS;
  return (32 - Math.clz32(ends & (0 - ends))) >> 3;
}

/** The number at the start of this word. Lengths come in no order, so it has no branch for the processor to guess. */
export function numberIn(word: number): number {
  const ends = ~word & CONTINUATION_BITS;
  const own = word & (ends ^ (ends - 1));
  return (own & 0x7f) | ((own >> 1) & 0x3f80) | ((own >> 2) & 0x1fc000) | ((own >> 3) & 0xfe00000);
}

/** Whether two runs of at least a word are the same. */
export function areSame(first: number, second: number, length: number): boolean {
  const last = (length - WORD_BYTES) | 0;
  for (let at = 0; at < last; at = (at + WORD_BYTES) | 0)
    if (wordAt((first + at) | 0) !== wordAt((second + at) | 0)) return false;
  return wordAt((first + last) | 0) === wordAt((second + last) | 0);
}
