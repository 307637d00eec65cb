/** Imports and expressions that fail because a property has no value. */

import { expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import { fixture, openLog, readLog } from "./support/logs.ts";
import { logOf } from "./support/tree.ts";

async function emptyByProject(log) {
  const viewer = await openLog(log);
  const told = {};
  for (const { id, project } of viewer.overview().errors)
    told[fileName(project)] = (await viewer.sources.ofError(id))?.emptyProperties ?? [];
  return told;
}

test("an error names only the properties that were empty in what failed, at that moment", async () => {
  expect(await emptyByProject(fixture("empty-properties"))).toEqual({
    "Blank.proj": ["Toolchain"],
    // It is set a line too late.
    "Import.proj": ["RepoRoot"],
    "Tasks.proj": ["SignTasks"],
    // These have other empty properties in the same element or condition.
    "Condition.proj": ["ToolVersion"],
    "Item.proj": ["AssetDir"],
    "Value.proj": ["Commit"],
    "Task.proj": ["Branch"],
    // These also use a property that only an earlier target sets.
    "Guard.proj": ["Oldest"],
    "Step.proj": ["Increment"],
    "Sound.proj": [],
    "Typo.proj": [],
  });
});

test("none is named where the log lacks the sources", async () => {
  const { events } = await readLog(fixture("empty-properties"));
  const told = Object.values(await emptyByProject(logOf(events)));
  expect(told).toEqual(Array(11).fill([]));
});
