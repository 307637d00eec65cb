/** A log is known by its content, however it was packed on the way. */

import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { blobSource, streamSource } from "../src/format/byte-source.ts";
import { openSingleLog } from "../src/format/read-events.ts";
import {
  concat,
  expectedOf,
  fileOf,
  fixture,
  inflatedFixture,
  newViewer,
  openLog,
  readLog,
  summaryOf,
  webHost,
} from "./support/logs.ts";
import { bytesOf } from "./support/rewriting.ts";
import { unclosedZip } from "./support/unclosed-zip.ts";

const log = fixture("cycle");
const inflated = inflatedFixture("cycle");
const { counts } = expectedOf("cycle");
const readme = concat("Logs of build 7");

function members(...cuts: number[]): Uint8Array {
  return concat(...[0, ...cuts].map((start, index) => gzipSync(inflated.subarray(start, cuts[index]))));
}

function withNameInHeader(): Uint8Array {
  const header = log.slice(0, 10);
  header[3] |= 8;
  return concat(header, "msbuild.binlog\0", log.subarray(10));
}

function zipWithWrongChecksum(): Uint8Array {
  const zip = zipSync({ "a.binlog": log });
  zip[Buffer.from(zip).lastIndexOf("PK\x01\x02") + 16] ^= 1;
  return zip;
}

const PACKINGS: Record<string, () => Uint8Array> = {
  "as MSBuild wrote it": () => log,
  "with a file name in the gzip header": withNameInHeader,
  "in several gzip members": () => members(100_000, 100_001, 300_000),
  "in members that split the header, one of them empty": () => members(2, 2, 6),
  "with text after the trailer": () => concat(log, "\r\n--boundary--\r\n"),
  "padded with zeros": () => concat(log, new Uint8Array(4096)),
  "in several members with text after them": () => concat(members(100_000), "trailing text"),
  "already inflated": () => inflated,
  "gzipped twice": () => concat(gzipSync(log)),
  "deflated in a zip": () => zipSync({ "readme.txt": readme, "logs/msbuild.binlog": log }),
  "stored in a zip": () => zipSync({ "MSBUILD.BINLOG": log }, { level: 0 }),
  "inflated in a zip": () => zipSync({ "a.binlog": inflated }),
  "in a zip whose own checksum is wrong": zipWithWrongChecksum,
  "in a zip under another name": () => zipSync({ "readme.txt": readme, "build-output": log }),
  "in a zip made by macOS": () =>
    zipSync({ "a.binlog": log, "__MACOSX/._a.binlog": concat([0, 5, 22, 7, 0, 2, 0, 0]) }),
  "in a zip inside a zip": () => zipSync({ "logs.zip": zipSync({ "a.binlog": log }) }),
};

async function* inChunks(bytes: Uint8Array) {
  for (let start = 0; start < bytes.length; start += 5000) yield bytes.slice(start, start + 5000);
}

describe.each([
  { inflater: "zlib", host: nodeHost },
  { inflater: "DecompressionStream", host: webHost },
])("with $inflater", ({ host }) => {
  test.each(Object.keys(PACKINGS))("a log opens %s", async (packing) => {
    const bytes = PACKINGS[packing]();
    const summary = await summaryOf(blobSource(new Blob([bytes])), { host });
    expect(summary).toMatchObject({ complete: true, counts, notices: [] });

    const streamed = await readLog(streamSource(inChunks(bytes)), { host });
    expect(streamed.notices).toEqual([]);
    expect(streamed.messages).toEqual((await readLog(inflated)).messages);
  });

  test.each(Object.keys(PACKINGS))("a log that is cut off gives no byte but its own, %s", async (packing) => {
    const bytes = PACKINGS[packing]();
    for (const share of [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]) {
      const cut = fileOf(bytes.subarray(0, Math.floor(bytes.length * share)));
      const read = await bytesOf((await openSingleLog(cut, { inflate: host.inflate })).open());
      expect(read.length).toBeGreaterThan(0);
      expect(Buffer.compare(read, inflated.subarray(0, read.length))).toBe(0);
    }
  });

  test.each([
    ["checksum", 8],
    ["length", 4],
  ])("a wrong %s in the trailer is a notice", async (_, fromEnd) => {
    const bytes = log.slice();
    bytes[bytes.length - fromEnd] ^= 1;
    const notices = [expect.stringMatching(/checksum/)];
    expect(await summaryOf(bytes, { host })).toMatchObject({ complete: true, counts, notices });
    expect((await readLog(bytes, { host })).notices).toEqual(notices);
  });

  test("a zip's layer is taken off by the host's inflater too", async () => {
    let inflatedBytes = 0;
    async function* inflate(compressed) {
      for await (const chunk of host.inflate(compressed)) {
        inflatedBytes += chunk.length;
        yield chunk;
      }
    }
    await openLog(zipSync({ "a.binlog": log }), { host: { ...host, inflate } });
    expect(inflatedBytes).toBe(log.length + inflated.length);
  });

  test("a log that lacks only its trailer is whole", async () => {
    expect(await summaryOf(log.slice(0, -8), { host })).toMatchObject({ complete: true, counts });
  });
});

describe("a zip with several logs", () => {
  const zip = zipSync({ "x/a.binlog": log, "readme.txt": readme, "y/a.binlog": fixture("secrets") });

  test("lets the user choose", async () => {
    const viewer = newViewer();
    expect(await viewer.open(fileOf(zip), {})).toEqual({
      kind: "choose",
      entries: [
        { name: "x/a.binlog", size: log.length },
        { name: "y/a.binlog", size: fixture("secrets").length },
      ],
    });
    const chosen = await viewer.open(fileOf(zip), { entry: "y/a.binlog" });
    expect(chosen).toMatchObject({ kind: "opened", status: { name: "y/a.binlog", complete: true } });
    expect((await viewer.summary()).counts).toEqual(expectedOf("secrets").counts);
  });

  test("refuses an entry that it does not have", async () => {
    await expect(openLog(zip, { entry: "z.binlog" })).rejects.toThrow(/z\.binlog/);
  });
});

describe.each([false, true])("a zip that was written as a stream and cut off, with zip64 %s,", (isZip64) => {
  const others = { "empty.txt": new Uint8Array(), "inner.dat": unclosedZip({ readme }, isZip64) };
  const cut = unclosedZip({ ...others, "a.binlog": log, "b.binlog": log }, isZip64).subarray(0, -1000);

  test("offers every log that it still has", async () => {
    expect(await newViewer().open(fileOf(cut), {})).toMatchObject({
      entries: [
        { name: "a.binlog", size: log.length },
        { name: "b.binlog", size: expect.closeTo(log.length - 1000, -2) },
      ],
    });
  });

  test("gives the whole of an earlier log, and the start of the last", async () => {
    const summaryOfEntry = async (entry: string) => (await openLog(cut, { entry })).summary();
    expect(await summaryOfEntry("a.binlog")).toMatchObject({ complete: true, counts, notices: [] });
    expect(await summaryOfEntry("b.binlog")).toMatchObject({ complete: false });
  });
});

test("a zip with one log refuses an entry of another name", async () => {
  await expect(openLog(zipSync({ "a.binlog": log }), { entry: "z.binlog" })).rejects.toThrow(/z\.binlog/);
});

test("a choice among zips leads to a choice among their logs", async () => {
  const two = zipSync({ "a.binlog": log, "b.binlog": fixture("secrets") });
  const zip = zipSync({ "one.zip": zipSync({ "a.binlog": log }), "two.zip": two });
  const open = (entry?: string) => newViewer().open(fileOf(zip), { entry });
  expect(await open()).toMatchObject({ entries: [{ name: "one.zip" }, { name: "two.zip" }] });
  expect(await open("one.zip")).toMatchObject({ status: { name: "a.binlog" } });
  expect(await open("two.zip")).toMatchObject({
    entries: [{ name: "two.zip/a.binlog" }, { name: "two.zip/b.binlog" }],
  });
  expect(await open("two.zip/b.binlog")).toMatchObject({ status: { name: "b.binlog" } });
});

test("the sources beside a log in its zip are picked up", async () => {
  const sources = zipSync({ "\\src\\a.proj": concat("<Project />") });
  const viewer = await openLog(
    zipSync({ "x/a.binlog": fixture("demo-sidecar"), "x/a.ProjectImports.zip": sources }),
  );
  expect(await viewer.files.list()).toEqual([{ path: "/src/a.proj", size: 11 }]);
});
