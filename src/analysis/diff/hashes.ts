/** The numbers by which two logs are compared before any text is read. */

/** Two numbers for each entry of a list: its key, which says what it is, and the hash of what it holds. */
export type Hashes = ArrayLike<number>;

export const keyAt = (hashes: Hashes, entry: number): number => hashes[2 * entry];

/** Depends on the order of the two. Add up the results where order means nothing. */
export function mix(a: number, b: number): number {
  let hash = Math.imul(a ^ (a >>> 15), 0x85ebca6b) + b;
  hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  return hash ^ (hash >>> 16);
}

/** FNV-1a. Never 0 or 1, which the caches give a meaning. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 1 === 0 ? 2 : hash;
}

/** Each text is an entry, and is its own key. */
export function hashesOfTexts(texts: string[]): Hashes {
  const hashes: number[] = [];
  for (const text of texts) hashes.push(hashText(text), 0);
  return hashes;
}

const NONE = -1;

/**
 * The entries that have no equal on the other side. Several equal ones pair up in order.
 * Millions of entries pass through here, for which a Map is ten times slower than this table.
 */
export function unmatchedEntries(before: Hashes, after: Hashes): [number[], number[]] {
  const count = before.length / 2;
  const slots = 2 << (32 - Math.clz32(count));
  const slotOf = (hashes: Hashes, entry: number) => (hashes[2 * entry] ^ hashes[2 * entry + 1]) & (slots - 1);
  // Each slot has a chain of the entries that still wait for a partner. `links` has the heads after the entries.
  const links = new Int32Array(count + slots).fill(NONE);
  for (let entry = count - 1; entry >= 0; entry--) {
    const head = count + slotOf(before, entry);
    links[entry] = links[head];
    links[head] = entry;
  }
  const isTaken = new Uint8Array(count);

  function takePartnerOf(entry: number): boolean {
    for (let at = count + slotOf(after, entry); links[at] !== NONE; at = links[at]) {
      const other = links[at];
      if (before[2 * other] !== after[2 * entry] || before[2 * other + 1] !== after[2 * entry + 1]) continue;
      links[at] = links[other];
      isTaken[other] = 1;
      return true;
    }
    return false;
  }

  const removed: number[] = [];
  const added: number[] = [];
  for (let entry = 0; entry < after.length / 2; entry++) if (!takePartnerOf(entry)) added.push(entry);
  for (let entry = 0; entry < count; entry++) if (!isTaken[entry]) removed.push(entry);
  return [removed, added];
}

/** The keys under which the two hold something else. */
export function differingKeys(before: Hashes, after: Hashes): number[] {
  const [removed, added] = unmatchedEntries(before, after);
  const keys = new Set(removed.map((entry) => keyAt(before, entry)));
  for (const entry of added) keys.add(keyAt(after, entry));
  return [...keys];
}
