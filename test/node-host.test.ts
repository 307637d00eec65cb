import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { portableGzip } from "../src/format/container/gzip.ts";
import { host as libraryHost } from "../src/library/host.ts";
import { inflatedOf } from "./support/rewriting.ts";
import { scratchFolder } from "./support/scratch.ts";

async function inflatedSize(chunks: AsyncIterable<Uint8Array>): Promise<number> {
  let size = 0;
  for await (const chunk of nodeHost.inflate(chunks)) size += chunk.length;
  return size;
}

test("the inflater throws for a cut stream and for a failed read", async () => {
  const gzip = gzipSync(randomBytes(1000));
  async function* firstBytes(count: number, failure?: Error) {
    yield gzip.subarray(0, count);
    if (failure) throw failure;
  }
  expect(await inflatedSize(firstBytes(gzip.length))).toBe(1000);
  await expect(inflatedSize(firstBytes(500))).rejects.toThrow("unexpected end");
  await expect(inflatedSize(firstBytes(500, new Error("The disk is gone.")))).rejects.toThrow("disk is gone");
});

test.each([0.01, 0.5, 0.999])("of a log cut at %d of its length, every byte comes", async (share) => {
  // Far more output than the inflater queues, and a reader that is slower than it.
  const gzip = gzipSync(Buffer.from(randomBytes(40_000).toString("hex").repeat(200)), { level: 1 });
  const cut = gzip.subarray(0, Math.floor(gzip.length * share));
  const file = { onRead() {}, onCut: vi.fn() };
  const chunks = [];
  for await (const chunk of nodeHost.inflate(Readable.from([cut]), file)) {
    chunks.push(chunk);
    await setTimeout(5);
  }
  const expected = gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH });
  expect(Buffer.concat(chunks).equals(expected)).toBe(true);
  expect(file.onCut).toHaveBeenCalledOnce();
});

test("an abandoned inflater lets go of its input", async () => {
  const member = gzipSync(randomBytes(100_000));
  let released = false;
  async function* endless() {
    try {
      while (true) yield member;
    } finally {
      released = true;
    }
  }
  const output = nodeHost.inflate(endless())[Symbol.asyncIterator]();
  await output.next();
  await output.return?.();
  await expect.poll(() => released, { timeout: 60_000 }).toBe(true);
});

test("the spill file returns what was written at each position, and leaves nothing behind", async () => {
  const folder = scratchFolder();
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());

  const file = (await nodeHost.createSpillFile!())!;
  file.write(Uint8Array.of(4, 5, 6), 1003);
  file.write(Uint8Array.of(1, 2, 3), 1000);
  const bytes = new Uint8Array(4);
  file.read(bytes, 1001);
  file.close();
  expect([...bytes]).toEqual([2, 3, 4, 5]);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["Node's", nodeHost.deflate!],
  ["the library's", libraryHost.deflate!],
  ["the portable", portableGzip],
])("%s deflater is done with a chunk when it asks for the next", async (_, deflate) => {
  const lent = new Uint8Array(1000);
  const fillings = Array.from({ length: 200 }, (__, index) => index);
  async function* chunks() {
    for (const filling of fillings) yield lent.fill(filling);
  }
  const inflated = await inflatedOf(deflate(chunks()));
  expect(inflated.equals(Buffer.concat(fillings.map((filling) => Buffer.alloc(1000, filling))))).toBe(true);
});
