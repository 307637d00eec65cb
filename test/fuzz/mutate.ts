/** Seeded damage: to bytes, to events and to text. */

export type Random = (below: number) => number;

/** Mulberry32: small, and the same on every machine. */
export function seeded(seed: number): Random {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

export function pick<T>(random: Random, values: readonly T[]): T {
  return values[random(values.length)];
}

/** -1, the largest and the smallest number, and a large one: in groups of seven bits, then as four bytes. */
const EXTREMES = [
  [0xff, 0xff, 0xff, 0xff, 0x0f],
  [0xff, 0xff, 0xff, 0xff, 0x07],
  [0x80, 0x80, 0x80, 0x80, 0x08],
  [0xff, 0xff, 0x7f],
  [0xff, 0xff, 0xff, 0xff],
  [0xff, 0xff, 0xff, 0x7f],
  [0, 0, 0, 0x80],
];

export function damageBytes(original: Uint8Array, random: Random): Uint8Array {
  let bytes: Uint8Array = original.slice();
  const splice = (at: number, removed: number, added: ArrayLike<number>) =>
    new Uint8Array(
      Buffer.concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + removed)]),
    );
  for (let left = 1 + random(3); left > 0 && bytes.length > 0; left--) {
    const at = random(bytes.length);
    const extreme = pick(random, EXTREMES);
    bytes = pick(random, [
      () => bytes.subarray(0, at),
      () => splice(at, 1, [bytes[at] ^ (1 << random(8))]),
      () => splice(at, 1, [random(256)]),
      () => splice(at, 1, extreme),
      () => splice(at, extreme.length, extreme),
      () => splice(at, random(40), []),
      () => splice(at, 0, bytes.subarray(random(bytes.length)).subarray(0, random(200))),
    ])();
  }
  return bytes;
}

const ODD_TEXTS = [null, "", "{0,99999999}", "{", "__proto__", "a=b", "..\\..", "/", "$(", ";;", "\n"];

/** A well-formed log that makes no sense: events lost, repeated, moved, and pointing at the wrong things. */
export function damageEvents(original, random: Random) {
  const events = [...original];
  const isFrame = (event) => /Started|Finished|Skipped/.test(event.kind);
  for (let left = 1 + random(12); left > 0 && events.length > 1; left--) {
    let at = random(events.length);
    // The start and finish events are few, and matter most.
    if (random(2) === 0) while (at < events.length - 1 && !isFrame(events[at])) at++;
    const event = events[at];
    const other = pick(random, events);
    const textField = pick(
      random,
      Object.keys(event)
        .filter((key) => key !== "kind" && typeof event[key] === "string")
        .concat("message"),
    );
    const change = (fields) => (events[at] = { ...event, ...fields });
    pick(random, [
      () => events.splice(at, 1),
      () => events.splice(at, random(Math.min(50, events.length - 1))),
      () => events.splice(random(events.length), 0, event),
      () => events.splice(random(events.length), 0, ...events.splice(at, 1)),
      () => change({ context: undefined }),
      () => change({ context: other.context }),
      () => change({ parentContext: other.context ?? null, originalContext: other.context ?? null }),
      () =>
        change({
          timestamp: pick(random, [
            undefined,
            other.timestamp,
            { ticks: -1n, kind: 2 },
            { ticks: 2n ** 63n - 1n, kind: 1 },
          ]),
        }),
      () => change({ [textField]: pick(random, ODD_TEXTS) }),
      () => change({ arguments: [], items: [], properties: [] }),
    ])();
  }
  return events;
}

/** Pieces of a language in any order, some of them very many times over. */
export function jumble(pieces: string[], random: Random): string {
  const piece = () => pick(random, pieces).repeat(random(40) === 0 ? random(3000) : 1);
  return Array.from({ length: random(12) }, piece).join(pick(random, ["", " "]));
}
