import {
  openContainer,
  type ContainerOptions,
  type LogInput,
  type OpenedLog,
} from "./container/open-container.ts";
import { BinlogError } from "./errors.ts";
import { EventChecker } from "./event-checker.ts";
import type { LogEvent } from "./layouts.ts";
import { noEventsError, scanLog } from "./scan-log.ts";
import { Scanner } from "./scanner.ts";
import { Tables } from "./tables.ts";

const BATCH_BYTES = 1 << 14;

export interface ReadOptions extends ContainerOptions {
  /** Hears of everything that was skipped, cut or damaged. */
  onNotice(text: string): void;
}

/** Opens the one log in the input. Where a zip leaves a choice, the error lists it. */
export async function openSingleLog(input: LogInput, options: ContainerOptions): Promise<OpenedLog> {
  const log = await openContainer(input, options);
  if (log.kind === "log") return log;
  throw noChoiceError(log.entries);
}

export function noChoiceError(entries: { name: string }[]): BinlogError {
  const names = entries.map((entry) => entry.name).join(", ");
  return new BinlogError(`This zip holds several logs. Choose one: ${names}`);
}

/** Decoded events can be a thousand times the size of their records, so few are held at a time. */
export function inSmallChunks(log: OpenedLog): OpenedLog {
  return {
    ...log,
    async *open() {
      for await (const chunk of log.open()) {
        for (let at = 0; at < chunk.length; at += BATCH_BYTES) yield chunk.subarray(at, at + BATCH_BYTES);
      }
    },
  };
}

/** Every event in file order, in batches. Only the string and list tables stay in memory. */
export async function* readEvents(input: LogInput, options: ReadOptions): AsyncIterable<LogEvent[]> {
  const log = await openSingleLog(input, options);
  const tables = new Tables();
  const checker = new EventChecker(log.header.version, tables);
  const events: LogEvent[] = [];
  const scanner = new Scanner(log.header, tables, {
    string: (bytes, start, end) => tables.strings.add(bytes, start, end),
    list: (bytes, start, end) => tables.lists.add(bytes, start, end),
    event(wire, bytes, start, end) {
      if (checker.accepts(wire, bytes, start, end)) events.push(checker.view.decode());
    },
    archiveStart() {},
    archiveBytes() {},
  });
  const notices: string[] = [];
  let isEmpty = true;
  for await (const _ of scanLog(inSmallChunks(log), scanner, (notice) => notices.push(notice))) {
    if (events.length === 0) continue;
    isEmpty = false;
    yield events.splice(0);
  }
  if (isEmpty && scanner.state !== "ended") throw noEventsError(notices);
  for (const notice of [...notices, ...checker.notices()]) options.onNotice(notice);
}
