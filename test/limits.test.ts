import { spawnSync } from "node:child_process";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { REPORT_PEAK_FLAG } from "../bench/peak-memory.ts";
import { nodeHost } from "../src/cli/host.ts";
import { ByteWriter } from "../src/format/byte-writer.ts";
import { StringTable } from "../src/format/tables.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { COMMAND } from "./support/cli.ts";
import { concat, fileOf, fixture, openLog } from "./support/logs.ts";
import { RawLog } from "./support/raw-log.ts";
import { scratchFile } from "./support/scratch.ts";
import { at, context, logOf, rowAt } from "./support/tree.ts";

/** Runs the command with a small heap, and reports its peak memory, which also counts buffers. */
function underMemoryCap(args: string[]) {
  const flags = ["--max-old-space-size=64", REPORT_PEAK_FLAG];
  const child = spawnSync(process.execPath, [...flags, COMMAND, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  return { status: child.status, stderr: String(child.stderr), peakMB: Number(child.output[3]) / 1024 };
}

const CAP_MB = 200;

/** One entry that inflates to 320 MiB, whatever size it claims. */
function zipBomb(claimedSize: number): Uint8Array {
  const block = deflateRawSync(new Uint8Array(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
  const deflated = concat(...Array.from({ length: 20 }, () => block), deflateRawSync(""));
  // It is stored as it is, and then the directory is made to say that it is deflated.
  const zip = Buffer.from(zipSync({ "\\a.txt": deflated }, { level: 0 }));
  const directory = zip.lastIndexOf("PK\x01\x02");
  zip.writeUint16LE(8, directory + 10);
  zip.writeUint32LE(claimedSize, directory + 24);
  return zip;
}

test.each([
  [{ inflatedBytes: 2 ** 20, indexEntries: Infinity }, "GiB, inflated"],
  [{ inflatedBytes: Infinity, indexEntries: 5000 }, "5,000 events, strings and lists"],
])("reading stops at a limit and keeps what came before: %o", async (limits, words) => {
  const viewer = await openLog(fixture("demo-tracked"), { host: { ...nodeHost, limits } });
  expect(viewer.status()).toMatchObject({ complete: false, notices: [expect.stringContaining(words)] });
  expect(rowAt(viewer, "Evaluation").count).toBeGreaterThan(0);
});

test("a string of 1 GiB is refused without being held", () => {
  const claim = new ByteWriter();
  claim.int(24);
  claim.int(2 ** 30);
  const start = gzipSync(
    concat(logOf([{ kind: "Message", message: "first" }]).subarray(0, -1), claim.written),
  );
  const zeros = gzipSync(new Uint8Array(2 ** 24));
  const log = scratchFile("bomb.binlog", concat(start, ...Array.from({ length: 64 }, () => zeros)));
  const { status, stderr, peakMB } = underMemoryCap(["summary", log]);
  expect([status, stderr]).toEqual([0, expect.stringContaining("limit of 256 MiB")]);
  expect(peakMB).toBeLessThan(CAP_MB);
});

test.each([
  [2 ** 28 + 1, "limit of 256 MiB"],
  [1000, "larger than it claims"],
])("a huge embedded file that claims %i bytes is refused without being held", (claimed, words) => {
  const log = scratchFile("bomb.binlog", new RawLog(26).message("a").archive(zipBomb(claimed)).finish());
  const { status, stderr, peakMB } = underMemoryCap(["cat", log, "/a.txt"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  expect(peakMB).toBeLessThan(CAP_MB);
});

test("a file packed over and over is refused", () => {
  const packed = Array.from({ length: 20 }).reduce((bytes) => gzipSync(bytes), fixture("critical-path"));
  const { status, stderr, peakMB } = underMemoryCap(["summary", scratchFile("onion.binlog", packed)]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("more than 5 times")]);
  expect(peakMB).toBeLessThan(CAP_MB);
});

test("a huge width, and a template that repeats a long argument, still give rows", async () => {
  const wide = { kind: "Message", message: "{0,999999}", arguments: ["wide"] };
  const repeating = { kind: "Message", message: "{0}".repeat(10_000), arguments: ["x".repeat(1 << 20)] };
  const { tree } = await openLog(logOf([wide, repeating]));
  expect(tree.details("0")!.text).toHaveLength(10_000);
  expect(tree.rows(2, 1).rows[0].text).toBe(`${"x".repeat(260)}…`);
});

test("when memory runs out, what was read is kept", async () => {
  const add = StringTable.prototype.add;
  const allocation = vi.spyOn(StringTable.prototype, "add").mockImplementation(function (...args) {
    if (this.limit > 3000) throw new RangeError("Array buffer allocation failed");
    add.apply(this, args);
  });
  onTestFinished(() => allocation.mockRestore());
  const viewer = await openLog(fixture("demo-clean"));
  expect(viewer.status()).toMatchObject({
    complete: false,
    notices: [expect.stringContaining("Memory ran out")],
  });
  expect((await viewer.search.run("$import"))!.total).toBeGreaterThan(100);
});

test("wherever the index cannot grow, what was read is kept and the next log opens whole", async () => {
  const step = (id) => [
    { kind: "TargetSkipped", context: context(1), targetName: `s${id}`, skipReason: 1 },
    { kind: "TaskStarted", context: context(1, 1, id), taskName: `t${id}`, timestamp: at(id) },
  ];
  const steps = Array.from({ length: 20_000 }, (_, index) => step(index + 1));
  const log = logOf([
    { kind: "ProjectStarted", context: context(1), projectFile: "a.proj" },
    { kind: "TargetStarted", context: context(1, 1), targetName: "T" },
    ...steps.flat(),
  ]);
  const memory = limitLargeArrays();
  async function tasksKeptWith(arrays: number) {
    const viewer = new Viewer(nodeHost);
    // The count starts with the first chunk read.
    await viewer.open(fileOf(log), {}, () => (memory.arraysLeft ??= arrays));
    memory.arraysLeft = undefined;
    const { total } = (await viewer.search.run("$task $time"))!;
    expect(viewer.search.hits(0, 1)).toMatchObject([{ text: "t1" }]);
    return { total, notices: viewer.status().notices };
  }
  let arrays = 0;
  for (let kept; (kept = await tasksKeptWith(arrays)).total < steps.length; arrays++)
    expect(kept.notices).toEqual([expect.stringContaining("Memory ran out")]);
  expect(arrays).toBeGreaterThan(10);
});

/** While `arraysLeft` is set, only that many more large arrays of numbers can be made. */
function limitLargeArrays() {
  const memory = { arraysLeft: undefined };
  function construct(type, [length, ...rest]) {
    if (length > 10_000 && memory.arraysLeft !== undefined && memory.arraysLeft-- <= 0)
      throw new RangeError("Array buffer allocation failed");
    return new type(length, ...rest);
  }
  for (const type of [Int32Array, Float64Array]) vi.stubGlobal(type.name, new Proxy(type, { construct }));
  onTestFinished(() => vi.unstubAllGlobals());
  return memory;
}
