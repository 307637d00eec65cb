/** A project that is built twice into one folder, in a build that went well. */

import { expect, test } from "vitest";
import { fixture, openLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";

test("a framework that only one route passes on builds a project twice", async () => {
  const viewer = await openLog(fixture("dependencies/overbuilt"));
  const findings = await viewer.dependencies.findings();
  expect(findings).toMatchObject([
    {
      title: "Project built twice",
      text: expect.stringMatching(/^Lib\.csproj is built more than once .* \(TargetFramework\)\./),
    },
  ]);
  expect(viewer.tree.details(findings[0].id!)!.line.text).toContain("Lib.csproj");
});

async function builtTwiceIn(name: string) {
  const findings = await (await openLog(fixture(name))).dependencies.findings();
  return findings.filter(({ title }) => title === "Project built twice").map(({ text }) => text);
}

test("several frameworks have a folder each, and are no finding", async () => {
  expect(await builtTwiceIn("demo-noop")).toEqual([]);
});

test("nor are two builds of which one has to end before the other starts", async () => {
  expect(await builtTwiceIn("outputs/built-twice")).toEqual([]);
});

test("a graph build has them too, and a reference that a target marked is not the solution's doing", async () => {
  expect(await builtTwiceIn("dependencies/marked")).toEqual([
    expect.stringMatching(/^Util\.csproj is built more than once .* \(Flavour\)\./),
  ]);
  expect(await remarksIn(fixture("dependencies/marked"))).toEqual([]);
});
