/** Loading takes short cuts through the usual fields. These logs are made to catch them out. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { concat, fixture, openLog, summaryOf } from "./support/logs.ts";
import { int, RawLog } from "./support/raw-log.ts";
import { allRows, context, logOf } from "./support/tree.ts";

const WARNING = 10;
const FIRST_STRING = 10;
const PADDING = Array(64).fill(0);

test("an event goes to its own task, however like the one before its context is", async () => {
  // Of one, two, three and five bytes, and with a single byte that tells two apart.
  const ids = [1, 2, 129, 257, 16_385, 32_769, 2 ** 28 + 1, 2 ** 29 + 1];
  const anyId = fc.constantFrom(...ids);
  const anyPlace = fc.option(fc.tuple(anyId, anyId, anyId));
  const starts = ids.flatMap((project) => [
    { kind: "ProjectStarted", context: context(project), projectFile: `/p${project}` },
    { kind: "TargetStarted", context: context(project, 1), targetName: "t1" },
    ...ids.map((task) => ({ kind: "TaskStarted", context: context(project, 1, task), taskName: `k${task}` })),
  ]);
  const property = fc.asyncProperty(fc.array(anyPlace, { minLength: 1, maxLength: 30 }), async (places) => {
    const turns = places.flatMap((place) => [place, place, null, place]);
    const warnings = turns.map((place) => ({
      kind: "Warning",
      context: place ? context(...place) : undefined,
      code: "W",
      message: "careful",
    }));
    const viewer = await openLog(logOf([...starts, ...warnings.slice(0, 50)]));
    const owners = viewer
      .overview()
      .warningGroups[0].warnings.map(({ path }) => path.map(({ text }) => text));
    const expected = turns.map((place) => (place ? [`p${place[0]}`, "t1", `k${place[2]}`] : []));
    expect(owners).toEqual(expected.slice(0, 50));
  });
  await fc.assert(property, { seed: 20240229, numRuns: 30 });
});

/** A log whose strings are all empty, but for the last two. Those have these ids: `id - 1` and `id`. */
function logWithStringsUpTo(id: number, records: (log: RawLog) => RawLog): Uint8Array {
  const empty = new Uint8Array(2 * (id - 1 - FIRST_STRING)).map((_, index) => (index % 2 === 0 ? 24 : 0));
  const header = new RawLog(28).finish().subarray(0, -1);
  const named = concat([24, 3], "{0}", [24, 1], "x");
  return concat(header, empty, named, records(new RawLog(28, [])).finish(), PADDING);
}

function warning(log: RawLog, message: number, argument: number): RawLog {
  const hasMessageAndArguments = 0x4004;
  return log.record(WARNING, [int(hasMessageAndArguments), int(message), 1, int(argument), Array(8).fill(0)]);
}

test.each([2 ** 7, 2 ** 14, 2 ** 21, 2 ** 21 + 2 ** 14 + 130])(
  "ids around %i are read and checked",
  async (id) => {
    const bytes = logWithStringsUpTo(id, (log) => {
      warning(log, id - 1, id);
      warning(log, id, id - 1);
      warning(log, id + 1, id);
      return warning(log, id - 1, id + 1);
    });
    const { warnings, notices } = await summaryOf(bytes);
    expect(warnings.map(({ message }) => message)).toEqual(["x", "x"]);
    expect(notices).toEqual([
      `Skipped 2 records that could not be read and may be damaged: string ${id + 1} does not exist.`,
    ]);
  },
);

test("a record that is too short does not borrow its fields from the next", async () => {
  const bytes = logWithStringsUpTo(20, (log) => {
    log.record(WARNING, [0x4, 20, 0, 0, 0, 0]);
    return warning(log, 19, 20);
  });
  const { warnings, notices } = await summaryOf(bytes);
  expect(warnings).toHaveLength(1);
  expect(notices).toEqual([expect.stringContaining("Skipped 1 record that could not be read")]);
});

test("an event has no field of the one before it, nor of a damaged one that ran into it", async () => {
  const bytes = logWithStringsUpTo(20, (log) => {
    const withoutArguments = () => log.record(WARNING, [0x4, 19, Array(8).fill(0)]);
    warning(log, 19, 20);
    withoutArguments();
    // It claims a time and extended data, whose place is inside the next record.
    log.record(WARNING, [int(0x10024), 19]);
    return withoutArguments();
  });
  const viewer = await openLog(bytes);
  const { warnings, notices } = await viewer.summary();
  expect(warnings.map(({ message }) => message)).toEqual(["x", "{0}", "{0}"]);
  expect(notices).toEqual([expect.stringContaining("Skipped 1 record that could not be read")]);
  expect(allRows(viewer).map(({ kind }) => kind)).toEqual(["build", "warning", "warning", "warning"]);
});

test("logs that load in turns, in small chunks, get the rows that each gets alone", async () => {
  const inCrumbs = { ...nodeHost, inflate: crumbling(nodeHost.inflate) };
  const logs = ["critical-path", "conflict-v28", "sdks/sdk-6.0"].map(fixture);
  const rowsOf = (viewer) => allRows(viewer).map(({ id, text }) => `${id} ${text}`);
  const together = await Promise.all(logs.map((log) => openLog(log, { host: inCrumbs })));
  for (const [index, log] of logs.entries())
    expect(rowsOf(together[index])).toEqual(rowsOf(await openLog(log)));
});

/** In chunks so small that a context often lies where another did in the chunk before. */
function crumbling(inflate) {
  return async function* (compressed) {
    for await (const chunk of inflate(compressed)) {
      for (let at = 0; at < chunk.length; at += 200) yield chunk.subarray(at, at + 200);
    }
  };
}
