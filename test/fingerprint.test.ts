import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { fileOf, fixture, inflatedFixture, newViewer, openLog } from "./support/logs.ts";
import { blobBytes } from "./support/rewriting.ts";
import { at, logOf, rowAt } from "./support/tree.ts";

const fingerprintOf = async (log: Uint8Array) => (await openLog(log)).scoped.fingerprint();

test("a fingerprint is the same while loading, without compression and for a cut log", async () => {
  const viewer = newViewer();
  const seen = new Set<string>();
  await viewer.open(fileOf(fixture("demo-clean")), {}, () => seen.add(viewer.scoped.fingerprint()));
  expect([...seen]).toEqual([viewer.scoped.fingerprint()]);
  expect(await fingerprintOf(inflatedFixture("demo-clean").subarray(0, 2000))).toBe([...seen][0]);
});

test("builds of the same project have different fingerprints", async () => {
  const names = readdirSync("fixtures").flatMap((file) => /^(lang-.*)\.binlog$/.exec(file)?.[1] ?? []);
  const prints = await Promise.all(names.map((name) => fingerprintOf(fixture(name).subarray(0, 4000))));
  expect(new Set(prints).size).toBe(14);
});

test("a log that begins with BuildStarted is known by that time", async () => {
  const startingAt = (seconds: number) => logOf([{ kind: "BuildStarted", timestamp: at(seconds) }]);
  expect(await fingerprintOf(startingAt(1))).not.toBe(await fingerprintOf(startingAt(1.001)));
});

test("stamps survive redaction, and tell a slice's rows from those with the same ids", async () => {
  const viewer = await openLog(fixture("critical-path"));
  const ids = Array.from({ length: viewer.status().counts.events }, (_, ordinal) => String(ordinal));
  const stamps = viewer.scoped.stamps(ids);
  const stampsIn = async (log: Blob) => (await openLog(await blobBytes(log))).scoped.stamps(ids);

  await viewer.sharing.preview({});
  expect(await stampsIn((await viewer.sharing.redact({}))!.log)).toEqual(stamps);

  const inSlice = await stampsIn((await viewer.sharing.slice(rowAt(viewer, "All.proj").id))!.log);
  const inBoth = ids.filter((_, index) => stamps[index] && inSlice[index]).map(Number);
  expect(inBoth.length).toBeGreaterThan(5);
  expect(inBoth.filter((index) => stamps[index] === inSlice[index])).toEqual([]);
});
