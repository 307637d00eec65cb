/** The package's public API. Everything here is a promise: docs/library.md describes it. */

export type { Header as LogHeader } from "./input.ts";
export { BinlogError } from "../format/errors.ts";
export type { EventKind, EventOf, LogEvent } from "../format/layouts.ts";
export { messageOf } from "../format/messages/message-text.ts";
export type { LogSource } from "./given-source.ts";
export type { InputOptions } from "./input.ts";
export { openLog, type Log, type OpenLogOptions } from "./open-log.ts";
export { readEvents, type ReadError, type ReadOptions } from "./read-events.ts";
export { readRecords, type RawRecord } from "./read-records.ts";
export { rewriteLog, writeLog, type RewriteOptions, type SourceFile, type WriteOptions } from "./write.ts";
