/** What is fuzzed. A target runs one seeded case, and throws if the outcome is anything but an answer or a clear error. */

import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { explainRecorded, explainWith } from "../../src/analysis/conditions/explain.ts";
import { parseCondition } from "../../src/analysis/conditions/parse.ts";
import { nodeHost } from "../../src/cli/host.ts";
import { bytesSource } from "../../src/format/byte-source.ts";
import { BinlogError } from "../../src/format/errors.ts";
import { messageOf } from "../../src/format/messages/message-text.ts";
import { readEvents } from "../../src/format/read-events.ts";
import { decode, NrbfError } from "../../src/nrbf/index.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { everyKind, VERSIONS } from "../support/every-kind.ts";
import { logOf } from "../support/tree.ts";
import { askEverything } from "./ask-everything.ts";
import { damageBytes, damageEvents, jumble, pick, type Random } from "./mutate.ts";

const SMALL_LOGS = [
  "critical-path",
  "failed-without-error",
  "secrets",
  "embedded-files",
  "malformed-project",
];
const SDK_LOGS = ["lang-de", "conflict-v28", "cycle"];

const inputOf = (bytes: Uint8Array) => ({ name: "fuzz.binlog", source: bytesSource(bytes) });

const cache = new Map();
function once<T>(key: string, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key);
}

function inflated(name: string): Uint8Array {
  return once(name, () => new Uint8Array(gunzipSync(readFileSync(`fixtures/${name}.binlog`))));
}

async function eventsOf(bytes: Uint8Array) {
  const events = [];
  for await (const batch of readEvents(inputOf(bytes), { inflate: nodeHost.inflate, onNotice() {} }))
    events.push(...batch);
  return events;
}

/** A real log's events as an older MSBuild would have stored them. */
function inOldFormat(events, version: number): Uint8Array {
  const isKnown = ({ kind }) =>
    /^(Build(Started|Finished)|Project|Target|Task(Started|Finished)|Error|Warning)/.test(kind);
  const finished = (event) => ({ ...event, message: messageOf(event), arguments: undefined });
  return logOf(
    events.map((event) => (isKnown(event) ? finished(event) : { ...finished(event), kind: "Message" })),
    version,
  );
}

async function anyLog(random: Random): Promise<Uint8Array> {
  const name = pick(random, SMALL_LOGS);
  const version = pick(random, [6, 9, 10, 13, 14, 17]);
  return pick(random, [
    async () => inflated(name),
    () => once(`${name} ${version}`, async () => inOldFormat(await eventsOf(inflated(name)), version)),
    async () => everyKind(pick(random, VERSIONS)).bytes,
  ])();
}

async function openAndAsk(bytes: Uint8Array, random: Random): Promise<"answered" | "refused"> {
  const viewer = new Viewer(nodeHost);
  try {
    const result = await viewer.open(inputOf(bytes)).catch((error) => {
      if (!(error instanceof BinlogError)) throw error;
    });
    if (result?.kind !== "opened") return "refused";
    if (!result.status.complete && result.status.notices.length === 0)
      throw new Error("A partial log has no notice.");
    await askEverything(viewer, random);
    return "answered";
  } finally {
    await viewer.close();
  }
}

const QUERY_PIECES = [
  ..."$task $item $metadata $time $start $csc $copy $nuget $projectreference $secret $1 $build/evaluation $ OR e Core".split(
    " ",
  ),
  ...'under( notunder( project( not( ( ) ) " "" - -x / /a+/ /[/ /(a*)*b/ \\ name= value= code= skipped=true height=max'.split(
    " ",
  ),
  ...'duration> 5ms start>"1:00" end<"9999-99-99" İ ß 😀 \ud800 \0'.split(" "),
];

const CONDITION_PIECES = [
  ..."and or ! ( ) == != < >= ' 'a' '' true 1.5 0x10 Exists( HasTrailingSlash( , $( $(A) $(AB) @( @(I) %(M) -> %3B".split(
    " ",
  ),
  ..."$([MSBuild]::VersionGreaterThan( $([System.String]::IsNullOrEmpty( $(A.Replace( $(A.Substring( .Trim() -1 `".split(
    " ",
  ),
];

export const targets: Record<string, (random: Random) => Promise<"answered" | "refused">> = {
  async bytes(random) {
    const log = await anyLog(random);
    return openAndAsk(damageBytes(random(5) === 0 ? gzipSync(log) : log, random), random);
  },

  async events(random) {
    const name = random(25) === 0 ? pick(random, SDK_LOGS) : pick(random, [...SMALL_LOGS, "every kind"]);
    const events = await once(`${name} events`, () =>
      eventsOf(name === "every kind" ? everyKind(28).bytes : inflated(name)),
    );
    const damaged = damageEvents(events, random);
    return openAndAsk(random(4) === 0 ? inOldFormat(damaged, pick(random, [9, 13])) : logOf(damaged), random);
  },

  async zip(random) {
    const log = inflated("embedded-files");
    const start = Buffer.from(log).indexOf("PK\x03\x04");
    if (random(2) === 0) {
      // The embedded archive, damaged without changing its length.
      const bytes = log.slice();
      bytes.set(damageBytes(log.subarray(start, -1), random).subarray(0, log.length - start - 1), start);
      return openAndAsk(bytes, random);
    }
    const files = { "a.binlog": gzipSync(log), "a.ProjectImports.zip": log.slice(start, -1) };
    return openAndAsk(damageBytes(zipSync(files, { mtime: "2026-01-01" }), random), random);
  },

  async query(random) {
    const viewer = await once("viewer", async () => {
      const opened = new Viewer(nodeHost);
      await opened.open(inputOf(inflated("critical-path")));
      return opened;
    });
    const summary = (await viewer.search.run(jumble(QUERY_PIECES, random)))!;
    viewer.search.rows(0, 20, true);
    return summary.problems.some((problem) => problem.isError) ? "refused" : "answered";
  },

  async condition(random) {
    const values = { property: (name) => (name.length % 2 ? "1.0" : undefined), items: () => ["a", "b"] };
    const text =
      random(2) === 0
        ? jumble(CONDITION_PIECES, random)
        : `'${jumble(
            CONDITION_PIECES.filter((piece) => !piece.includes("'")),
            random,
          )}' == ''`;
    explainWith(text, values, true);
    explainRecorded(text, jumble(CONDITION_PIECES, random));
    return parseCondition(text) ? "answered" : "refused";
  },

  async nrbf(random) {
    const names = once("payloads", () =>
      readdirSync("fixtures/nrbf")
        .filter((name) => /^(?!deep).*\.nrbf$/.test(name))
        .toSorted(),
    );
    try {
      decode(damageBytes(new Uint8Array(readFileSync(`fixtures/nrbf/${pick(random, names)}`)), random));
      return "answered";
    } catch (error) {
      if (error instanceof NrbfError) return "refused";
      throw error;
    }
  },
};
