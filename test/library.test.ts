import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { readZipDirectory } from "../src/format/container/zip-directory.ts";
import { writeZip } from "../src/format/container/zip-writer.ts";
import { BinlogError, openLog, readEvents, readRecords, rewriteLog, writeLog } from "../src/library/index.ts";
import type { LogEvent, ReadError, ReadOptions } from "../src/library/index.ts";
import { mapStrings } from "../src/rewrite/map-strings.ts";
import { everyKind, VERSIONS } from "./support/every-kind.ts";
import { expectedOf, fixture, inflatedFixture, summaryOf } from "./support/logs.ts";
import { i32, RawLog } from "./support/raw-log.ts";
import { bytesOf, collect, inflatedOf } from "./support/rewriting.ts";

async function* inPieces(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield Buffer.from(bytes.subarray(at, at + size));
}

/** A newer format: an unknown kind and a trailing field, both with a string, and a record with a bad index. */
function futureLog(): Uint8Array {
  const log = new RawLog(99, [i32(99), i32(18)]).message("first");
  log.record(60, log.str("only in an unknown record"));
  log.event(11, { message: "longer" }, log.str("only in an unknown field"));
  return log.record(11, [4, 120]).message("last").finish();
}

describe("reading", () => {
  test("every kind of source gives the same events", async () => {
    const bytes = fixture("secrets");
    const events = await collect(readEvents(bytes));
    expect(events).toHaveLength(expectedOf("secrets").counts.events);
    const blob = new Blob([bytes]);
    const packed = [inflatedFixture("secrets"), zipSync({ "a.binlog": bytes }), gzipSync(bytes), bytes];
    const streams = packed.map((each) => inPieces(each, 97));
    for (const source of [blob, blob.stream(), await blob.arrayBuffer(), ...streams]) {
      expect(await collect(readEvents(source))).toEqual(events);
    }
  });

  test("a stream is read as far as needed, and let go", async () => {
    let pulled = 0;
    const { promise: released, resolve } = withResolver();
    const repeated = new RawLog(28).message("again").finish().subarray(8, -1);
    async function* endless() {
      try {
        yield Uint8Array.from([...i32(28), ...i32(18)]);
        for (; ; pulled += repeated.length) yield repeated;
      } finally {
        resolve();
      }
    }
    for await (const event of readEvents(endless())) if (event.message === "again") break;
    await released;
    expect(pulled).toBeLessThan(2 << 20);
  });

  test("a signal ends a read, also one that waits for data", async () => {
    const controller = new AbortController();
    const events = readEvents(fixture("demo-clean"), { signal: controller.signal });
    await events.next();
    controller.abort(new Error("enough"));
    await expect(events.next()).rejects.toThrow("enough");

    const waiting = new AbortController();
    const silent = readEvents(new ReadableStream(), { signal: waiting.signal }).next();
    waiting.abort(new Error("too slow"));
    await expect(silent).rejects.toThrow("too slow");
    await expect(openLog(fixture("secrets"), { signal: waiting.signal })).rejects.toThrow("too slow");
  });

  test("a cut log gives its events, and then says that it is cut", async () => {
    await expect(collect(readEvents(fixture("killed")))).rejects.toThrow(/cut off/);
    const damage: string[] = [];
    const events = await collect(
      readEvents(inPieces(fixture("killed"), 5000), { onDamage: (text) => damage.push(text) }),
    );
    expect(events).toHaveLength(expectedOf("killed").counts.events);
    expect(damage).toEqual([expect.stringContaining("cut off")]);
  });

  test("a path is not a source", async () => {
    await expect(readEvents("a.binlog" as never).next()).rejects.toThrow(/Blob, bytes or a stream/);
  });

  test("raw records are the file's own, and need format 18", async () => {
    const records = await collect(readRecords(futureLog()));
    expect(records.map(({ kind }) => kind)).toEqual([24, 11, 24, 60, 24, 24, 11, 11, 24, 11]);
    expect(new TextDecoder().decode(records[0].bytes)).toBe("first");
    await expect(collect(readRecords(everyKind(17).bytes))).rejects.toThrow(/format 18/);
    await expect(collect(rewriteLog(everyKind(17).bytes, { mode: "raw" }))).rejects.toThrow(/format 18/);
  });
});

function withResolver() {
  let resolve = () => {};
  const promise = new Promise<void>((done) => (resolve = done));
  return { promise, resolve };
}

describe("newer formats", () => {
  const both = { skipUnknownEvents: true, skipUnknownEventParts: true };

  async function story(options: ReadOptions, answer?: "stop") {
    const seen: unknown[] = [];
    const onError = (error: ReadError) => (seen.push([error.type, error.recordKind]), answer);
    try {
      for await (const event of readEvents(futureLog(), { ...options, onError })) seen.push(event.message);
    } catch (error) {
      expect(error).toBeInstanceOf(BinlogError);
      seen.push((error as Error).message);
    }
    return seen;
  }

  test("strict mode refuses them", async () => {
    expect(await story({})).toEqual([expect.stringContaining("format 99")]);
  });

  test("each skip is reported in its place", async () => {
    expect(await story(both)).toEqual([
      "first",
      ["UnknownEventType", 60],
      ["UnknownEventData", 11],
      "longer",
      ["UnknownFormatOfEventData", 11],
      "last",
    ]);
  });

  test("the switches are separate, and the callback can stop the read", async () => {
    const unknown = ["UnknownEventType", 60];
    expect(await story({ skipUnknownEventParts: true })).toEqual([
      "first",
      "A record of kind 60 is not a known event.",
    ]);
    expect(await story({ skipUnknownEvents: true })).toEqual([
      "first",
      unknown,
      "A record of kind 11 ends in 1 unknown byte.",
    ]);
    expect(await story(both, "stop")).toEqual(["first", unknown]);
  });

  test("skipping needs a callback, and cannot override the minimum reader version", async () => {
    expect(() => readEvents(futureLog(), both)).toThrow(/never silent/);
    const log = new RawLog(99, [i32(99), i32(98)]).message("a").finish();
    await expect(collect(readEvents(log, { ...both, onError() {} }))).rejects.toThrow(/format 98/);
  });

  test.each(["raw", "structured"] as const)("what is unknown passes through a %s replay", async (mode) => {
    expect(new Uint8Array(await inflatedOf(rewriteLog(futureLog(), { mode })))).toEqual(futureLog());
  });
});

describe("writing", () => {
  const corpus = process.env.BINLENS_CORPUS;
  const logsIn = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).flatMap((name) =>
      /v\d\d-.*\.binlog$/.test(name) ? join(folder, name) : [],
    );
  const fixtures = ["demo-clean", "conflict-v28", "oddities", "lang-ja"].map(
    (name) => `fixtures/${name}.binlog`,
  );

  test.each([...fixtures, ...(corpus ? logsIn(corpus) : [])])(
    "%s is replayed byte for byte",
    async (path) => {
      const bytes = readFileSync(path);
      const original = gunzipSync(bytes);
      const version = original.readInt32LE();
      for (const mode of version < 18 ? (["structured"] as const) : (["raw", "structured"] as const)) {
        expect((await inflatedOf(rewriteLog(bytes, { mode }))).equals(original)).toBe(true);
      }
      // From the events alone, it is the same up to the archive.
      const written = (await inflatedOf(writeLog(readEvents(bytes), { version }))).subarray(0, -1);
      expect(written.equals(original.subarray(0, written.length))).toBe(true);
    },
  );

  test.each(VERSIONS)(
    "generated events survive writing, replay and a string hook in format %i",
    async (version) => {
      const samples = await collect(readEvents(everyKind(version).bytes));
      const anyTexts = fc.array(fc.string({ unit: "binary", minLength: 1, maxLength: 200, size: "max" }), {
        minLength: 1,
      });
      const property = fc.asyncProperty(
        fc.shuffledSubarray(samples, { minLength: 5 }),
        anyTexts,
        async (some, texts) => {
          let turn = 0;
          const events: LogEvent[] = some.map((event) =>
            mapStrings(event, () => texts[turn++ % texts.length]),
          );
          const log = await bytesOf(writeLog(events, { version }));
          expect(await collect(readEvents(log))).toEqual(events);
          expect(await inflatedOf(rewriteLog(inPieces(log, 61), { mode: "structured" }))).toEqual(
            gunzipSync(log),
          );
          const replaceString = (text: string) => `${text}é`;
          const changed = await bytesOf(rewriteLog(log, { replaceString }));
          expect(await collect(readEvents(changed))).toEqual(
            events.map((event) => mapStrings(event, replaceString)),
          );
        },
      );
      await fc.assert(property, { seed: 7000 + version, numRuns: 5 });
    },
  );

  test("files can be renamed, changed and dropped", async () => {
    const content = new TextEncoder().encode("old");
    const files = ["C:\\a\\größe.props", "/b.props", "/c.props"].map((path) => ({ path, content }));
    const original = await bytesOf(writeLog([{ kind: "Message", message: "a" }], { files }));
    const copy = rewriteLog(original, {
      replaceFile(file) {
        if (file.path === "/b.props") return { ...file, content: file.content.fill(120) };
        return file.path === "/c.props" ? null : { ...file, path: file.path.replace("\\a", "\\z") };
      },
    });
    const log = await openLog(await bytesOf(copy));
    expect((await log.files.list()).map(({ path }) => path)).toEqual(["C:\\z\\größe.props", "/b.props"]);
    expect(await log.files.read("C:\\z\\größe.props")).toMatchObject({ text: "old" });
    expect(await log.files.read("/b.props")).toMatchObject({ text: "xxx" });
    await log.close();
  });

  test.each([
    [{ mode: "fast" }, /mode must be one of raw, structured/],
    [{ files: "none" }, /files must be one of keep, drop/],
    [{ replaceString() {} }, /must give a string/],
    [{ replaceString: async (text) => text }, /cannot be async/],
    [{ replaceFile() {} }, /must give null or/],
    [{ replaceFile: (file) => ({ ...file, content: "text" }) }, /Uint8Array/],
  ])("a mistake in the options is refused: %o", async (options, message) => {
    await expect(async () => collect(rewriteLog(fixture("secrets"), options))).rejects.toThrow(message);
  });

  test("a file to embed must be bytes", async () => {
    const files = [{ path: "/a.props", content: "text" }];
    await expect(collect(writeLog([], { files }))).rejects.toThrow(/Uint8Array/);
  });

  test("more files than a plain zip can count are written as zip64", async () => {
    const names = Array.from({ length: 0x10001 }, (_, i) => String(i));
    const empty = { size: 0, compressedSize: 0, method: 0, crc: 0, data: [] };
    const zip = await bytesOf(writeZip(names.map((name) => ({ ...empty, name }))));
    expect(Object.keys(unzipSync(zip))).toHaveLength(names.length);
    const { entries, isDamaged } = await readZipDirectory(bytesSource(zip));
    expect([entries.length, entries.at(-1)!.name, isDamaged]).toEqual([names.length, "65536", false]);
  });

  test("a log cut inside its archive keeps the files that are whole", async () => {
    const cut = gzipSync(inflatedFixture("secrets").subarray(0, -500), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    const summary = await summaryOf(await bytesOf(rewriteLog(cut, { onDamage() {} })));
    expect(summary).toMatchObject({
      complete: true,
      notices: [],
      counts: { ...expectedOf("secrets").counts, files: 2 },
    });
  });
});
