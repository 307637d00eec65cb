import type { ByteSource } from "../format/byte-source.ts";
import type { Deflater, Inflater } from "../format/container/gzip.ts";
import type { EntryInflater } from "../format/container/zip-entry.ts";
import type { SpillFile } from "../format/pages.ts";
import type { MirrorFileFactory } from "../model/mirror.ts";

/** What the engine needs from the place where it runs. It touches neither the DOM nor Node itself. */
export interface Host {
  /** The native gzip inflater. It may fail on anything unusual; a portable one then takes over. */
  inflate: Inflater;
  /** Told of chunks that nothing will read again. It may free those that came from `inflate` or `deflate`. */
  discard?(chunk: Uint8Array): void;
  /** The native inflater for small embedded files. Browsers have none that answers at once. */
  inflateEntry?: EntryInflater;
  /** The native gzip encoder. Without it a slower, portable one is used. */
  deflate?: Deflater;
  /** Resolves after the event loop has had a turn, so that queries and cancellations get through. */
  pause(): Promise<void>;
  /** A temporary file for pages past the memory budget. Without it they stay in memory. */
  createSpillFile?(): Promise<SpillFile | undefined>;
  /** A temporary file that `inflate` fills on another thread. It takes most of the work off the one above. */
  createMirrorFile?: MirrorFileFactory;
  /** For a host in which a Blob cannot always be read directly. */
  sourceOfBlob?(blob: Blob): ByteSource;
  /** How many bytes of records stay in memory before the rest go to that file. */
  memoryBudgetBytes?: number;
}
