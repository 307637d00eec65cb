/** MSB4057, here in Czech, which does not quote the target's name. */

import { expect, test } from "vitest";
import { binlens } from "./support/cli.ts";
import { fixture, readLog } from "./support/logs.ts";
import { sourcesByProject } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const remarksByProject = (log) => sourcesByProject(log, (source) => source?.remark ?? null);

test("a missing target is put down to a slip, or found in another build", async () => {
  const misspelt = (name) => `The name may be misspelt. The project has a target ${name}.`;
  expect(await remarksByProject(fixture("missing-targets"))).toEqual({
    "Typed.proj": misspelt("Publish"),
    "Needs.proj": misspelt("PrepareAssets"),
    "Calls.proj": misspelt("Bundle"),
    "Nowhere.proj": null,
    "Multi.proj":
      "Only the build for a single framework has Compile. Choose one, as with -p:TargetFramework=net10.0.",
    "Library.proj": expect.stringContaining("Site.proj defines Deploy for itself."),
    "Tool.proj": "Site.proj has Sign from sign.targets, which this one does not import.",
  });
});

test("nothing is guessed where the log lacks the sources", async () => {
  const { events } = await readLog(fixture("missing-targets"));
  expect(Object.values(await remarksByProject(logOf(events)))).toEqual(Array(7).fill(null));
});

test.each(["summary", "report"])("binlens %s gives the cause", (command) => {
  const { stdout } = binlens([command, "fixtures/missing-targets.binlog"]);
  expect(stdout).toMatch(/Likely cause.*The project has a target Publish/);
});
