import {
  blobSource,
  bytesSource,
  streamSource,
  type ByteSource,
  type Chunks,
} from "../format/byte-source.ts";
import { openForOnePass } from "../format/container/one-pass.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { chunksOfStream } from "../format/container/web-streams.ts";
import { BinlogError } from "../format/errors.ts";
import { openSingleLog } from "../format/read-events.ts";
import { host } from "./host.ts";

/** A log, compressed or not, or a zip that holds one. A Node stream is an async iterable. */
export type LogSource =
  Blob | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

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

/** A Buffer's `slice` does not copy as a Uint8Array's does, so the engine is never handed one. */
function plain(bytes: Uint8Array): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  throw new TypeError("A stream of a log must give bytes, not text.");
}

function seekableSourceOf(source: LogSource): ByteSource | undefined {
  if (source instanceof Blob) return blobSource(source);
  if (source instanceof ArrayBuffer) return bytesSource(new Uint8Array(source));
  return ArrayBuffer.isView(source) ? bytesSource(plain(source)) : undefined;
}

/** A stream that may be abandoned at any moment, even while it waits for data. */
function streamOf(source: LogSource, signal: AbortSignal | undefined): { chunks: Chunks; close(): void } {
  const stream = source instanceof ReadableStream ? chunksOfStream(source) : source;
  if (typeof stream !== "object" || stream === null || !(Symbol.asyncIterator in stream)) {
    throw new TypeError(
      "A log must be given as a Blob, bytes or a stream. To read a path, pass a stream of it.",
    );
  }
  const iterator = stream[Symbol.asyncIterator]();
  async function* chunks(): Chunks {
    const next = () => unlessAborted(iterator.next(), signal);
    for (let chunk = await next(); !chunk.done; chunk = await next()) yield plain(chunk.value);
  }
  return { chunks: chunks(), close: () => void iterator.return?.().catch(() => {}) };
}

function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** Bytes that can be read again. A stream is kept in memory for that. */
export function byteSourceOf(source: LogSource, signal?: AbortSignal): ByteSource {
  return seekableSourceOf(source) ?? streamSource(streamOf(source, signal).chunks);
}

/** Reads the log once, and lets go of a stream however that ends. */
export async function* readOnce<T>(
  source: LogSource,
  { signal, entry, onHeader }: InputOptions,
  read: (log: OpenedLog) => AsyncIterable<T>,
): AsyncGenerator<T, void, void> {
  signal?.throwIfAborted();
  const options = { inflate: host.inflate, entry };
  const seekable = seekableSourceOf(source);
  const stream = seekable ? undefined : streamOf(source, signal);
  try {
    const log = await (seekable
      ? openSingleLog({ name: "log", source: seekable }, options)
      : openForOnePass(stream!.chunks, options));
    const { version, minimumReaderVersion } = log.header;
    onHeader?.({ version, minimumReaderVersion });
    for await (const value of read(log)) {
      signal?.throwIfAborted();
      yield value;
    }
  } finally {
    stream?.close();
  }
}

export function reportDamage(notices: Set<string>, { onDamage }: InputOptions): void {
  if (notices.size === 0) return;
  const message = [...notices].join(" ");
  if (!onDamage) throw new BinlogError(message);
  onDamage(message);
}
