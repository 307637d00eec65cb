/** MSBuild takes a task's name and parameters in any case, and logs the name as it was written. */

import { expect, test } from "vitest";
import { fixture, openLog } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";

const log = fixture("history/spelling");

test("a Calltarget is a call", async () => {
  const { history } = await openLog(log);
  expect(await history.target("Announce")).toMatchObject([
    { outcome: "callerSkipped", blockedBy: "Build", blockedTask: "Calltarget" },
  ]);
});

test("an MsBuild task supplies files, and lists the properties that it passes on", async () => {
  const { outputs, search } = await openLog(log);
  expect(JSON.stringify(await outputs.origin("/src/spelling/out/part.txt"))).toContain(
    "Supplied by the referenced project Parts.proj",
  );
  expect(await search.run('$property Flavour under("Global Properties:")')).toMatchObject({ total: 1 });
});

test("a message task's row has its text", async () => {
  const { history, tree } = await openLog(log);
  const [gather] = await history.target("Gather");
  expect(tree.children(gather.id!)!.lines).toContainEqual(
    expect.objectContaining({ text: "message", detail: "Gathered the parts" }),
  );
});

test("an error task's text leads to the setting that it names", async () => {
  expect(await allRemarksIn(log)).toEqual([
    "Main.proj: Channel is nightly. That is set at /src/spelling/Main.proj(3).",
  ]);
});
