/** No event is lost on the way into the tree: in some fixtures, and in every log under BINLENS_CORPUS. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { openContainer } from "../src/format/container/open-container.ts";
import type { LogEvent } from "../src/format/layouts.ts";
import { messageOf } from "../src/format/messages/message-text.ts";
import { readEvents } from "../src/format/read-events.ts";
import { Loader } from "../src/model/loader.ts";
import { ROOT } from "../src/model/node-table.ts";
import { Flag } from "../src/model/roles.ts";
import { fileOf, fixturePath } from "./support/logs.ts";

/** These show in the row of what they start or end. */
const SHARES_A_ROW = /^(Project|Target|Task|ProjectEvaluation)Finished$|^BuildStarted$/;

function needsRow(event: LogEvent): boolean {
  return !SHARES_A_ROW.test(event.kind) && !(event.kind === "Message" && messageOf(event) === "");
}

/** For each event, 1 if its id names a node below the root. It walks the index: a large log has too many rows. */
async function reachedEvents(bytes: Uint8Array): Promise<Uint8Array> {
  const container = await openContainer(fileOf(bytes), { inflate: nodeHost.inflate });
  if (container.kind === "choose") throw new Error("The zip holds several logs.");
  const loader = new Loader(container, nodeHost);
  onTestFinished(() => loader.close());
  for await (const _ of loader.load());
  const { nodes, counts } = loader.log;
  const reached = new Uint8Array(counts.events);
  for (let node = ROOT; node; node = nodes.following(node, ROOT)) {
    const ordinal = nodes.ordinal(node);
    if (!nodes.has(node, Flag.derived) && nodes.ofEvent(ordinal) === node) reached[ordinal] = 1;
  }
  return reached;
}

async function expectEveryEventReached(path: string): Promise<void> {
  const bytes = new Uint8Array(readFileSync(path));
  const reached = await reachedEvents(bytes);
  const lost: string[] = [];
  let ordinal = 0;
  for await (const batch of readEvents(fileOf(bytes), { inflate: nodeHost.inflate, onNotice() {} })) {
    for (const event of batch) {
      if (!reached[ordinal] && needsRow(event)) lost.push(`${ordinal} ${event.kind}: ${messageOf(event)}`);
      ordinal++;
    }
  }
  expect(ordinal).toBeGreaterThan(0);
  expect(ordinal).toBe(reached.length);
  expect(lost.slice(0, 10)).toEqual([]);
}

const fixtures = ["demo-tracked", "oddities", "cancelled", "conflict-v28", "lang-ko", "malformed-project"];
test.each(fixtures.map(fixturePath))("every event that carries information has a row in %s", (path) =>
  expectEveryEventReached(path),
);

const corpus = process.env.BINLENS_CORPUS;

// A folder without logs makes an empty suite, which fails.
describe.skipIf(!corpus)("and in the corpus", () => {
  const names = corpus ? readdirSync(corpus, { recursive: true, encoding: "utf8" }) : [];
  const logs = names.filter((name) => name.endsWith(".binlog"));
  test.each(logs)("%s", (name) => expectEveryEventReached(join(corpus!, name)));
});
