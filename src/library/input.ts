import { openForOnePass } from "../format/container/one-pass.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { BinlogError } from "../format/errors.ts";
import { openSingleLog } from "../format/read-events.ts";
import { GivenSource, type LogSource } from "./given-source.ts";
import { host } from "./host.ts";

export interface Header {
  version: number;
  /** The oldest format whose readers can still read this log, if they skip what they do not know. */
  minimumReaderVersion: number;
}

export interface InputOptions {
  signal?: AbortSignal;
  /** Which log to take from a zip that holds several. */
  entry?: string;
  /** Hears the header before anything else is read. */
  onHeader?(header: Header): void;
  /** Hears that the log is cut off or damaged, after all that could be read. Without it, that is thrown. */
  onDamage?(message: string): void;
}

/** Reads the log once, and lets go of the streams however that ends. */
export function readOnce<T>(
  source: LogSource,
  { signal, entry, onHeader }: InputOptions,
  read: (log: OpenedLog) => AsyncIterable<T>,
  sidecar?: GivenSource,
): AsyncGenerator<T, void, void> {
  // Not in the generator, which the caller may start much later.
  const given = new GivenSource(source, signal);
  async function* values() {
    try {
      signal?.throwIfAborted();
      const log = await openGiven(given, entry);
      const { version, minimumReaderVersion } = log.header;
      onHeader?.({ version, minimumReaderVersion });
      for await (const value of read(log)) {
        signal?.throwIfAborted();
        yield value;
      }
    } finally {
      given.close();
      sidecar?.close();
    }
  }
  return values();
}

function openGiven(given: GivenSource, entry: string | undefined): Promise<OpenedLog> {
  const options = { inflate: host.inflate, entry };
  if (given.seekable) return openSingleLog({ name: "log", source: given.seekable }, options);
  return openForOnePass(given.chunks(), options);
}

export function reportDamage(notices: Set<string>, { onDamage }: InputOptions): void {
  if (notices.size === 0) return;
  const message = [...notices].join(" ");
  if (!onDamage) throw new BinlogError(message);
  onDamage(message);
}
