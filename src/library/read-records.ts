import { concat } from "../format/byte-source.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { Wire } from "../format/layouts.ts";
import { inSmallChunks } from "../format/read-events.ts";
import { Scanner } from "../format/scanner.ts";
import { Tables } from "../format/tables.ts";
import { assertFramed } from "../rewrite/rewrite.ts";
import { Work } from "../rewrite/work.ts";
import type { LogSource } from "./given-source.ts";
import { host } from "./host.ts";
import { readOnce, reportDamage, type InputOptions } from "./input.ts";

export interface RawRecord {
  /** 24 for a string, 23 for a name-value list, 17 for the zip of source files, and otherwise an event. */
  kind: number;
  /** The body, without the kind and the length. It is the caller's to keep. */
  bytes: Uint8Array;
}

/** Every record but the end marker, undecoded. The log must have format 18 or later. */
export function readRecords(
  source: LogSource,
  options: InputOptions = {},
): AsyncGenerator<RawRecord, void, void> {
  return readOnce(source, options, (log) => recordsOf(log, options));
}

async function* recordsOf(log: OpenedLog, options: InputOptions): AsyncIterable<RawRecord> {
  assertFramed(log.header.version);
  const pending: RawRecord[] = [];
  let archive = { pieces: [] as Uint8Array[], missing: 0 };
  let hasRecords = false;
  function add(kind: number, bytes: Uint8Array): void {
    hasRecords = true;
    pending.push({ kind, bytes });
  }
  function addToArchive(bytes: Uint8Array): void {
    archive.pieces.push(bytes.slice());
    archive.missing -= bytes.length;
    if (archive.missing === 0) add(Wire.archive, concat(archive.pieces.splice(0)));
  }
  const scanner = new Scanner(log.header, new Tables(), {
    string: (bytes, start, end) => add(Wire.string, bytes.slice(start, end)),
    list: (bytes, start, end) => add(Wire.list, bytes.slice(start, end)),
    event: (wire, bytes, start, end) => add(wire, bytes.slice(start, end)),
    archiveStart(length) {
      archive = { pieces: [], missing: length };
      if (length === 0) addToArchive(new Uint8Array(0));
    },
    archiveBytes: addToArchive,
  });
  const work = new Work(host, options.signal);
  for await (const _ of work.scan(inSmallChunks(log), scanner, () => hasRecords)) yield* pending.splice(0);
  reportDamage(work.notices, options);
}
