import { expect, test } from "vitest";
import { seeded } from "./fuzz/mutate.ts";
import { targets } from "./fuzz/targets.ts";

const CASES = {
  bytes: 120,
  old: 15,
  events: 120,
  zip: 60,
  query: 1500,
  condition: 1500,
  entries: 200,
  nrbf: 1500,
  resources: 200,
  secrets: 60,
};

/** Seeds that `npm run fuzz` once failed on. They hold only while the mutations stay as they are. */
const FINDS = [
  ["events", 1117, "an evaluation that finishes twice"],
  ["zip", 1075, "a damaged sidecar in a zip"],
  ["zip", 500503, "a binary file without a checksum, compared with itself"],
  ["secrets", 2890, "a user name that is also the name of a long value"],
];

test.each(Object.keys(targets))(
  "damaged %s end in an answer or a clear error",
  { timeout: 300_000 },
  async (name) => {
    let answered = 0;
    for (let seed = 0; seed < CASES[name]; seed++) {
      const outcome = await targets[name](seeded(seed)).catch((cause) =>
        Promise.reject(new Error(`Seed ${seed}`, { cause })),
      );
      if (outcome === "answered") answered++;
    }
    expect(answered).toBeGreaterThan(CASES[name] / 50);
  },
);

test.each(FINDS)("%s %i: %s", async (name, seed) => {
  expect(await targets[name](seeded(seed))).toBe("answered");
});
