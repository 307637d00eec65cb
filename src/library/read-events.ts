import type { OpenedLog } from "../format/container/open-container.ts";
import { BinlogError, MalformedRecord } from "../format/errors.ts";
import { NEWEST_VERSION, type LogEvent } from "../format/layouts.ts";
import { inSmallChunks } from "../format/read-events.ts";
import { RecordView } from "../format/record-view.ts";
import { Scanner } from "../format/scanner.ts";
import { Tables } from "../format/tables.ts";
import { Work } from "../rewrite/work.ts";
import type { LogSource } from "./given-source.ts";
import { host } from "./host.ts";
import { readOnce, reportDamage, type InputOptions } from "./input.ts";

/** A record that reading can go on after. The types are MSBuild's. */
export interface ReadError {
  readonly type: "UnknownEventType" | "UnknownEventData" | "UnknownFormatOfEventData";
  /** The number of the record's kind in the file. */
  readonly recordKind: number;
  /** Formatted when it is read. */
  readonly message: string;
}

export interface ReadOptions extends InputOptions {
  /** Go on after an event of an unknown kind, or one that cannot be decoded. The event is lost. */
  skipUnknownEvents?: boolean;
  /** Go on after unknown fields at the end of an event. The event is kept. */
  skipUnknownEventParts?: boolean;
  /** Hears of each skip, in its place among the events. Both switches need it. "stop" ends the read. */
  onError?(error: ReadError): "stop" | void;
}

class RecordError implements ReadError {
  readonly type: ReadError["type"];
  readonly recordKind: number;
  readonly #describe: () => string;

  constructor(type: ReadError["type"], recordKind: number, describe: () => string) {
    this.type = type;
    this.recordKind = recordKind;
    this.#describe = describe;
  }

  get message(): string {
    return `A record of kind ${this.recordKind} ${this.#describe()}.`;
  }
}

/** Every event in file order. Only the string and list tables stay in memory. */
export function readEvents(
  source: LogSource,
  options: ReadOptions = {},
): AsyncGenerator<LogEvent, void, void> {
  if ((options.skipUnknownEvents || options.skipUnknownEventParts) && !options.onError) {
    throw new TypeError(
      "Skipping is never silent: skipUnknownEvents and skipUnknownEventParts need onError.",
    );
  }
  return readOnce(source, options, (log) => eventsOf(log, options));
}

async function* eventsOf(log: OpenedLog, options: ReadOptions): AsyncIterable<LogEvent> {
  const { version } = log.header;
  const { skipUnknownEvents, skipUnknownEventParts } = options;
  if (version > NEWEST_VERSION && !skipUnknownEvents && !skipUnknownEventParts) {
    throw new BinlogError(
      `This log has format ${version}, newer than format ${NEWEST_VERSION}, the last that Binlens knows. ` +
        "To read it anyway, set skipUnknownEvents and skipUnknownEventParts.",
    );
  }
  const tables = new Tables();
  const view = new RecordView(version, tables);
  const pending: (LogEvent | RecordError)[] = [];
  let hasEvents = false;
  const scanner = new Scanner(log.header, tables, {
    string: (bytes, start, end) => tables.strings.add(bytes, start, end),
    list: (bytes, start, end) => tables.lists.add(bytes, start, end),
    event(wire, bytes, start, end) {
      hasEvents = true;
      pending.push(...decode(view, wire, bytes, start, end));
    },
    archiveStart() {},
    archiveBytes() {},
  });
  const work = new Work(host, options.signal);
  for await (const _ of work.scan(inSmallChunks(log), scanner, () => hasEvents)) {
    for (const next of pending.splice(0)) {
      if (!(next instanceof RecordError)) yield next;
      else if (!(next.type === "UnknownEventData" ? skipUnknownEventParts : skipUnknownEvents)) {
        throw new BinlogError(next.message, { cause: next });
      } else if (options.onError!(next) === "stop") return;
    }
  }
  reportDamage(work.notices, options);
}

function decode(view: RecordView, wire: number, bytes: Uint8Array, start: number, end: number) {
  if (!view.plans.knows(wire))
    return [new RecordError("UnknownEventType", wire, () => "is not a known event")];
  try {
    const left = end - view.open(wire, bytes, start, end).check();
    if (left === 0) return [view.decode()];
    const describe = () => `ends in ${left} unknown ${left === 1 ? "byte" : "bytes"}`;
    return [new RecordError("UnknownEventData", wire, describe), view.decode()];
  } catch (error) {
    if (!(error instanceof MalformedRecord)) throw error;
    return [new RecordError("UnknownFormatOfEventData", wire, () => `cannot be decoded: ${error.message}`)];
  }
}
