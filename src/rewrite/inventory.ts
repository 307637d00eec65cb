/** The first pass of redaction: everything in a log that could be secret, and all that could not be looked at. */

import { SecretCollector, type Secret } from "../analysis/secrets/collector.ts";
import { createDetect } from "../analysis/secrets/detect.ts";
import type { SecretKind } from "../analysis/secrets/detection.ts";
import type { ByteSource } from "../format/byte-source.ts";
import { TABLES_VERSION } from "../format/codecs.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { EventChecker } from "../format/event-checker.ts";
import { FIRST_INDEX } from "../format/id-runs.ts";
import { NEWEST_VERSION, type LogEvent } from "../format/layouts.ts";
import { pathOfEntry } from "../format/paths.ts";
import { Scanner, type RecordSink } from "../format/scanner.ts";
import type { StringId, Tables } from "../format/tables.ts";
import { decodeText, type DecodedText } from "../format/text-file.ts";
import { readHeader } from "../format/header.ts";
import { LogWriter } from "../format/writer.ts";
import { filesOf } from "./archives.ts";
import type { Spool } from "./spool.ts";
import type { Work } from "./work.ts";

export interface Rules {
  /** The user's own texts and regular expressions. */
  secrets?: string[];
  patterns?: string[];
  /** The kinds to leave in the log. They are found all the same, so that no report shows them. */
  keep?: SecretKind[];
}

export interface Inventory {
  secrets: Secret[];
  /** Whether some records or fields could not be decoded. */
  hasUnknownRecords: boolean;
  /** The entry names of the files that are not text. */
  binaryFiles: Set<string>;
  /** Goes over every distinct text of the log, and the path and the content of each file. */
  eachText(visit: (text: string, file?: string) => void): Promise<void>;
}

const STRINGS_PER_BREATH = 512;

/** A NUL in decoded text means that part of the file is in some other encoding. */
export function inspectableText(bytes: Uint8Array): DecodedText | undefined {
  const decoded = decodeText(bytes);
  return decoded?.text.includes("\0") ? undefined : decoded;
}

export async function takeInventory(
  log: OpenedLog,
  sidecars: ByteSource[],
  rules: Rules,
  work: Work,
): Promise<Inventory> {
  const tables = work.newTables({ isReadInOrder: true });
  const { patterns, secrets = [] } = rules;
  const collector = new SecretCollector(tables, createDetect([], patterns));
  secrets.forEach((text, index) => text && collector.add("custom", `Your text ${index + 1}`, text));
  const { archives, hasUnknownRecords } = await readRecords(log, tables, collector, work);

  const binaryFiles = new Set<string>();
  async function eachFile(visit: (text: string, file: string) => void): Promise<void> {
    for (const name of binaryFiles) visit(pathOfEntry(name), pathOfEntry(name));
    for await (const { name, bytes } of filesOf(
      [...archives, ...sidecars],
      work,
      (name) => !binaryFiles.has(name),
    )) {
      const path = pathOfEntry(name);
      const decoded = inspectableText(bytes);
      visit(path, path);
      if (decoded) visit(decoded.text, path);
      else binaryFiles.add(name);
    }
  }
  await eachFile((text) => collector.text(text));

  async function eachText(visit: (text: string, file?: string) => void): Promise<void> {
    const { strings } = tables;
    for (let id = FIRST_INDEX; id < strings.limit; id++) {
      visit(strings.text(id as StringId));
      if (id % STRINGS_PER_BREATH !== 0) continue;
      work.share = id / strings.limit;
      await work.breathe();
    }
    await eachFile(visit);
  }
  return { secrets: collector.found, hasUnknownRecords, binaryFiles, eachText };
}

async function readRecords(log: OpenedLog, tables: Tables, collector: SecretCollector, work: Work) {
  const { version } = log.header;
  const archives: Spool[] = [];
  const checker = new EventChecker(version, tables);
  let hasEvents = false;
  const sink: RecordSink = {
    string: (bytes, start, end) => tables.strings.add(bytes, start, end),
    list: (bytes, start, end) => tables.lists.add(bytes, start, end),
    event(wire, bytes, start, end) {
      hasEvents = true;
      if (!checker.accepts(wire, bytes, start, end)) return;
      if (addToTables) {
        const event = checker.view.decode();
        addToTables(event);
        collector.event(event);
      } else {
        collector.catchUp();
        collector.record(checker.view);
      }
    },
    archiveStart: () => archives.push(work.newSpool()),
    archiveBytes: (bytes) => archives.at(-1)!.append(bytes),
  };
  const addToTables = version < TABLES_VERSION ? tableFiller(tables, sink) : undefined;
  for await (const _ of work.scan(log, new Scanner(log.header, tables, sink), () => hasEvents))
    collector.catchUp();
  const skipped = checker.notices().filter((notice) => notice.startsWith("Skipped"));
  for (const notice of skipped) work.notices.add(`${notice} What cannot be inspected is left out.`);
  return { archives, hasUnknownRecords: skipped.length > 0 };
}

/** The oldest formats have no tables. Writing their events in the newest one makes them. */
function tableFiller(tables: Tables, sink: RecordSink): (event: LogEvent) => void {
  const writer = new LogWriter(NEWEST_VERSION);
  const header = writer.take();
  const scanner = new Scanner(readHeader(header)!, tables, { ...sink, event() {} });
  scanner.push(header);
  return (event) => {
    writer.write(event);
    scanner.push(writer.take());
  };
}
