import type { OpenedLog } from "../format/container/open-container.ts";
import type { NativeInflaters } from "../format/container/zip-entry.ts";
import { NEWEST_VERSION } from "../format/layouts.ts";
import { Pages } from "../format/pages.ts";
import { scanLog } from "../format/scan-log.ts";
import { Scanner, type RecordSink } from "../format/scanner.ts";
import { BuildLog } from "./build-log.ts";
import { EmbeddedFiles } from "./embedded-files.ts";
import { Indexer } from "./indexing/indexer.ts";
import { OLDEST_STORED_VERSION, Upgrader } from "./indexing/upgrader.ts";
import { Mirror, type MirrorFileFactory } from "./mirror.ts";
import { Spiller, spillersOf, type SpillFileFactory } from "./spiller.ts";
import { StoredArchive } from "./stored-archive.ts";

export interface LoadOptions extends NativeInflaters {
  createSpillFile?: SpillFileFactory;
  createMirrorFile?: MirrorFileFactory;
  /** How many bytes of records stay in memory. Embedded files get a quarter as much again. */
  memoryBudgetBytes?: number;
  /** Where reading stops, so that a small file that inflates without end cannot fill the disk or the memory. */
  limits?: Limits;
}

export interface Limits {
  inflatedBytes: number;
  /** Nodes, strings and lists together. These are what stays in memory. */
  indexEntries: number;
}

const DEFAULT_LIMITS: Limits = { inflatedBytes: 32 * 2 ** 30, indexEntries: 100_000_000 };

const OUT_OF_MEMORY = "Memory ran out. Everything that was read until then is shown.";

const SMALLEST_KEPT_CHUNK = 8192;
/** How much may be held twice, so that the whole log can be read again without inflating it. */
const MAX_DOUBLED_BYTES = 16 << 20;
const DEFAULT_BUDGET_BYTES = 160 << 20;

/** A file that is larger than the budget before it is inflated gains little from it, and its index needs the room. */
function budgetFor(fileBytes: number, budgetBytes: number): number {
  return fileBytes > budgetBytes ? budgetBytes / 8 : budgetBytes;
}

/** Streams a log into a BuildLog in one pass. */
export class Loader {
  readonly log: BuildLog;
  readonly files: EmbeddedFiles;
  readonly notices: string[] = [];
  private readonly source: OpenedLog;
  private readonly indexer: Indexer;
  private readonly upgrader: Upgrader | undefined;
  private readonly scanner: Scanner;
  private readonly archivePages = new Pages();
  private readonly archives: StoredArchive[] = [];
  private readonly spillers: Spiller[];
  private readonly mirror: Mirror;
  private readonly limits: Limits;
  private readonly budgetBytes: number;
  private keptBytes = 0;
  private chunkPastBudget: Uint8Array | undefined;
  private chunks: Uint8Array[] | undefined = [];

  constructor(source: OpenedLog, options: LoadOptions, fileBytes = 0) {
    const { createSpillFile, memoryBudgetBytes = DEFAULT_BUDGET_BYTES, limits = DEFAULT_LIMITS } = options;
    const { version } = source.header;
    const isOld = version < OLDEST_STORED_VERSION;
    this.source = source;
    this.files = new EmbeddedFiles(options);
    this.limits = limits;
    const budgetBytes = budgetFor(fileBytes, memoryBudgetBytes);
    this.budgetBytes = budgetBytes;
    this.log = new BuildLog(version, isOld ? NEWEST_VERSION : version);
    this.indexer = new Indexer(this.log);
    const sink = this.createSink();
    this.upgrader = isOld ? new Upgrader(version, sink, this.log.tables) : undefined;
    this.scanner = new Scanner(
      source.header,
      this.upgrader?.tables ?? this.log.tables,
      this.upgrader ?? sink,
    );
    this.spillers = [
      new Spiller(this.log.records, budgetBytes, createSpillFile),
      ...spillersOf(this.log.tables, budgetBytes, createSpillFile),
      new Spiller(this.archivePages, budgetBytes / 4, createSpillFile),
    ];
    this.mirror = new Mirror(options.createMirrorFile);
    if (source.sidecar) this.files.add(source.sidecar, true);
  }

  get isComplete(): boolean {
    return this.scanner.state === "ended";
  }

  /** The whole inflated log, if it is still in memory. */
  get inflated(): readonly Uint8Array[] | undefined {
    return this.isComplete ? this.chunks : undefined;
  }

  /** Yields after each chunk, with the tree fit to read. Leaving the loop early keeps what was read. */
  async *load(): AsyncIterable<void> {
    const onNotice = (text: string) => this.notices.push(text);
    try {
      for await (const _ of scanLog(this.source, this.scanner, onNotice, (chunk) => this.listChunk(chunk))) {
        this.upgrader?.flush();
        this.indexer.settle();
        if (this.chunkPastBudget) await this.mirror.startAfter(this.chunkPastBudget);
        for (const spiller of this.spillers) if (spiller.isOverBudget) await spiller.spill();
        const limit = this.limitPassed();
        if (limit) {
          this.notices.push(`The log is past the limit of ${limit}. Everything before that point is shown.`);
          return;
        }
        yield;
      }
      // Only the directory is read, and no entry.
      if (this.archives.every((archive) => archive.isWhole) && (await this.files.hasDamagedArchive())) {
        this.notices.push(
          "The archive of source files is damaged. The files that could be found in it are listed.",
        );
      }
    } catch (error) {
      this.noteAllocationFailure(error);
    } finally {
      this.closeIndex();
      this.addClosingNotices();
    }
  }

  /** Deletes the temporary files. */
  async close(): Promise<void> {
    await Promise.all([...this.spillers, this.mirror].map((owner) => owner.close()));
  }

  private closeIndex(): void {
    this.log.records.flush();
    try {
      this.indexer.close();
    } catch (error) {
      this.noteAllocationFailure(error);
    }
  }

  /** Any other error is thrown on. */
  private noteAllocationFailure(error: unknown): void {
    if (!(error instanceof Error && /allocation failed|out of memory/i.test(error.message))) throw error;
    if (!this.notices.includes(OUT_OF_MEMORY)) this.notices.push(OUT_OF_MEMORY);
  }

  private limitPassed(): string | undefined {
    const { nodes, strings, lists } = this.log;
    const { inflatedBytes, indexEntries } = this.limits;
    if (this.scanner.bytesTaken > inflatedBytes) return `${inflatedBytes / 2 ** 30} GiB, inflated`;
    const isIndexFull = nodes.limit + strings.limit + lists.limit > indexEntries;
    return isIndexFull ? `${indexEntries.toLocaleString("en-US")} events, strings and lists` : undefined;
  }

  private createSink(): RecordSink {
    const { log, indexer, archives } = this;
    return {
      string: log.strings.add.bind(log.strings),
      list: log.lists.add.bind(log.lists),
      event: indexer.event.bind(indexer),
      offer: (chunk) => this.keepChunk(chunk),
      release: () => log.records.flush(),
      archiveStart: (length) => {
        // Archives come last, and have a file of their own.
        this.mirror.stop();
        archives.push(new StoredArchive(this.archivePages, length));
        if (length > 0) this.files.add(archives[archives.length - 1], false);
      },
      archiveBytes: (bytes) => archives[archives.length - 1].append(bytes),
    };
  }

  /**
   * Within the budget the inflated chunks are the store. Past it the short strings, which are read at random,
   * are copied to memory. The rest is read from the mirror, or else copied too and spilled.
   */
  private keepChunk(chunk: Uint8Array): void {
    const { records, strings, lists } = this.log;
    // Each kept chunk uses up a page number, so crumbs are not worth keeping.
    if (chunk.length < SMALLEST_KEPT_CHUNK) return;
    this.keptBytes += chunk.length;
    if (this.keptBytes <= this.budgetBytes) {
      for (const pages of [records, strings.shortPages, strings.longPages, lists.pages]) pages.offer(chunk);
      return;
    }
    this.chunkPastBudget ??= chunk;
    const place = this.mirror.placeOf(chunk);
    // Lists lie thinly among the rest, so reading them from there would double what a search reads.
    if (place) for (const pages of [records, strings.longPages]) pages.offer(chunk, place);
  }

  /** Listing a kept chunk costs nothing. Archives and very long records are copied, and would be held twice. */
  private listChunk(chunk: Uint8Array): void {
    const doubledBytes = this.scanner.bytesTaken - this.keptBytes + this.archivePages.byteLength;
    if (this.keptBytes > this.budgetBytes || doubledBytes > MAX_DOUBLED_BYTES) this.chunks = undefined;
    this.chunks?.push(chunk);
  }

  private addClosingNotices(): void {
    this.notices.push(...(this.upgrader ?? this.indexer).checker.notices());
    if (this.archives.some((archive) => !archive.isWhole))
      this.notices.push("Some embedded files are missing, as their archive is cut off.");
    const failure = this.spillers.find((spiller) => spiller.failure !== undefined)?.failure;
    if (failure)
      this.notices.push(
        `The temporary file could not be written (${failure}), so the whole log is held in memory.`,
      );
  }
}
