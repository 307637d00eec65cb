import { chunksOf, type Chunks } from "../format/byte-source.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { entryNameOf, entryOfBytes, writeZip } from "../format/container/zip-writer.ts";
import { FRAMED_VERSION, NEWEST_VERSION, Wire, type LogEvent } from "../format/layouts.ts";
import { pathOfEntry } from "../format/paths.ts";
import { LogWriter } from "../format/writer.ts";
import { archiveRecord, type ArchivedFile } from "../rewrite/archives.ts";
import { FILE_PLACEMENTS, REPLAY_MODES, type FilePlacement, type ReplayMode } from "../rewrite/choices.ts";
import { rewriteLog as rewrite } from "../rewrite/rewrite.ts";
import { Work } from "../rewrite/work.ts";
import { GivenSource, type LogSource } from "./given-source.ts";
import { host } from "./host.ts";
import { readOnce, reportDamage, type InputOptions } from "./input.ts";

export interface SourceFile {
  /** As it was on the build machine. */
  path: string;
  content: Uint8Array;
}

export interface WriteOptions {
  /** The format, from 1 to the newest, which is the default. Fields that it lacks are left out. */
  version?: number;
  /** The files to embed. */
  files?: Iterable<SourceFile> | AsyncIterable<SourceFile>;
  signal?: AbortSignal;
}

export interface RewriteOptions extends InputOptions {
  /** Raw copies each event, and needs format 18. Structured decodes and encodes it. By default raw, if it can be. */
  mode?: ReplayMode;
  /** Where the source files go: where they were (the default), nowhere, into the log, or to `onSidecar`. */
  files?: FilePlacement;
  /** The .ProjectImports.zip that lies beside the log. */
  sidecar?: LogSource;
  /** Gets the zip to put beside the new log, after the log's last chunk. */
  onSidecar?(zip: AsyncIterable<Uint8Array>): void | Promise<void>;
  /** Sees each text of the log but the empty one, and gives the text to write. */
  replaceString?(text: string): string;
  /** Sees each source file, and gives the file to write, or null for none. */
  replaceFile?(file: SourceFile): SourceFile | null | Promise<SourceFile | null>;
}

const CHUNK_BYTES = 1 << 18;

/** A compressed log of these events, in chunks. */
export async function* writeLog(
  events: Iterable<LogEvent> | AsyncIterable<LogEvent>,
  { version = NEWEST_VERSION, files, signal }: WriteOptions = {},
): AsyncGenerator<Uint8Array, void, void> {
  if (!Number.isInteger(version) || version < 1 || version > NEWEST_VERSION) {
    throw new RangeError(`The format must be from 1 to ${NEWEST_VERSION}, not ${version}.`);
  }
  const work = new Work(host, signal);
  async function* entries(all: NonNullable<typeof files>) {
    for await (const file of all) {
      assertFile(file, "Each of files must be");
      yield entryOfBytes(entryNameOf(file.path), file.content);
    }
  }
  async function* inflated(): Chunks {
    const writer = new LogWriter(version, FRAMED_VERSION);
    for await (const event of events) {
      signal?.throwIfAborted();
      writer.write(event);
      if (writer.pendingBytes >= CHUNK_BYTES) yield writer.take();
    }
    yield writer.take();
    if (files) yield* archiveRecord(await work.spool(writeZip(entries(files))));
    yield Uint8Array.of(Wire.endOfFile);
  }
  try {
    yield* work.deflate(inflated());
  } finally {
    work.close();
  }
}

/** A compressed copy of a log in its own format, in chunks. Unknown records and fields pass through. */
export function rewriteLog(
  source: LogSource,
  options: RewriteOptions = {},
): AsyncGenerator<Uint8Array, void, void> {
  const { mode, files, replaceString, replaceFile, onSidecar, signal } = options;
  assertChoice("mode", mode, REPLAY_MODES);
  assertChoice("files", files, FILE_PLACEMENTS);
  if (files === "sidecar" && !onSidecar) throw new TypeError('files: "sidecar" needs onSidecar.');
  const givenSidecar = options.sidecar && new GivenSource(options.sidecar, signal);
  async function* rewritten(log: OpenedLog) {
    const work = new Work(host, signal);
    try {
      const rewriting = await rewrite(log, work, {
        mode,
        files,
        sidecar: await givenSidecar?.bytes(),
        replaceString: replaceString && ((text) => replaceText(text, replaceString)),
        replaceFile: replaceFile && ((file) => replaceEntry(file, replaceFile)),
      });
      yield* rewriting.chunks;
      const sidecar = onSidecar && (await rewriting.sidecar());
      if (sidecar) await onSidecar(chunksOf(sidecar));
      reportDamage(work.notices, options);
    } finally {
      work.close();
    }
  }
  return readOnce(source, options, rewritten, givenSidecar);
}

/** Plain JavaScript has no compiler to catch these mistakes, and each would write a wrong log without a word. */
function assertChoice(option: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new TypeError(`${option} must be one of ${choices.join(", ")}, not ${value}.`);
}

function assertFile(file: SourceFile | undefined, lead: string): void {
  if (typeof file?.path === "string" && ArrayBuffer.isView(file.content)) return;
  throw new TypeError(`${lead} { path, content }, with the content as a Uint8Array.`);
}

function replaceText(text: string, replace: (text: string) => string): string {
  const replaced = replace(text);
  if (typeof replaced === "string") return replaced;
  throw new TypeError("replaceString must give a string, also where it changes nothing. It cannot be async.");
}

async function replaceEntry(
  { name, bytes }: ArchivedFile,
  replace: NonNullable<RewriteOptions["replaceFile"]>,
): Promise<ArchivedFile | null> {
  const path = pathOfEntry(name);
  // A copy, or a change made in place would go unnoticed.
  const file = await replace({ path, content: bytes.slice() });
  if (file === null) return null;
  assertFile(file, "replaceFile must give null or");
  const isSame = file.content.length === bytes.length && bytes.every((byte, i) => byte === file.content[i]);
  return { name: file.path === path ? name : entryNameOf(file.path), bytes: isSame ? bytes : file.content };
}
