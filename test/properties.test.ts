import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { BinlogError } from "../src/format/errors.ts";
import type { LogEvent } from "../src/format/layouts.ts";
import { LogWriter } from "../src/format/writer.ts";
import type { Host } from "../src/viewer/host.ts";
import { everyKind, VERSIONS } from "./support/every-kind.ts";
import { concat, fixture, readLog, summaryOf } from "./support/logs.ts";

fc.configureGlobal({ seed: 20240229, numRuns: 100 });

const anyVersion = fc.constantFrom(...VERSIONS);
const anyText = fc.string({ unit: "binary", minLength: 1, maxLength: 80, size: "max" });

/** A host whose inflater hands over its output in chunks of these sizes, round and round. */
function hostWithChunks(sizes: number[]): Host {
  return {
    ...nodeHost,
    async *inflate(compressed) {
      let turn = 0;
      for await (const chunk of nodeHost.inflate(compressed)) {
        for (let start = 0; start < chunk.length;) {
          const end = start + sizes[turn++ % sizes.length];
          yield chunk.slice(start, end);
          start = end;
        }
      }
    },
  };
}

function written(version: number, events: LogEvent[]): Uint8Array {
  const writer = new LogWriter(version);
  const parts = events.map((event) => {
    writer.write(event);
    return writer.take();
  });
  writer.end();
  return concat(...parts, writer.take());
}

/** The same shape with other texts, numbers and flags. */
function varied(value: unknown, name = ""): fc.Arbitrary<unknown> {
  // A field that the version lacks reads as its default, and so has to keep it.
  if (!value || value === -1 || name === "kind" || name === "mvid") return fc.constant(value);
  if (typeof value === "string") return anyText;
  if (typeof value === "number") return fc.integer();
  if (typeof value === "bigint") return fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
  if (typeof value === "boolean") return fc.boolean();
  if (Array.isArray(value)) return fc.tuple(...value.map((each) => varied(each)));
  const fields = Object.entries(value).map(([key, each]) => [key, varied(each, key)]);
  return fc.record(Object.fromEntries(fields), { noNullPrototype: true });
}

test("where chunks end makes no difference", async () => {
  const anyLog = fc.oneof(
    anyVersion.map((version) => concat(gzipSync(everyKind(version).bytes))),
    fc.constant(fixture("embedded-files")),
  );
  const anySizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(anyLog, anySizes, async (log, sizes) => {
      const host = hostWithChunks(sizes);
      expect(await readLog(log, { host })).toEqual(await readLog(log));
      expect(await summaryOf(log, { host })).toEqual(await summaryOf(log));
    }),
    { numRuns: 50 },
  );
});

test.each(VERSIONS)("what is written in format %i is read back unchanged", async (version) => {
  const { events: samples } = await readLog(everyKind(version).bytes);
  const anyEvents = varied(samples) as fc.Arbitrary<LogEvent[]>;
  await fc.assert(
    fc.asyncProperty(anyEvents, async (events) => {
      expect(await readLog(written(version, events))).toMatchObject({ events, notices: [] });
    }),
    { numRuns: 8, examples: [[samples]] },
  );
});

test("a real log is read back unchanged", async () => {
  const { events } = await readLog(fixture("conflict-v28"));
  expect((await readLog(written(28, events))).events).toEqual(events);
});

test("a log cut anywhere after its first event gives exactly the events that are whole", async () => {
  await fc.assert(
    fc.asyncProperty(anyVersion, fc.nat(), async (version, position) => {
      const { events } = await readLog(everyKind(version).bytes);
      const writer = new LogWriter(version);
      let length = 0;
      const ends = events.map((event) => {
        writer.write(event);
        return (length += writer.take().length);
      });
      const cut = ends[0] + (position % (length - ends[0]));
      const log = written(version, events).slice(0, cut);
      const whole = events.filter((_, index) => ends[index] <= cut);
      expect((await readLog(log)).events).toEqual(whole);
      expect(await summaryOf(log)).toMatchObject({ complete: false, counts: { events: whole.length } });
    }),
  );
});

test("whatever bytes are changed, loading ends with a log or with a message for the user", async () => {
  const anyChanges = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(anyVersion, anyChanges, async (version, changes) => {
      const { bytes } = everyKind(version);
      for (const [position, value] of changes) bytes[position % bytes.length] = value;
      const read = await readLog(bytes).catch((error: Error) => error);
      if (read instanceof Error) expect(read).toBeInstanceOf(BinlogError);
      else expect((await summaryOf(bytes)).counts.events).toBe(read.events.length);
    }),
    { numRuns: 300 },
  );
});
