import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { LogWriter } from "../src/format/writer.ts";
import { fixture, inflatedFixture, openLog } from "./support/logs.ts";
import { rowAt } from "./support/tree.ts";

/** Keeps nothing in memory that can go to a temporary file. */
function countingHost() {
  let written = 0;
  const createSpillFile = async () => {
    const file = (await nodeHost.createSpillFile!())!;
    const write = (bytes, position) => {
      written += bytes.length;
      file.write(bytes, position);
    };
    return { write, read: (into, position) => file.read(into, position), close: () => file.close() };
  };
  return { host: { ...nodeHost, createSpillFile, memoryBudgetBytes: 1 }, bytesWritten: () => written };
}

test("pages in a temporary file read the same as pages in memory", async () => {
  const { host, bytesWritten } = countingHost();
  const spilled = await openLog(fixture("demo-tracked"), { host });
  const resident = await openLog(fixture("demo-tracked"));
  const text = (viewer) => viewer.tree.copyText("build/evaluation", "subtree").text;
  expect(bytesWritten()).toBeGreaterThan(0);
  expect(text(spilled) === text(resident)).toBe(true);
});

test("pages read the same after they have left the cache and their memory was used again", async () => {
  // 48 MB of records, several times what the cache holds. Only the argument tells them apart.
  const count = 3000;
  const padding = Array(2 ** 14).fill("x");
  const writer = new LogWriter(28);
  for (let i = 0; i < count; i++)
    writer.write({ kind: "Message", message: "Number {0}", arguments: [`n${i}`, ...padding] });
  writer.end();
  const viewer = await openLog(writer.take(), { host: { ...nodeHost, memoryBudgetBytes: 1 } });
  const numbers = Array.from({ length: count }, (_, i) => i);
  const backAndForth = [...numbers, ...numbers.toReversed()].filter((i) => i % 3 === 0);
  await viewer.search.run("$message Number");
  const texts = backAndForth.map((i) => viewer.search.hits(i, 1)[0].text);
  expect(texts).toEqual(backAndForth.map((i) => `Number n${i}`));
});

test("long texts go to the temporary file too, and are found and read there", async () => {
  // 40 MB, which is more than the cache holds. Texts that are all ASCII are decoded in a way of their own.
  const textOf = (i) => `Start ${i} ${"x".repeat(20_000)}${i % 2 === 1 ? "é語" : ""} end${i}.`;
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  const writer = new LogWriter(28);
  for (const i of numbers) writer.write({ kind: "Message", message: textOf(i) });
  writer.end();
  const { host, bytesWritten } = countingHost();
  const viewer = await openLog(writer.take(), { host });
  expect(bytesWritten()).toBeGreaterThan(39_000_000);
  for (const i of [0, 1999, 1, 1000]) {
    expect(await viewer.search.run(`end${i}.`)).toMatchObject({ total: 1 });
    const [{ id }] = viewer.search.hits(0, 1);
    expect(viewer.tree.copyText(id, "node").text === textOf(i)).toBe(true);
  }
});

test("a full disk keeps the log in memory, and says so", async () => {
  const write = () => {
    throw new Error("no space left");
  };
  const createSpillFile = async () => ({ write, read() {}, close() {} });
  const viewer = await openLog(fixture("demo-tracked"), {
    host: { ...nodeHost, createSpillFile, memoryBudgetBytes: 1 },
  });
  expect(viewer.status()).toMatchObject({
    complete: true,
    notices: [expect.stringContaining("no space left")],
  });
  expect(rowAt(viewer, "Evaluation", "App.csproj", "Properties", "Channel").value).toBe("dev-app");
});

/** Its inflater writes a mirror file, as the page's does, until that holds `room` bytes. */
function mirroringHost(chunkBytes: number, room = Infinity) {
  const { host, bytesWritten } = countingHost();
  const mirror = { state: "unused", chunks: [], length: 0, reads: 0 };
  const positions = new Map();
  async function* inflate(compressed) {
    const parts = [];
    for await (const part of compressed) parts.push(Buffer.from(part));
    const inflated = gunzipSync(Buffer.concat(parts));
    for (let at = 0; at < inflated.length; at += chunkBytes) {
      const chunk = new Uint8Array(inflated.subarray(at, at + chunkBytes));
      if (mirror.state === "writing" && mirror.length + chunk.length <= room) {
        positions.set(chunk.buffer, mirror.length);
        mirror.chunks.push(chunk.slice());
        mirror.length += chunk.length;
      }
      yield chunk;
    }
  }
  const file = {
    positionOf: (chunk) => positions.get(chunk.buffer),
    read(into, position) {
      mirror.reads++;
      const chunk = mirror.chunks.find((each) => (position -= each.length) < 0);
      const start = position + chunk.length;
      if (start + into.length > chunk.length) throw new Error("Read past the end of a chunk");
      into.set(chunk.subarray(start, start + into.length));
    },
    stopWriting: () => void (mirror.state = "stopped"),
    close: () => void (mirror.state = "closed"),
  };
  const createMirrorFile = async () => {
    mirror.state = "writing";
    return file;
  };
  return { host: { ...host, inflate, createMirrorFile }, mirror, bytesWritten };
}

async function answersOf(viewer) {
  const totals = [];
  for (const query of ["App", "$metadata Link", "$property Channel", "/reference:.*Core/"])
    totals.push((await viewer.search.run(query)).total);
  return { totals, summary: await viewer.summary(), text: viewer.tree.copyText("build", "subtree").text };
}

test("a log reads the same from a mirror file, wherever its chunks end and its room runs out", async () => {
  const resident = await answersOf(await openLog(fixture("demo-noop")));
  const chunkBytes = fc.integer({ min: 8192, max: 200_000 });
  const room = fc.integer({ min: 400_000, max: inflatedFixture("demo-noop").length });
  await fc.assert(
    fc.asyncProperty(chunkBytes, room, async (...settings) => {
      const { host, mirror } = mirroringHost(...settings);
      const { text, ...rest } = await answersOf(await openLog(fixture("demo-noop"), { host }));
      expect(mirror.reads).toBeGreaterThan(0);
      expect(rest).toEqual({ totals: resident.totals, summary: resident.summary });
      expect(text === resident.text).toBe(true);
    }),
    { seed: 1, numRuns: 4 },
  );
});

test("what is in the mirror file is not written again, and is read back however long it is", async () => {
  // 40 MB, which is more than the cache holds. Every tenth text is longer than a page.
  const textOf = (i) => `Start ${i} ${"x".repeat(i % 10 === 0 ? 150_000 : 5000)} end${i}.`;
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  const writer = new LogWriter(28);
  for (const i of numbers) writer.write({ kind: "Message", message: textOf(i) });
  writer.end();
  const { host, mirror, bytesWritten } = mirroringHost(2 ** 20);
  const viewer = await openLog(gzipSync(writer.take()), { host });
  // Only the first chunk, and the texts that lie across two.
  expect(bytesWritten()).toBeLessThan(mirror.length / 5);
  const isRight = (i) => viewer.tree.copyText(String(i), "node").text === textOf(i);
  expect([...numbers, ...numbers.toReversed()].filter((i) => !isRight(i))).toEqual([]);
  await viewer.close();
  expect(mirror.state).toBe("closed");
});

test("the mirror file ends where the embedded files start", async () => {
  const { host, mirror } = mirroringHost(8192);
  const viewer = await openLog(fixture("demo-noop"), { host });
  const { counts } = await viewer.summary();
  expect(counts.files).toBeGreaterThan(0);
  expect(mirror.length).toBeGreaterThan(0);
  expect(mirror.length).toBeLessThan(inflatedFixture("demo-noop").length - 100_000);
});

test("a log within the budget gets no mirror file", async () => {
  const { host, mirror } = mirroringHost(2 ** 16);
  await openLog(fixture("demo-noop"), { host: { ...host, memoryBudgetBytes: undefined } });
  expect(mirror.state).toBe("unused");
});
