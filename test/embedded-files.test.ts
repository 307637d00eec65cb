import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { setLeanDecoding } from "../src/format/bulk-text.ts";
import { bytesSource } from "../src/format/byte-source.ts";
import { BinlogError } from "../src/format/errors.ts";
import { concat, fixture, openLog, webHost } from "./support/logs.ts";
import { RawLog } from "./support/raw-log.ts";

const TEXT = "Größe café\r\nline two\r\n";
const LONG_ASCII = Array.from({ length: 1000 }, (_, line) => `${line}\n`).join("");

const hashOf = (seed: number) => createHash("sha512").update(`${seed}`).digest("hex");
const logWith = (zip: Uint8Array) => new RawLog(26).message("a").archive(zip).finish();

describe.each([
  ["text", false],
  ["text, decoded as in a browser beside a large log,", true],
])("%s", (_title, isLean) => {
  beforeAll(() => setLeanDecoding(isLean));
  afterAll(() => setLeanDecoding(false));

  test.each(["utf8", "utf8-bom", "utf16le", "utf16be", "windows-1252"])("is read from %s", async (name) => {
    const viewer = await openLog(fixture("embedded-files"));
    expect(await viewer.files.read(`/src/embedded/${name}.txt`)).toMatchObject({ kind: "text", text: TEXT });
  });

  test.each([
    ["UTF-16LE without a mark", Buffer.from(TEXT, "utf16le"), TEXT],
    ["UTF-16BE without a mark", Buffer.from(TEXT, "utf16le").swap16(), TEXT],
    ["the part of Windows-1252 that is not Latin-1", [0x80, 0x20, 0x93, 0x61, 0x94], "€ “a”"],
    ["UTF-8 with one stray byte", concat(TEXT, [0xe9], "!"), TEXT + "\ufffd!"],
    ["an empty file", [], ""],
    ["long ASCII", concat(LONG_ASCII), LONG_ASCII],
    ["long ASCII with a mark", concat("\ufeff", LONG_ASCII), LONG_ASCII],
    ["UTF-8 that starts as long ASCII", concat(LONG_ASCII, TEXT), LONG_ASCII + TEXT],
    ["Windows-1252 that starts as long ASCII", concat(LONG_ASCII, [0x80]), LONG_ASCII + "€"],
  ])("is read from %s", async (_, bytes, text) => {
    const viewer = await openLog(logWith(zipSync({ "\\a.txt": concat(bytes) })));
    expect(await viewer.files.read("/a.txt")).toMatchObject({ kind: "text", text });
  });

  test.each(["binary.bin", "state.cache"])("is not made of %s", async (name) => {
    const viewer = await openLog(fixture("embedded-files"));
    expect(await viewer.files.read(`/src/embedded/${name}`)).toMatchObject({ kind: "binary" });
  });
});

test.each(["C:\\src\\a.props", "c:/SRC/A.props", "C:\\src\\obj\\..\\a.props"])(
  "%s finds its file",
  async (path) => {
    const viewer = await openLog(logWith(zipSync({ "C\\src\\a.props": concat("found") }, { level: 0 })));
    expect(await viewer.files.bytes(path)).toEqual(concat("found"));
    expect(await viewer.files.bytes(path + "x")).toBeNull();
  },
);

test("a sidecar supplies the sources of a log that has none", async () => {
  const viewer = await openLog(fixture("demo-sidecar"));
  expect(await viewer.files.list()).toEqual([]);
  await viewer.addSources(bytesSource(concat(readFileSync("fixtures/demo-sidecar.ProjectImports.zip"))));
  expect(await viewer.files.read("/src/demo/Docs/Docs.csproj")).toMatchObject({
    text: expect.stringContaining("<Project"),
  });
  expect((await viewer.summary()).counts.files).toBe(0);
});

describe.each([
  { inflater: "zlib", host: nodeHost },
  { inflater: "a browser's inflaters", host: webHost },
])("with $inflater", ({ host }) => {
  test("a damaged entry fails alone, and only when it is opened", async () => {
    const zip = zipSync({ "\\bad": concat(TEXT.repeat(50)), "\\good": concat(TEXT) });
    const firstData = 30 + "\\bad".length;
    zip.fill(0xff, firstData, firstData + 8);
    const viewer = await openLog(logWith(zip), { host });
    expect(await viewer.summary()).toMatchObject({ counts: { files: 2 }, notices: [] });
    await expect(viewer.files.bytes("/bad")).rejects.toThrow(BinlogError);
    expect(await viewer.files.bytes("/good")).toEqual(concat(TEXT));
  });

  test.each([
    [0, "larger than it claims"],
    [999, "larger than it claims"],
    [1001, "ends early"],
  ])("an entry of 1,000 bytes that claims %i is refused", async (claimed, words) => {
    const zip = Buffer.from(zipSync({ "\\a": concat("x".repeat(1000)) }));
    zip.writeUint32LE(claimed, zip.lastIndexOf("PK\x01\x02") + 24);
    const viewer = await openLog(logWith(zip), { host });
    await expect(viewer.files.bytes("/a")).rejects.toThrow(words);
  });

  describe.each([
    ["that compresses well", concat(LONG_ASCII.repeat(40))],
    ["that is large even when compressed", concat(...Array.from({ length: 2000 }, (_, i) => hashOf(i)))],
  ])("a large entry %s", (_, bytes) => {
    /** Changes a field of the entry in the zip's directory. */
    async function readWith(field: number, change: number) {
      const zip = Buffer.from(zipSync({ "\\a": bytes }));
      const at = zip.lastIndexOf("PK\x01\x02") + field;
      zip.writeInt32LE(zip.readInt32LE(at) + change, at);
      return (await openLog(logWith(zip), { host })).files.bytes("/a");
    }
    const [CHECKSUM, COMPRESSED_SIZE, SIZE] = [16, 20, 24];

    test("is read exactly, also when bytes follow its data", async () => {
      for (const extra of [0, 3])
        expect(Buffer.compare((await readWith(COMPRESSED_SIZE, extra))!, bytes)).toBe(0);
    });

    test.each([
      ["its checksum is wrong", CHECKSUM, 1],
      ["it is larger than it claims", SIZE, -1],
      ["it ends early", SIZE, 1],
      ["it ends early", COMPRESSED_SIZE, -100],
    ])("is refused when %s", async (words, field, change) => {
      await expect(readWith(field, change)).rejects.toThrow(words);
    });
  });
});

test("an archive that is not a zip is a notice", async () => {
  const viewer = await openLog(logWith(new Uint8Array(100)));
  const summary = await viewer.summary();
  expect(summary.counts).toMatchObject({ events: 1, files: 0 });
  expect(summary.notices).toHaveLength(1);
});
