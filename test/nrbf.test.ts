import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { primitiveText } from "../src/analysis/payloads/value-text.ts";
import {
  decode,
  NrbfError,
  parseTypeName,
  sameType,
  startsWithHeader,
  type ArrayRecord,
  type ClassRecord,
  type NrbfValue,
} from "../src/nrbf/index.ts";
import { concat } from "./support/logs.ts";
import { int32, mutations, payload, payloadFixture, text } from "./support/payloads.ts";

const NAMES = readdirSync("fixtures/nrbf")
  .filter((name) => name.endsWith(".nrbf"))
  .map((name) => name.slice(0, -".nrbf".length));
const bytesOf = (name: string) => payloadFixture(`${name}.nrbf`);

/** Compares a value with the reference's JSON, in which a record that occurs again is the path of its first place. */
function expectValue(value: NrbfValue, expected: unknown, path: string, seen: Map<string, NrbfValue>): void {
  if (value === null || value.kind === "string") return expect(value && value.value, path).toBe(expected);
  if (value.kind === "primitive") {
    const { type } = value;
    const ticks = String(value.value);
    let actual: unknown = { type, value: primitiveText(value) };
    if (type === "Boolean") actual = value.value;
    if (type === "TimeSpan") actual = { type, ticks };
    if (type === "DateTime") actual = { type, ticks, kind: value.dateTimeKind };
    return expect(actual, path).toEqual(expected);
  }
  const { type, members, lengths, items, reference, omitted } = Object(expected);
  if (omitted) return;
  if (reference) return expect(value === seen.get(reference), path).toBe(true);
  seen.set(path, value);
  expect(value.typeName, path).toBe(type);
  if (value.kind === "class") {
    expect(value.memberNames).toEqual(Object.keys(members));
    value.memberNames.forEach((name, i) =>
      expectValue(value.values[i], members[name], `${path}.${name}`, seen),
    );
  } else {
    expect(value.lengths).toEqual(lengths);
    if (items)
      value.toArray(items.length).forEach((item, i) => expectValue(item, items[i], `${path}[${i}]`, seen));
  }
}

function faultOf(action: () => unknown): NrbfError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof NrbfError) return error;
    throw error;
  }
}

const objectArray = (id: number, length: number) => [16, ...int32(id, length)];

test.each(NAMES)("%s decodes as the reference does", (name) => {
  const bytes = bytesOf(name);
  const { root, records, byteLength } = decode(concat(bytes, "more"));
  expectValue(root, JSON.parse(readFileSync(`fixtures/nrbf/${name}.expected.json`, "utf8")), "$", new Map());
  expect(startsWithHeader(bytes)).toBe(true);
  expect(byteLength).toBe(bytes.length);
  expect(records.get(root.id) === root).toBe(true);
});

test("null runs stay runs", () => {
  const array = decode(bytesOf("null-run-huge")).root as ArrayRecord;
  expect([array.runCount, array.run(0)]).toEqual([1, { index: 0, count: 200_000_000, value: null }]);
  expect(array.get(199_999_999)).toBeNull();
  expect(() => array.toArray(1000)).toThrow("the maximum is 1000");
  expect(() => array.get(200_000_000)).toThrow(RangeError);
});

test("records nest deeper than any call stack", () => {
  const levels = Array.from({ length: 50_000 }, (_, i) => objectArray(i + 1, 1)).flat();
  expect(decode(payload(levels, [10])).records.size).toBe(50_000);
});

test("member names are plain data", () => {
  const members = [...int32(1), ...text("__proto__"), 0, 8, ...int32(7)];
  const root = decode(payload([4, ...int32(1), ...text("A"), ...members])).root as ClassRecord;
  expect(root.member("__proto__")).toEqual({ kind: "primitive", type: "Int32", value: 7 });
  expect(root.member("constructor")).toBeUndefined();
});

test("a Decimal at the root is read from its fields", () => {
  const fields = [...int32(4), ...["flags", "hi", "lo", "mid"].flatMap(text), 0, 0, 0, 0, 8, 8, 8, 8];
  const bytes = payload([
    4,
    ...int32(1),
    ...text("System.Decimal"),
    ...fields,
    ...int32(0x80030000, 0, 50, 0),
  ]);
  expect(decode(bytes).root).toMatchObject({ type: "Decimal", value: "-0.050" });
});

test("a char array holds both halves of a surrogate pair", () => {
  const array = decode(payload([15, ...int32(1, 3), 3, ...Buffer.from("a😀")])).root as ArrayRecord;
  expect(array.toArray(3)).toMatchObject([{ value: "a" }, { value: "\ud83d" }, { value: "\ude00" }]);
});

test.each([
  ["remoting calls", 17, [21]],
  ["remoting calls", 17, [22]],
  ["without member types", 17, [2]],
  ["without member types", 17, [3]],
  ["non-zero lower bounds", 31, [7, ...int32(1), 3, ...int32(1, 1, 5), 2, 10]],
  ["ends early", 27, [15, ...int32(1, 2_000_000_000), 9]],
  ["longer than .NET allows", 27, [7, ...int32(1), 2, ...int32(2, 100_000, 100_000), 2]],
  ["record 9 is referred to but not defined", 26, [...objectArray(1, 1), 9, ...int32(9)]],
  ["id 1 is used twice", 26, [...objectArray(1, 1), ...objectArray(1, 0)]],
  ["3 nulls does not fit", 26, [...objectArray(1, 2), 13, 3]],
])("refuses: %s", (reason, offset, records) => {
  expect(faultOf(() => decode(payload(records)))).toMatchObject({
    offset,
    reason: expect.stringContaining(reason),
  });
});

describe.each(NAMES.filter((name) => name !== "deep-chain"))("damage to %s", (name) => {
  const bytes = bytesOf(name);

  test("every cut is an NrbfError", () => {
    for (let end = 0; end < bytes.length; end++) {
      expect(faultOf(() => decode(bytes.subarray(0, end)))?.offset).toBeLessThanOrEqual(end);
    }
  });

  test("changed bytes meet no other error", () => {
    function readAll(changed: Uint8Array) {
      for (const record of decode(changed).records.values()) {
        for (let i = 0; record.kind === "array" && i < record.runCount; i++) record.run(i);
      }
    }
    const faults = fc
      .sample(mutations(bytes), { seed: 8, numRuns: 500 })
      .map((changed) => faultOf(() => readAll(changed)));
    expect(faults.some(Boolean)).toBe(true);
  });
});

describe("type names", () => {
  const list = (version: string) => `List\`1[[A.B+C[], Lib, Version=${version}]][,], mscorlib`;

  test("are parsed", () => {
    expect(parseTypeName(list("1.0"))).toMatchObject({
      name: "List`1",
      arrayRanks: [2],
      assembly: { name: "mscorlib" },
      typeArguments: [
        {
          name: "A.B+C",
          arrayRanks: [1],
          assembly: { name: "Lib", properties: new Map([["Version", "1.0"]]) },
        },
      ],
    });
    expect(parseTypeName("D`2[A,L`1[B]]").typeArguments.map(({ name }) => name)).toEqual(["A", "L`1"]);
  });

  test("are compared without versions", () => {
    expect(sameType(list("1.0"), list("2.0"))).toBe(true);
    expect(sameType(list("1.0"), "List`1[A.B+C[]][,]")).toBe(true);
    expect(sameType(list("1.0"), "List`1[A.B+C][,]")).toBe(false);
    expect(sameType("A, One", "A, Two")).toBe(false);
  });

  test("nest to any depth", () => {
    const deep = `${"L`1[[".repeat(20_000)}A${"]]".repeat(20_000)}`;
    expect(sameType(deep, deep)).toBe(true);
  });

  test.each(["", "A[", "A[[B]", "A]", "A,", "A[B,]"])("%j is refused", (name) => {
    expect(() => parseTypeName(name)).toThrow(NrbfError);
  });
});
