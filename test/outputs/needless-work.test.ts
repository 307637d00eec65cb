/** Work that one setting would spare an incremental build. */

import { expect, test } from "vitest";
import { fixture, openLog } from "../support/logs.ts";
import { at, logOf } from "../support/tree.ts";
import { buildEvents, compile, stale } from "./build.ts";

test("files that are always copied, and a library without a reference assembly, are findings", async () => {
  const viewer = await openLog(fixture("outputs/needless"));
  const findings = await viewer.outputs.findings();
  // Rules is an analyzer too, and Modern has a reference assembly. Their users are not counted.
  expect(findings.map(({ title, text }) => [title, text])).toEqual([
    ["Files copied on every build", expect.stringContaining("is Always, such as data.bin, took 5.0 s.")],
    ["No reference assembly", expect.stringMatching(/^Whole\.csproj makes no .* 1 compilation, in 3\.2 s\./)],
  ]);
  expect(findings.map(({ id }) => viewer.tree.details(id!)!.line.text)).toEqual(["Copy", "CoreCompile"]);
});

test("neither is a finding where it takes no time, though the copies are listed", async () => {
  const user = { name: "Csc", parameters: { References: "/a/a.dll" } };
  const copies = { name: "_CopyOutOfDateSourceItemsToOutputDirectoryAlways", tasks: [{ name: "Copy" }] };
  const events = buildEvents([
    ["/a/a.csproj", [stale("CoreCompile", "a.cs", "a.dll", compile("a.dll"))]],
    ["/b/b.csproj", [stale("CoreCompile", "/a/a.dll", "b.dll", user), copies]],
  ]);
  const viewer = await openLog(logOf(events.map((event) => ({ ...event, timestamp: at(0) }))));
  expect(await viewer.outputs.rebuilds()).toMatchObject({
    causes: [{ file: "/a/a.cs", rebuilt: [{ project: "/a/a.csproj" }, { project: "/b/b.csproj" }] }],
    alwaysRun: [{ project: "/b/b.csproj", reason: "CopyToOutputDirectory is Always." }],
  });
  expect(await viewer.outputs.findings()).toEqual([]);
});
