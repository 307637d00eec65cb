/** What is fuzzed. A target runs one seeded case, and throws if the outcome is anything but an answer or a clear error. */

import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { explainRecorded, explainWith } from "../../src/analysis/conditions/explain.ts";
import { parseCondition } from "../../src/analysis/conditions/parse.ts";
import { readPayloadFile } from "../../src/analysis/payloads/payload-file.ts";
import { nodeHost } from "../../src/cli/host.ts";
import { payloadJson } from "../../src/cli/payload-json.ts";
import { payloadText } from "../../src/cli/payload-text.ts";
import { bytesSource } from "../../src/format/byte-source.ts";
import { readZipDirectory } from "../../src/format/container/zip-directory.ts";
import { readEntry } from "../../src/format/container/zip-entry.ts";
import { BinlogError } from "../../src/format/errors.ts";
import { messageOf } from "../../src/format/messages/message-text.ts";
import { readEvents } from "../../src/format/read-events.ts";
import { decode, NrbfError } from "../../src/nrbf/index.ts";
import { compareLogs } from "../../src/viewer/compare/compare-logs.ts";
import { Viewer } from "../../src/viewer/viewer.ts";
import { everyKind, VERSIONS } from "../support/every-kind.ts";
import { payloadFixture } from "../support/payloads.ts";
import { logOf } from "../support/tree.ts";
import { unclosedZip } from "../support/unclosed-zip.ts";
import { webHost } from "../support/web-host.ts";
import { askEverything } from "./ask-everything.ts";
import { damageBytes, damageEvents, jumble, pick, type Random } from "./mutate.ts";

const SMALL_LOGS = [
  "critical-path",
  "failed-without-error",
  "secrets",
  "embedded-files",
  "malformed-project",
  "outputs/unrenewed",
  "dependencies/misspelt",
  "history/order",
  "history/patterns",
  "history/definitions",
];
const SDK_LOGS = ["lang-de", "conflict-v28", "cycle"];
const OLD_LOGS = ["history/listed-late", "sdks/sdk-2.1", "sdks/sdk-5.0", "sdks/sdk-6.0", "sdks/sdk-7.0"];

type Outcome = "answered" | "refused";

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

function intactViewer(name: string): Promise<Viewer> {
  return once(`${name} viewer`, async () => {
    const viewer = new Viewer(nodeHost);
    await viewer.open(inputOf(inflated(name)));
    return viewer;
  });
}

async function openAndAsk(bytes: Uint8Array, random: Random, intact?: Viewer): Promise<Outcome> {
  const viewer = new Viewer(nodeHost);
  try {
    const result = await viewer.open(inputOf(bytes)).catch((error) => {
      if (!(error instanceof BinlogError)) throw error;
    });
    if (result?.kind !== "opened") return "refused";
    if (!result.status.complete && result.status.notices.length === 0)
      throw new Error("A partial log has no notice.");
    await askEverything(viewer, random);
    if (intact) await compareLogs(intact, viewer);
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

const SECRET_PIECES = [
  ..."Password= token: --password ApiKeys= <Secret> </Secret> $(Pwd)= ?sig= Bearer login -p Cookie: a= https://u:".split(
    " ",
  ),
  ...String.raw`/home/ C:\Users\ @x.test hunter22 a1b2c3d4e5 abc12 al dev true é ; : = , " ' \" \ / & < > &quot; %3D %3B`.split(
    " ",
  ),
  " ",
  "\n",
];

export const targets: Record<string, (random: Random) => Promise<Outcome>> = {
  async bytes(random) {
    const log = await anyLog(random);
    return openAndAsk(damageBytes(random(5) === 0 ? gzipSync(log) : log, random), random);
  },

  async old(random) {
    const name = pick(random, OLD_LOGS);
    return openAndAsk(damageBytes(inflated(name), random), random, await intactViewer(name));
  },

  async events(random) {
    const name = random(25) === 0 ? pick(random, SDK_LOGS) : pick(random, [...SMALL_LOGS, "every kind"]);
    const events = await once(`${name} events`, () =>
      eventsOf(name === "every kind" ? everyKind(28).bytes : inflated(name)),
    );
    const damaged = damageEvents(events, random);
    const bytes = random(4) === 0 ? inOldFormat(damaged, pick(random, [9, 13])) : logOf(damaged);
    return openAndAsk(bytes, random, name === "every kind" ? undefined : await intactViewer(name));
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
    const zip =
      random(2) === 0 ? zipSync(files, { mtime: "2026-01-01" }) : unclosedZip(files, random(2) === 0);
    return openAndAsk(damageBytes(zip, random), random);
  },

  /** A file large enough for the native inflater comes back exactly, or not at all. */
  async entries(random) {
    const file = inflated("demo-clean").subarray(0, pick(random, [20_000, 400_000]));
    const zip = once(`zip of ${file.length}`, () => zipSync({ a: file }, { mtime: "2026-01-01" }));
    // Half the cases are in the directory, which holds the sizes and the checksum.
    const intact = zip.subarray(0, pick(random, [0, -70]));
    const source = bytesSource(
      new Uint8Array(Buffer.concat([intact, damageBytes(zip.subarray(intact.length), random)])),
    );
    const [entry] = (await readZipDirectory(source)).entries;
    if (!entry) return "refused";
    const bytes = await readEntry(source, entry, pick(random, [nodeHost, webHost])).catch((error) => {
      if (!(error instanceof BinlogError)) throw error;
    });
    if (!bytes) return "refused";
    if (entry.crc !== undefined && Buffer.compare(bytes, file) !== 0) throw new Error("The file changed.");
    return "answered";
  },

  async query(random) {
    const viewer = await intactViewer("critical-path");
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
      decode(damageBytes(payloadFixture(pick(random, names)), random));
      return "answered";
    } catch (error) {
      if (error instanceof NrbfError) return "refused";
      throw error;
    }
  },

  async resources(random) {
    const intact = payloadFixture(pick(random, ["Form.resx", "Form.resources", "Kinds.resources"]));
    try {
      const file = await readPayloadFile(damageBytes(intact, random));
      Array.from(payloadText(file, false));
      JSON.parse([...payloadJson(file)].join("\n"));
      return "answered";
    } catch (error) {
      if (error instanceof BinlogError) return "refused";
      throw error;
    }
  },

  /** Redaction throws if its own scan of the result finds anything. */
  async secrets(random) {
    const events = Array.from({ length: 30 }, () => ({
      kind: "Message",
      message: jumble(SECRET_PIECES, random),
    }));
    const viewer = new Viewer(nodeHost);
    try {
      await viewer.open(inputOf(logOf(events)));
      await viewer.sharing.preview({});
      await viewer.sharing.redact({});
      return "answered";
    } finally {
      await viewer.close();
    }
  },
};
