/** The zips of source files, embedded or beside the log. */

import { chunksOf, sizeOf, type ByteSource, type Chunks } from "../format/byte-source.ts";
import { ByteWriter } from "../format/byte-writer.ts";
import { readZipDirectory, type ZipEntry } from "../format/container/zip-directory.ts";
import { readEntry } from "../format/container/zip-entry.ts";
import { copiedEntry, entryOfBytes, writeZip, type NewEntry } from "../format/container/zip-writer.ts";
import { BinlogError } from "../format/errors.ts";
import { Wire } from "../format/layouts.ts";
import type { Work } from "./work.ts";

export interface ArchivedFile {
  /** The entry's name, which is not quite the path. */
  name: string;
  bytes: Uint8Array;
}

export interface ArchiveEdit {
  /** Files that are not wanted are not even inflated. */
  wants?(name: string): boolean;
  /** Null leaves the file out. Giving the same `bytes` back spares compressing them again. */
  replace?(file: ArchivedFile): ArchivedFile | null | Promise<ArchivedFile | null>;
}

const MAX_EMBEDDED_BYTES = 2 ** 31 - 1;

export async function* archiveRecord(archive: ByteSource): Chunks {
  const size = await sizeOf(archive);
  if (size > MAX_EMBEDDED_BYTES) throw new BinlogError("A log cannot embed more than 2 GiB of source files.");
  const prefix = new ByteWriter();
  prefix.int(Wire.archive);
  prefix.int(size);
  yield prefix.written;
  yield* chunksOf(archive);
}

/** Each file that can be read. The others become notices. */
export async function* filesOf(
  archives: ByteSource[],
  work: Work,
  wants: ArchiveEdit["wants"] = () => true,
): AsyncIterable<ArchivedFile & { source: ByteSource; entry: ZipEntry }> {
  // No native streams: in Chromium, thousands of them leave 200 MB of garbage on top of the open log.
  const { inflateEntry } = work.platform;
  for (const source of archives) {
    const { entries, isDamaged } = await readZipDirectory(source);
    if (isDamaged && source.size) {
      work.notices.add("An archive of source files is damaged. The files that are whole were read.");
    }
    for (const [index, entry] of entries.entries()) {
      if (!wants(entry.name)) continue;
      work.share = index / entries.length;
      await work.breathe();
      const bytes = await readEntry(source, entry, { inflateEntry }).catch((error: unknown) => {
        if (!(error instanceof BinlogError)) throw error;
        work.notices.add(`A source file was left out: ${error.message}`);
      });
      if (bytes) yield { name: entry.name, bytes, source, entry };
    }
  }
}

/** One new zip of the files. Nothing else of the old ones is kept: no comments, extra fields or times. */
export function rebuildArchive(
  archives: ByteSource[],
  work: Work,
  edit: ArchiveEdit = {},
): Promise<ByteSource> {
  async function* entries(): AsyncIterable<NewEntry> {
    const names = new Set<string>();
    for await (const { source, entry, ...file } of filesOf(archives, work, edit.wants)) {
      const replaced = edit.replace ? await edit.replace(file) : file;
      if (!replaced || names.has(replaced.name)) continue;
      const { name, bytes } = replaced;
      names.add(name);
      const copy = bytes === file.bytes ? await copiedEntry(source, entry) : undefined;
      yield copy ? { ...copy, name } : entryOfBytes(name, bytes);
    }
  }
  return work.spool(writeZip(entries()));
}
