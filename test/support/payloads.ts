import { readFileSync } from "node:fs";
import fc from "fast-check";

export const payloadFixture = (name: string) => new Uint8Array(readFileSync(`fixtures/nrbf/${name}`));

export const int32 = (...values: number[]) => [...new Uint8Array(Int32Array.from(values).buffer)];

/** A string of under 128 bytes, with its length. */
export const text = (value: string) => [Buffer.byteLength(value), ...Buffer.from(value)];

/** Records between a header, whose root is record 1, and the end mark. */
export function payload(...records: number[][]): Uint8Array {
  return Uint8Array.from([0, ...int32(1, -1, 1, 0), ...records.flat(), 11]);
}

/** Copies with a few bytes changed, often to a record's tag or to an extreme. */
export function mutations(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const value = fc.oneof(fc.nat(22), fc.nat(255), fc.constantFrom(0x7f, 0x80, 0xff));
  return fc
    .array(fc.tuple(fc.nat(bytes.length - 1), value), { minLength: 1, maxLength: 4 })
    .map((changes) => {
      const changed = bytes.slice();
      for (const [at, byte] of changes) changed[at] = byte;
      return changed;
    });
}
