import { expect, test, vi } from "vitest";
import { nodeHost } from "../../src/cli/host.ts";
import { expectedOf, fixture, inflatedFixture, openLog } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";
import { buildEvents } from "./build.ts";

/** The header, and the byte that ends the log. */
const unlistedBytes = (version: number) => (version >= 18 ? 9 : 5);

test("the kinds add up to the log, and count what MSBuild's reader counts", async () => {
  const viewer = await openLog(fixture("demo-clean"));
  const size = await viewer.outputs.size();
  expect(size.bytes).toBe(inflatedFixture("demo-clean").length - unlistedBytes(26));
  const counts = Object.fromEntries(size.kinds.map(({ name, count }) => [name, count]));
  expect(counts).toMatchObject(expectedOf("demo-clean").kinds);
  expect(size.files[0].path).toMatch(/Microsoft\.Common\.CurrentVersion\.targets$/);
  expect(size.messages[0]).toMatchObject({ task: "Csc", name: "BuildResponseFile = …", count: 5 });
  expect(viewer.tree.details(size.parameters[0].id!)!.line.text).toBe(size.parameters[0].name);
});

test("only a log past the memory budget is inflated again, and it has the same sizes", async () => {
  async function measure(memoryBudgetBytes?: number) {
    const inflate = vi.fn(nodeHost.inflate);
    const viewer = await openLog(fixture("demo-clean"), {
      host: { ...nodeHost, inflate, memoryBudgetBytes },
    });
    inflate.mockClear();
    return { size: await viewer.outputs.size(), inflations: inflate.mock.calls.length };
  }
  const { size, inflations } = await measure();
  expect(inflations).toBe(0);
  expect(await measure(100_000)).toEqual({ size, inflations: 1 });
});

test("a huge text is charged to the property that first holds it", async () => {
  const viewer = await openLog(fixture("oddities"));
  const size = await viewer.outputs.size();
  expect(size.parameters[0].bytes).toBeGreaterThan(8e6);
  expect(viewer.tree.details(size.parameters[0].id!)!.value).toHaveLength(size.strings[0].bytes);
});

const tasks = [
  { name: "Quiet", messages: ["short"] },
  { name: "Loud", messages: ["x".repeat(5000)] },
];
const events = buildEvents([["/a.proj", [{ name: "Build", tasks }]]]);

test.each([5, 10, 14, 28])("format %i is measured in its own bytes", async (version) => {
  const log = logOf(events, version);
  const size = await (await openLog(log)).outputs.size();
  expect(size.bytes).toBe(log.length - unlistedBytes(version));
  expect(size.tasks.map((task) => [task.name, task.bytes > 5000])).toEqual([
    ["Loud", true],
    ["Quiet", false],
  ]);
});

test("records that loading skipped do not shift the blame", async () => {
  const log = logOf(events);
  const unknown = [99, 1, 0, 99, 1, 0, 99, 1, 0];
  const viewer = await openLog(Uint8Array.from([...log.subarray(0, 8), ...unknown, ...log.subarray(8)]));
  const size = await viewer.outputs.size();
  expect(size.kinds).toContainEqual(expect.objectContaining({ name: "Unknown kind 99", count: 3, bytes: 9 }));
  expect(viewer.tree.details(size.tasks[0].id!)!.text).toBe("x".repeat(5000));
});
