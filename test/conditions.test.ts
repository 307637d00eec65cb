import fc from "fast-check";
import { expect, test } from "vitest";
import { holds } from "../src/analysis/conditions/evaluate.ts";
import type { Values } from "../src/analysis/conditions/expand.ts";
import { explainRecorded, explainWith, falsePartsOf } from "../src/analysis/conditions/explain.ts";
import { parseCondition } from "../src/analysis/conditions/parse.ts";

const properties = new Map([
  ["A", "it's"],
  ["V", "v8.0"],
  ["Empty", ""],
]);
const values: Values = {
  property: (name) => properties.get(name),
  items: (type) => (type === "I" ? ["a", "b"] : undefined),
};

test.each([
  ["true or true and false", true],
  ["(true or true) and false", false],
  ["!false AND !('a' == 'b')", true],
  ["'On' == 'true' and 0x10 == '16.0'", true],
  ["'1.10.0' > '1.9' and 1.10 < 1.9 and 2 < '2.0.1'", true],
  ["'a' < 'b'", undefined],
  ["'$(A)' == 'IT%27S' and $(Empty) == ''", true],
  ["'$(Unknown)' == '' or '$(Empty)' != ''", undefined],
  ["Exists('x') and false", false],
  ["Exists('$(Empty)') or HasTrailingSlash('a')", false],
  ["$([MSBuild]::VersionGreaterThanOrEquals($(V), '8')) and $(V.ToUpper().StartsWith('V'))", true],
  ["'@(I->Count())' == '2' and '@(I)' == 'a;b'", true],
  ["'@(I->'%(Filename)')' == ''", undefined],
  ["'%(Meta)' == ''", undefined],
  ["'a' = 'a'", undefined],
])("%s is %s", (condition, truth) => {
  expect(holds(condition, values)).toBe(truth);
});

test.each([
  ["('$(X)' == 'a' or true) and '$(Y)' == 'b'", "('' == 'a' or true) and 'c' == 'b'", ["'$(Y)' == 'b'"]],
  ["'$(X)' != '' and Exists('$(X)')", "'x' != '' and Exists('x')", ["Exists('$(X)')"]],
  ["Exists('a') and Exists('b')", "Exists('a') and Exists('b')", []],
  ["!Exists('a') or $(X) == 'a'", "!Exists('a') or  == 'a'", ["!Exists('a')", "$(X) == 'a'"]],
  ["'$(X)' == 'a' and '$(Y)' != ''", "'it's' == 'a' and 'y' != ''", ["'$(X)' == 'a'"]],
])("the false parts of %s", (raw, expanded, parts) => {
  expect(falsePartsOf(explainRecorded(raw, expanded))).toEqual(parts);
});

test("nesting has a limit, and length has none", () => {
  for (const opening of ["(", "!", "$(", "$(V.Contains("])
    expect(holds(opening.repeat(100_000) + "true", values)).toBeUndefined();
  expect(holds("$(V.Contains(".repeat(1000) + "))".repeat(1000), values)).toBeUndefined();
  expect(parseCondition(Array(50_000).fill("true").join(" and "))?.operands).toHaveLength(50_000);
});

test("any text is explained without an error, and its parts are pieces of it", () => {
  const tokens = [
    "(",
    ")",
    "!",
    "'",
    " and ",
    " or ",
    "==",
    "<",
    "$(A)",
    "$(",
    "@(I)",
    "Exists(",
    "true",
    "'a'",
    ",",
  ];
  const text = fc.array(fc.constantFrom(...tokens), { maxLength: 9 }).map((each) => each.join(""));
  const property = fc.property(text, text, (raw, expanded) => {
    for (const { parts } of [explainRecorded(raw, expanded), explainWith(raw, values, true)])
      for (const part of parts) expect(raw.slice(part.from, part.to)).toBe(part.raw);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});
