/** Builds of one project that get in each other's way. */

import { expect, test } from "vitest";
import { fixture, readLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";
import { logOf } from "../support/tree.ts";

const TICKS_PER_MINUTE = 600_000_000n;

const { events } = await readLog(fixture("outputs/race"));
const error = events.find(({ kind }) => kind === "Error");

function remarksWithError(fields: object) {
  return remarksIn(logOf(events.map((event) => (event === error ? { ...event, ...fields } : event))));
}

test("a file in use is put down to the project's other build, with what sets the two apart", async () => {
  expect(await remarksIn(fixture("outputs/race"))).toEqual([
    expect.stringMatching(/^Lib\.csproj: Lib\.csproj is built more than once .*\(Flavor\), .* ran at once/),
  ]);
});

test("so is one that the compiler names in another language and spelling", async () => {
  const message = 'Soubor "obj\\Debug\\net10.0\\Lib.dll" se nedá otevřít pro zápis.';
  expect(await remarksWithError({ code: "CS2012", message })).toHaveLength(1);
});

test("a file elsewhere, and a copy that stays blocked, are not", async () => {
  expect(await remarksWithError({ message: "Cannot access '/src/race/Lib/notes.txt'" })).toEqual([]);
  expect(await remarksWithError({ code: "MSB3027" })).toEqual([]);
});

test("nor is one that no other build was at work on", async () => {
  const later = events.map((event) => {
    const { context, timestamp } = event;
    if (!timestamp || context?.projectContextId !== error.context.projectContextId) return event;
    return { ...event, timestamp: { ...timestamp, ticks: timestamp.ticks + TICKS_PER_MINUTE } };
  });
  expect(await remarksIn(logOf(later))).toEqual([]);
});
