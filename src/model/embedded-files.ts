import type { ByteSource } from "../format/byte-source.ts";
import { readZipDirectory, type ZipDirectory, type ZipEntry } from "../format/container/zip-directory.ts";
import { readEntry, type NativeInflaters } from "../format/container/zip-entry.ts";
import { pathKey, pathOfEntry } from "../format/paths.ts";
import { decodeText } from "../format/text-file.ts";

export interface SourceFile {
  /** As it was on the build machine. */
  path: string;
  entry: ZipEntry;
  source: ByteSource;
}

interface Archive {
  source: ByteSource;
  isSidecar: boolean;
  read?: { size: number | undefined; directory: Promise<ZipDirectory> };
}

const CACHE_BYTES = 32 << 20;

/** The log's source files. A directory is read when first needed, and a file is inflated when asked for. */
export class EmbeddedFiles {
  private readonly archives: Archive[] = [];
  private index:
    { directories: ZipDirectory[]; files: SourceFile[]; byKey: Map<string, SourceFile> } | undefined;
  /** The least recently used first. */
  private readonly cache = new Map<SourceFile, Uint8Array>();
  private cachedBytes = 0;
  private readonly inflaters: NativeInflaters;

  constructor(inflaters: NativeInflaters) {
    this.inflaters = inflaters;
  }

  add(source: ByteSource, isSidecar: boolean): void {
    this.archives.push({ source, isSidecar });
  }

  async list(): Promise<SourceFile[]> {
    return (await this.currentIndex()).files;
  }

  /** Paths match in either style and in any case. */
  async find(path: string): Promise<SourceFile | undefined> {
    const { byKey } = await this.currentIndex();
    return byKey.get(path) ?? byKey.get(pathKey(path));
  }

  /** The exact bytes. They are shared with the cache, so do not change or transfer them. */
  async bytes(file: SourceFile): Promise<Uint8Array> {
    const bytes = this.cache.get(file) ?? (await this.readUncached(file));
    if (!this.cache.delete(file)) this.cachedBytes += bytes.length;
    this.cache.set(file, bytes);
    for (const [oldest, { length }] of this.cache) {
      if (this.cachedBytes <= CACHE_BYTES) break;
      this.cache.delete(oldest);
      this.cachedBytes -= length;
    }
    return bytes;
  }

  readUncached(file: SourceFile): Promise<Uint8Array> {
    return readEntry(file.source, file.entry, this.inflaters);
  }

  /** Undefined if the file is not embedded, or not text. */
  async text(path: string): Promise<string | undefined> {
    const file = await this.find(path);
    return file && decodeText(await this.bytes(file))?.text;
  }

  /** The entries of the log's own archives. */
  async countEmbedded(): Promise<number> {
    return (await this.ownDirectories()).reduce((sum, directory) => sum + directory.entries.length, 0);
  }

  async hasDamagedArchive(): Promise<boolean> {
    return (await this.ownDirectories()).some((directory) => directory.isDamaged);
  }

  private ownDirectories(): Promise<ZipDirectory[]> {
    return Promise.all(this.archives.filter((archive) => !archive.isSidecar).map(directoryOf));
  }

  private async currentIndex() {
    const archives = [...this.archives];
    const directories = await Promise.all(archives.map(directoryOf));
    const known = this.index;
    if (known && directories.every((directory, i) => directory === known.directories[i])) return known;
    const files: SourceFile[] = [];
    const byKey = new Map<string, SourceFile>();
    directories.forEach(({ entries }, i) => {
      for (const entry of entries) {
        const file = { path: pathOfEntry(entry.name), entry, source: archives[i].source };
        // The exact path is a key too, as two files can differ in case alone.
        if (byKey.get(file.path)?.path === file.path) continue;
        files.push(file);
        byKey.set(file.path, file);
        if (!byKey.has(pathKey(entry.name))) byKey.set(pathKey(entry.name), file);
      }
    });
    this.index = { directories, files, byKey };
    return this.index;
  }
}

/** Read again if more of the archive has arrived since. */
function directoryOf(archive: Archive): Promise<ZipDirectory> {
  const { source } = archive;
  if (!archive.read || (!archive.isSidecar && archive.read.size !== source.size)) {
    archive.read = { size: source.size, directory: readZipDirectory(source) };
  }
  return archive.read.directory;
}
