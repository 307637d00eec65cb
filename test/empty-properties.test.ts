/** Imports and expressions that fail because a property has no value. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { sourcesByProject } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const emptyByProject = (log) => sourcesByProject(log, (source) => source?.emptyProperties ?? []);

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
