/** Holds every fixture, and every log under BINLENS_CORPUS, to what MSBuild's own reader finds in it. */

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { replayName } from "../src/format/layouts.ts";
import { messageOf } from "../src/format/messages/message-text.ts";
import { readEvents } from "../src/format/read-events.ts";
import { fileOf, summaryOf } from "./support/logs.ts";

const LISTED_DIAGNOSTICS = 50;

const answersOf = (log: string) => log.replace(/\.binlog$/, ".expected.json");

function logsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".binlog"))
    .map((name) => join(folder, name));
}

/** Counts and hashes the first `limit` events. */
async function digest(bytes: Uint8Array, limit: number) {
  const hash = createHash("sha256");
  const kinds: Record<string, number> = {};
  let events = 0;
  for await (const batch of readEvents(fileOf(bytes), { inflate: nodeHost.inflate, onNotice() {} })) {
    for (const event of batch) {
      if (++events > limit) continue;
      const kind = replayName(event.kind);
      kinds[kind] = (kinds[kind] ?? 0) + 1;
      hash.update(messageOf(event) + "\n");
    }
  }
  return { events, kinds, messagesSha256: hash.digest("hex") };
}

async function checkLog(log: string) {
  expect(existsSync(answersOf(log)), `${answersOf(log)} exists`).toBe(true);
  const expected = JSON.parse(readFileSync(answersOf(log), "utf8"));
  const bytes = new Uint8Array(readFileSync(log));

  const found = await digest(bytes, expected.counts.events);
  expect.soft(found.kinds).toEqual(expected.kinds);
  expect.soft(found.messagesSha256).toBe(expected.messagesSha256);

  const summary = await summaryOf(bytes);
  expect(summary.formatVersion).toBe(expected.formatVersion);
  expect(summary.complete).toBe(expected.complete);
  expect(summary.succeeded).toBe(expected.succeeded);
  expect(summary.counts.events).toBe(found.events);
  expect(summary.errors).toHaveLength(summary.counts.errors);
  expect(summary.warnings).toHaveLength(summary.counts.warnings);
  expect(summary.errors.slice(0, LISTED_DIAGNOSTICS)).toMatchObject(expected.errors);
  expect(summary.warnings.slice(0, LISTED_DIAGNOSTICS)).toMatchObject(expected.warnings);

  if (expected.complete) {
    expect(summary.counts).toEqual(expected.counts);
    expect(summary.notices).toEqual([]);
    return;
  }
  // MSBuild's reader loses the last of what it had inflated from a cut log.
  for (const [name, count] of Object.entries(summary.counts)) {
    expect(count, name).toBeGreaterThanOrEqual(expected.counts[name]);
  }
  expect(summary.notices).not.toEqual([]);
}

const folders = process.env.BINLENS_CORPUS ? ["fixtures", process.env.BINLENS_CORPUS] : ["fixtures"];

// A folder without logs makes an empty suite, which fails.
describe.each(folders)("%s", (folder) => {
  test.each(logsIn(folder))("%s", checkLog);
});
