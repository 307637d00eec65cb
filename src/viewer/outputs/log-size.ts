import { SizeCounter, tallyIn, type OwnerTally, type Tally } from "../../analysis/size/size-counter.ts";
import { utf8 } from "../../format/byte-reader.ts";
import { FIRST_INDEX } from "../../format/id-runs.ts";
import { scanLog } from "../../format/scan-log.ts";
import { Scanner } from "../../format/scanner.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag } from "../../model/roles.ts";
import type { Session } from "../session.ts";
import { oneLine } from "../tree/lines.ts";
import type { LogSize, SizeRow } from "../types/outputs.ts";
import { pacer } from "../pacer.ts";

const MOST_ROWS = 100;
const WORDING_BYTES = 120;

export async function measureLog(session: Session): Promise<LogSize> {
  const { log } = session;
  let counter = await countBytes(session, false);
  if (!counter.isInStep) counter = await countBytes(session, true);
  const kinds = counter.kinds().map(([name, tally]) => rowOf(log, name, tally));
  const tasks = [...counter.owners].filter(([name]) => name);
  return {
    formatVersion: log.formatVersion,
    fileBytes: session.input.source.size ?? null,
    bytes: kinds.reduce((sum, kind) => sum + kind.bytes, 0),
    records: kinds.reduce((sum, kind) => sum + kind.count, 0),
    kinds: largestFirst(kinds),
    tasks: largestFirst(tasks.map(([name, tally]) => rowOf(log, log.strings.text(name), tally))),
    parameters: largestParts(log, counter, (owner) => byName(log, owner.lists)),
    messages: largestParts(log, counter, (owner) => byWording(log, owner.messages)),
    files: counter.archives.count > 0 ? await largestFiles(session) : [],
    strings: longestStrings(log),
  };
}

/** Reads the log again, since only the records that have nodes are indexed. */
async function countBytes(session: Session, checksEvents: boolean): Promise<SizeCounter> {
  const { log, container, host } = session;
  const counter = new SizeCounter(log, container.header, checksEvents);
  const scanner = new Scanner(container.header, counter.tables, counter);
  const pauseIfDue = pacer(host);
  const inflated = session.inflated();
  if (!inflated) {
    // Loading has told of any damage already.
    for await (const _ of scanLog(container, scanner, () => {}, host.discard)) await pauseIfDue();
    return counter;
  }
  for (const chunk of inflated) {
    scanner.push(chunk);
    await pauseIfDue();
  }
  scanner.finish();
  return counter;
}

function largestFirst<Row extends { bytes: number }>(rows: Row[]): Row[] {
  return rows.sort((a, b) => b.bytes - a.bytes).slice(0, MOST_ROWS);
}

function rowOf(log: BuildLog, name: string, { bytes, count, largest, largestNode }: Tally): SizeRow {
  return { name, bytes, count, largest, id: largestNode ? idOfNode(log, largestNode) : null };
}

function largestParts(
  log: BuildLog,
  counter: SizeCounter,
  partsOf: (owner: OwnerTally) => [string, Tally][],
): SizeRow[] {
  const parts = [...counter.owners].flatMap(([task, owner]) =>
    partsOf(owner).map(([name, tally]) => ({ task, name, tally, bytes: tally.bytes })),
  );
  return largestFirst(parts).map(({ task, name, tally }) => ({
    ...rowOf(log, name, tally),
    task: log.strings.text(task),
  }));
}

function byName(log: BuildLog, tallies: Map<StringId, Tally>): [string, Tally][] {
  return [...tallies].map(([name, tally]) => [oneLine(log.strings.text(name)), tally]);
}

function byWording(log: BuildLog, tallies: Map<StringId, Tally>): [string, Tally][] {
  const merged = new Map<string, Tally>();
  for (const [stored, { bytes, largestNode, count, largest }] of tallies)
    tallyIn(merged, wordingOf(log, stored, largestNode)).add(bytes, largestNode, count, largest);
  return [...merged];
}

/** A template as it is, and finished text up to where its particulars start. */
function wordingOf(log: BuildLog, stored: StringId, sample: NodeId): string {
  if (!stored) return "(events that store no text)";
  if (log.nodes.has(sample, Flag.hasArguments)) return oneLine(log.strings.text(stored).trimStart());
  const start = utf8.decode(log.strings.bytes(stored).subarray(0, WORDING_BYTES)).trimStart();
  const end = start.search(/["'“„«/\\\d\r\n\ufffd]/);
  if (end === 0) return "(messages that start with a path, a number or a quote)";
  return end < 0 ? start : `${start.slice(0, end)}…`;
}

async function largestFiles({ files, container }: Session): Promise<LogSize["files"]> {
  const own = (await files.list()).filter((file) => file.source !== container.sidecar);
  return largestFirst(
    own.map(({ path, entry }) => ({ path, bytes: entry.compressedSize, size: entry.size })),
  );
}

function longestStrings({ strings }: BuildLog): LogSize["strings"] {
  let longest: { id: StringId; bytes: number }[] = [];
  let shortestKept = 0;
  for (let id = FIRST_INDEX as StringId; id < strings.limit; id++) {
    const bytes = strings.byteLength(id);
    if (bytes <= shortestKept || longest.push({ id, bytes }) < 2 * MOST_ROWS) continue;
    longest = largestFirst(longest);
    shortestKept = longest[MOST_ROWS - 1].bytes;
  }
  return largestFirst(longest).map(({ id, bytes }) => ({ text: oneLine(strings.text(id)), bytes }));
}
