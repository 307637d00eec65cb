import { expect, test } from "vitest";
import { replayName } from "../src/format/layouts.ts";
import { binlens, jsonLines } from "./support/cli.ts";
import { everyKind, VERSIONS } from "./support/every-kind.ts";
import { readLog, summaryOf } from "./support/logs.ts";
import { RawLog } from "./support/raw-log.ts";
import { scratchFile } from "./support/scratch.ts";

test.each(VERSIONS)("every kind of record in format %i reads as MSBuild replays it", async (version) => {
  const { bytes, expected } = everyKind(version);
  const { events, messages, notices } = await readLog(bytes);
  expect(notices).toEqual([]);
  expect(events.map((event, index) => ({ kind: replayName(event.kind), message: messages[index] }))).toEqual(
    expected,
  );

  const summary = await summaryOf(bytes);
  const count = (ending: string) => expected.filter(({ kind }) => kind.endsWith(ending)).length;
  expect(summary).toMatchObject({ formatVersion: version, complete: true, succeeded: false, notices: [] });
  expect(summary.counts).toMatchObject({
    events: expected.length,
    errors: count("Error"),
    warnings: count("Warning"),
  });
  expect(summary.errors[0]).toMatchObject({ code: "E1", project: "/src/a.proj", target: "T", task: "Csc" });
});

const eventsOf = (log: Uint8Array) => binlens(["events", scratchFile("a.binlog", log)]).stdout;

// Scripts rely on these names and values. Fields may be added to the snapshot, but none changed or removed.
test("the fields that `binlens events` prints stay as they are", async () => {
  await expect(eventsOf(everyKind(28).bytes)).toMatchFileSnapshot("snapshots/every-kind.jsonl");
});

test("`binlens events` gives a template with its arguments, and the wall clock to the tick", () => {
  expect(jsonLines(eventsOf(new RawLog(26).message("{0}{1}!", ["hi", null]).finish()))).toEqual([
    {
      kind: "Message",
      message: "hi!",
      template: "{0}{1}!",
      arguments: ["hi", null],
      timestamp: "2024-02-29T13:14:15.1234567",
      importance: "Low",
    },
  ]);
});

test("`binlens events` drops a pair without a name, and shows a missing value as empty", () => {
  const log = new RawLog(26);
  log.event(
    1,
    {},
    log.dict([
      [null, "lost"],
      ["A", null],
      ["A", "again"],
    ]),
  );
  expect(jsonLines(eventsOf(log.finish()))[0].environment).toEqual([
    ["A", ""],
    ["A", "again"],
  ]);
});

test("`binlens events` derives the reason of a skip in format 13", () => {
  const skips = jsonLines(eventsOf(everyKind(13).bytes)).filter((event) => event.kind === "TargetSkipped");
  expect(skips.map((skip) => skip.skipReason)).toEqual([
    "PreviouslyBuiltSuccessfully",
    "PreviouslyBuiltUnsuccessfully",
    "ConditionWasFalse",
  ]);
});
