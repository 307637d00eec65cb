/** Cut and damaged logs, and logs from a newer MSBuild: read what can be read, and say what was not. */

import { constants, gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import {
  concat,
  expectedOf,
  fixture,
  inflatedFixture,
  openLog,
  readLog,
  summaryOf,
  webHost,
} from "./support/logs.ts";
import { i32, int, RawLog, type Bytes } from "./support/raw-log.ts";

/** Reads the log both as a stream of events and into the viewer, which have to agree. */
async function readBothWays(bytes: Uint8Array, host = nodeHost) {
  const { messages, notices } = await readLog(bytes, { host });
  const summary = await summaryOf(bytes, { host });
  expect(summary.counts.events).toBe(messages.length);
  expect(summary.notices).toEqual(notices);
  return { messages, notices, complete: summary.complete };
}

function around(log: RawLog, middle: (log: RawLog) => void): Uint8Array {
  middle(log.message("before"));
  return log.message("after").finish();
}

describe("a newer format", () => {
  const newer = (minimumReader = 18) => new RawLog(31, [i32(31), i32(minimumReader)]);

  test("opens without an unknown kind of record, and says so", async () => {
    const read = await readBothWays(around(newer(), (log) => log.record(200, [1, 2, 3])));
    expect(read).toMatchObject({ messages: ["before", "after"], complete: true });
    expect(read.notices.join()).toMatch(/31/);
    expect(read.notices.join()).toMatch(/Skipped/);
  });

  test("keeps an event with unknown fields at its end, and says so", async () => {
    const read = await readBothWays(around(newer(28), (log) => log.event(11, { message: "longer" }, 7, 7)));
    expect(read).toMatchObject({ messages: ["before", "longer", "after"], complete: true });
    expect(read.notices.join()).toMatch(/Skipped/);
  });

  test("is refused with both versions when it needs a newer reader", async () => {
    await expect(openLog(newer(30).message("a").finish())).rejects.toThrow(/^(?=.*\b3[01]\b)(?=.*\b28\b)/);
  });
});

describe("a damaged event", () => {
  const DAMAGE: [string, number, Bytes][] = [
    ["a string index out of range", 11, [4, int(5000)]],
    ["a reserved string index", 11, [4, 5]],
    ["a list index out of range", 1, [0, int(5000)]],
    ["a number longer than five bytes", 11, [255, 255, 255, 255, 255, 1]],
    ["a huge count", 6, [0, 1, 0, 0, 0, int(2 ** 31 - 1)]],
    ["a negative count", 6, [0, 1, 0, 0, 0, int(-5)]],
    ["an unknown kind", 99, [0]],
  ];

  test.each(DAMAGE)("with %s is dropped alone, where records have lengths", async (_, kind, body) => {
    const read = await readBothWays(around(new RawLog(26), (log) => log.record(kind, body)));
    expect(read).toMatchObject({ messages: ["before", "after"], complete: true });
    expect(read.notices).toHaveLength(1);
  });

  test.each(DAMAGE)("with %s ends the read in older formats", async (_, kind, body) => {
    const read = await readBothWays(around(new RawLog(17), (log) => log.record(kind, body)));
    expect(read).toMatchObject({ messages: ["before"], complete: false });
    expect(read.notices).toHaveLength(1);
  });

  describe("with items", () => {
    const targetFinished = (...ids: number[]) => [4, 10, 1, 0, 0, 0, ids.length / 2, ids.map(int)];
    /** Strings 10 to 12 exist, and lists 10 and 12. A long tail keeps the record away from the end of its chunk. */
    async function messagesWith(ids: number[], listWithDamage = [1, 10, 5]) {
      const log = new RawLog(26).message("before");
      log.dict([["name", "value"]]);
      log
        .record(23, listWithDamage)
        .record(23, [1, 11, 1])
        .record(6, targetFinished(...ids));
      return (await readBothWays(log.message("after".padEnd(100)).finish())).messages.length;
    }

    test("is kept when every id exists", async () => {
      expect(await messagesWith([0, 0, 1, 10, 12, 12])).toBe(3);
      expect(await messagesWith([10, 11], [1, 10, 1])).toBe(3);
    });

    test.each([
      ["the next string", [10, 10, 13, 10]],
      ["a reserved string", [10, 10, 2, 10]],
      ["a reserved list", [10, 10, 10, 1]],
      ["the next list", [10, 10, 10, 13]],
      ["a negative id", [10, 10, -1, 10]],
      ["an id of four bytes", [10, 10, 10, 2 ** 21 + 10]],
      ["a damaged list", [10, 10, 10, 11]],
    ])("is dropped when one names %s", async (_, ids) => {
      expect(await messagesWith(ids)).toBe(2);
    });
  });

  test("whose arguments are flagged but missing is dropped", async () => {
    const read = await readBothWays(around(new RawLog(26), (log) => log.record(11, [int(0x4004), 1])));
    expect(read.messages).toEqual(["before", "after"]);
  });
});

describe.each([
  { inflater: "zlib", host: nodeHost },
  { inflater: "DecompressionStream", host: webHost },
])("with $inflater", ({ host }) => {
  const whole = () => readLog(fixture("demo-no-imports"));

  test.each([0.05, 0.5, 0.99])("a file cut at %d of its length shows what came before", async (share) => {
    const log = fixture("demo-no-imports");
    const cut = log.slice(0, Math.floor(log.length * share));
    const read = await readBothWays(cut, host);
    const recoverable = await readLog(concat(gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH })));
    expect(read.messages).toHaveLength(recoverable.messages.length);
    expect(read.messages).toEqual((await whole()).messages.slice(0, read.messages.length));
    expect(read).toMatchObject({ complete: false, notices: [expect.stringMatching(/ends|cut/)] });
  });

  test("damage in the compressed bytes loses nothing before it", async () => {
    const start = inflatedFixture("demo-no-imports").slice(0, 300_000);
    const flushed = gzipSync(start, { finishFlush: constants.Z_FULL_FLUSH });
    const reservedBlockType = 0b110;
    const read = await readBothWays(concat(flushed, [reservedBlockType], new Uint8Array(100)), host);
    expect(read.messages).toEqual((await readLog(start)).messages);
    expect(read).toMatchObject({ complete: false, notices: [expect.stringMatching(/damaged/)] });
  });
});

test("a log cut inside its embedded files keeps every event", async () => {
  const viewer = await openLog(fixture("cycle").slice(0, -20_000));
  const { complete, succeeded, counts, notices } = await viewer.summary();
  expect({ complete, succeeded }).toEqual({ complete: false, succeeded: false });
  expect(counts.events).toBe(expectedOf("cycle").counts.events);
  expect(notices).not.toEqual([]);
});

test("an archive that claims 2 GB ends the read", async () => {
  const summary = await summaryOf(around(new RawLog(26), (log) => log.raw(17, int(2 ** 31 - 1))));
  expect(summary).toMatchObject({ complete: false, counts: { events: 1, files: 0 } });
  expect(summary.notices).toContainEqual(expect.stringMatching(/embedded files are missing/));
});

test("a log cut inside its first event is refused", async () => {
  const log = new RawLog(26).message("only").finish().slice(0, -3);
  for (const read of [openLog, readLog]) await expect(read(log)).rejects.toThrow(/No event.*cut off/);
});

test.each([23, 24, 11])("a record of kind %i that claims 2 GB ends the read", async (kind) => {
  const read = await readBothWays(around(new RawLog(26), (log) => log.raw(kind, int(2 ** 31 - 1))));
  expect(read).toMatchObject({ messages: ["before"], complete: false });
});

test("whatever follows the end marker is ignored", async () => {
  const read = await readBothWays(concat(new RawLog(26).message("only").finish(), [11, 1, 0, 99]));
  expect(read).toEqual({ messages: ["only"], notices: [], complete: true });
});
