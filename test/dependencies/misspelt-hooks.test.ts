/** A BeforeTargets or AfterTargets that names no target. */

import { expect, test } from "vitest";
import { fixture, openLog, readLog } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";

async function textsOf(bytes: Uint8Array) {
  const findings = await (await openLog(bytes)).dependencies.findings();
  return findings.map(({ title, text }) => `${title}: ${text}`);
}

test.each(["misspelt", "misspelt-ja"])(
  "a slip is a finding in %s, and an optional target is none",
  async (name) => {
    expect(await textsOf(fixture(`dependencies/${name}`))).toEqual([
      'Misspelt target: AfterTargets="Biuld" in App.proj is ignored, because no target has that name. ' +
        'It probably means "Build". The same goes for 1 other name.',
    ]);
  },
);

test("so is a list with commas", async () => {
  const { events } = await readLog(fixture("dependencies/misspelt"));
  const others = events.filter(
    (event) => !JSON.stringify([event.message, event.arguments]).includes("Biuld"),
  );
  expect(await textsOf(logOf(others, 26))).toEqual([
    'Misspelt target: BeforeTargets="Compile, Deploy" in App.proj is ignored, because no target has that name. ' +
      'It probably means "Compile;Deploy".',
  ]);
});
