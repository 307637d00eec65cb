import { expect, test } from "vitest";
import { argumentBlocks } from "../../src/ui/inspector/argumentBlocks.ts";

test("long runs of one switch are folded in place, and short ones are left", () => {
  const args = ["csc", "/d:A", "/d:B", "/r:a", "/r:b", "/r:c", "/r:d", "/src/A.cs"];
  expect(argumentBlocks(args)).toEqual([
    { repeatedSwitch: null, values: ["csc", "/d:A", "/d:B"] },
    { repeatedSwitch: "/r:", values: ["a", "b", "c", "d"] },
    { repeatedSwitch: null, values: ["/src/A.cs"] },
  ]);
});
