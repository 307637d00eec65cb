/** The log or sidecar that a program hands over. A stream is the library's from then on, to read and to close. */

import {
  blobSource,
  bytesSource,
  streamSource,
  type ByteSource,
  type Chunks,
} from "../format/byte-source.ts";

/** A log, compressed or not, or a zip that holds one. A Node stream is an async iterable. */
export type LogSource =
  Blob | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

interface Puller {
  next(): Promise<IteratorResult<Uint8Array, unknown>>;
  close(): Promise<unknown> | undefined;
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

/** Undefined for what is no stream. */
function pullerOf(source: LogSource): Puller | undefined {
  if (source instanceof ReadableStream) {
    // Unlike an iterator, a reader can be cancelled while it waits for data.
    const reader = source.getReader();
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  if (typeof source !== "object" || source === null || !(Symbol.asyncIterator in source)) return undefined;
  const iterator = source[Symbol.asyncIterator]();
  // Until a Node stream is asked for a chunk, its error ends the process and its iterator cannot close it.
  const asked = "pipe" in source ? [iterator.next()] : [];
  asked[0]?.catch(() => {});
  return { next: () => asked.pop() ?? iterator.next(), close: () => iterator.return?.() };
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

/** Make it before the first wait, and close it however the read ends. */
export class GivenSource {
  /** Undefined for a stream. */
  readonly seekable: ByteSource | undefined;
  readonly #puller: Puller | undefined;
  readonly #signal: AbortSignal | undefined;

  constructor(source: LogSource, signal: AbortSignal | undefined) {
    this.seekable = seekableSourceOf(source);
    this.#puller = pullerOf(source);
    this.#signal = signal;
  }

  /** A stream's chunks. The signal ends them at any moment, even in a wait for data. */
  async *chunks(): Chunks {
    const puller = this.#puller;
    if (!puller) {
      throw new TypeError(
        "A log must be given as a Blob, bytes or a stream. To read a path, pass a stream of it.",
      );
    }
    const next = () => unlessAborted(puller.next(), this.#signal);
    for (let chunk = await next(); !chunk.done; chunk = await next()) yield plain(chunk.value);
  }

  /** Bytes that can be read again. A stream is kept in memory for that. */
  async bytes(): Promise<ByteSource> {
    if (this.seekable) return this.seekable;
    const source = streamSource(this.chunks());
    // A stream that fails at once throws its own error here. A zip's reader would take it for an empty file.
    await source.read(0, 1);
    return source;
  }

  close(): void {
    this.#puller?.close()?.catch(() => {});
  }
}
