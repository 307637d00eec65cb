/** References that a build drops, leaves unbuilt or builds in another configuration. */

import { describe, expect, test } from "vitest";
import { binlens } from "../support/cli.ts";
import { fixture, fixturePath, openLog, readLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";
import { logOf } from "../support/tree.ts";

const NAME = "dependencies/lost-references";

async function changed(change: (event) => object | object[], name = NAME) {
  return logOf((await readLog(fixture(name))).events.flatMap(change));
}

test("each compilation that lacks a reference is told why, and one with a typo is not", async () => {
  expect(await remarksIn(fixture(NAME))).toEqual([
    expect.stringMatching(/^Alone\.csproj: Other\.csproj makes .* as BuildProjectReferences is false\.$/),
    expect.stringMatching(/^Deselected\.csproj: .* does not build Off\.csproj/),
    expect.stringMatching(/^Follower\.csproj: Broken\.csproj makes this file, and it failed/),
    expect.stringMatching(/^Lost\.csproj: .* MSB3245: .*"Acme\.Tools"/),
    expect.stringMatching(/^Moved\.csproj: .* MSB9008: .*Gone\.csproj/),
  ]);
});

test("the warning of another project is no cause", async () => {
  const isOfLost = (event) => event.kind === "Warning" && event.projectFile.includes("Lost.csproj");
  const remarks = await remarksIn(await changed((event) => (isOfLost(event) ? [] : event)));
  expect(remarks.map((remark) => remark.split(".")[0])).toEqual(["Alone", "Deselected", "Follower", "Moved"]);
});

test("a misspelt variable is not put down to a project that was dropped", async () => {
  const typo = { code: "CS0103", message: "The name 'countr' does not exist in the current context" };
  const isOfDeselected = (event) => event.kind === "Error" && event.projectFile.includes("Deselected.csproj");
  const remarks = await remarksIn(
    await changed((event) => (isOfDeselected(event) ? { ...event, ...typo } : event)),
  );
  expect(remarks.map((remark) => remark.split(".")[0])).toEqual(["Alone", "Follower", "Lost", "Moved"]);
});

test("a log that is cut off does not claim that a project was never compiled", async () => {
  const remarks = await remarksIn(await changed((event) => (event.kind === "BuildFinished" ? [] : event)));
  expect(remarks.map((remark) => remark.split(".")[0])).toEqual(["Deselected", "Follower", "Lost", "Moved"]);
});

describe("code that never reached the compiler", () => {
  const name = "dependencies/missing-code";
  const ofPackage = expect.stringMatching(/^Unrestored\.csproj: .* package Acme\.Json, but its last restore/);
  const withWarning = (fields: object) =>
    changed((event) => (event.code === "CS8784" ? { ...event, ...fields } : event), name);

  test("is put down to a package that was not restored, or a generator that threw", async () => {
    expect(await remarksIn(fixture(name))).toEqual([
      ofPackage,
      expect.stringMatching(/^User\.csproj: A source generator .* CS8784: .*No schema/),
    ]);
  });

  test("is put down to a generator that could not be loaded, and not to such an analyzer", async () => {
    const unloaded = (file: string) =>
      withWarning({ code: "CS9057", message: `Analyzer assembly '${file}' cannot be used.` });
    expect(await remarksIn(await unloaded("Acme.Generators.dll"))).toHaveLength(2);
    expect(await remarksIn(await unloaded("Acme.Style.dll"))).toEqual([ofPackage]);
  });

  test("is not put down to a package that the restore has", async () => {
    const restored = { kind: "TaskParameter", parameterKind: 1, itemType: "PackageDependencies" };
    const items = [{ spec: "acme.json", metadata: [] }];
    const isResolving = (event) => event.kind === "TaskStarted" && event.taskName === "ResolvePackageAssets";
    const log = await changed(
      (event) => (isResolving(event) ? [event, { ...restored, items, context: event.context }] : event),
      name,
    );
    expect(await remarksIn(log)).toEqual([expect.stringMatching(/^User\.csproj/)]);
  });
});

test("the summary gives the cause below its error", () => {
  expect(binlens(["summary", fixturePath(NAME)]).stdout).toMatch(
    /Deselected\.csproj › CoreCompile › Csc\n {2}Likely cause: The solution's configuration/,
  );
});

test("projects outside the solution are a finding, which leads to the task that unset their configuration", async () => {
  const viewer = await openLog(fixture(NAME));
  const [{ title, text, id }] = await viewer.dependencies.findings();
  expect(title).toBe("Wrong configuration");
  expect(text).toMatch(/^Other\.csproj .* a Release build uses its Debug output\. .* for 1 other project\./);
  expect(viewer.tree.details(id!)!.line.text).toBe("AssignProjectConfiguration");
});

describe("a solution that is built through a symbolic link", () => {
  const findingsOf = async (log: Uint8Array) => (await openLog(log)).dependencies.findings();

  test("has its projects built twice, apart from those that it lacks", async () => {
    expect(await findingsOf(fixture("dependencies/linked"))).toMatchObject([
      {
        title: "Project built twice",
        text: expect.stringMatching(
          /^(Lib|Core)\.csproj is in the solution.* uses its Debug output\. .* 1 other project\./,
        ),
      },
      { title: "Wrong configuration", text: expect.stringMatching(/^Utils\.csproj .* 1 other project\./) },
    ]);
  });

  test("has that fault in its default configuration too", async () => {
    const inDebug = (pairs) => pairs?.map(([name, value]) => [name, value?.replaceAll("Release", "Debug")]);
    const log = await changed(
      (event) => ({
        ...event,
        properties: inDebug(event.properties),
        globalProperties: inDebug(event.globalProperties),
      }),
      "dependencies/linked",
    );
    expect(await findingsOf(log)).toMatchObject([
      { text: expect.stringContaining("so it is built twice into the same folder.") },
    ]);
  });
});
