/** Errors in a build that MSBuild counts as a success. */

import { expect, test } from "vitest";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog } from "./support/logs.ts";

test("each task that lets the build go on is named with its reason, but not one that only warns", async () => {
  const findings = (await openLog(fixture("ignored-errors"))).outcomeFindings();
  expect(findings.map(({ text }) => text.replace("An error did not fail the build, as the ", ""))).toEqual([
    "Exec task in Lint of Main.proj has IgnoreExitCode.",
    "MSBuild task in Optional of Main.proj has ContinueOnError.",
    "CallTarget task in Called of Main.proj has ContinueOnError.",
    "Validate task in Careless of Main.proj logged one and still reported success.",
  ]);
});

test.each(["tool-failures", "demo-clean"])("%s ignored no error", async (name) => {
  expect((await openLog(fixture(name))).outcomeFindings()).toEqual([]);
});

test("the report has them", () => {
  expect(binlens(["report", fixturePath("ignored-errors")]).stdout).toContain("**Ignored error:**");
});
