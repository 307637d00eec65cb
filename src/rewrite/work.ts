import type { Chunks } from "../format/byte-source.ts";
import { portableGzip, type Deflater, type Inflater } from "../format/container/gzip.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import type { NativeInflaters } from "../format/container/zip-entry.ts";
import { Pace } from "../format/pace.ts";
import type { SpillFile } from "../format/pages.ts";
import { noEventsError, scanLog } from "../format/scan-log.ts";
import type { Scanner } from "../format/scanner.ts";
import { Tables } from "../format/tables.ts";
import { spillersOf, Spiller } from "../model/spiller.ts";
import { Spool } from "./spool.ts";

/** Small, since in the page a job comes on top of the open log. */
const TABLE_BUDGET_BYTES = 16 << 20;

/** The part of the viewer's host that rewriting needs. */
export interface Platform extends NativeInflaters {
  inflate: Inflater;
  deflate?: Deflater;
  pause(): Promise<void>;
  createSpillFile?(): Promise<SpillFile | undefined>;
}

/** One long job: its pauses, its cancellation, its progress, its notices and its temporary files. */
export class Work {
  readonly platform: Platform;
  readonly notices = new Set<string>();
  /** What is being done, and how much of that is done, from 0 to 1. */
  step = "";
  share: number | null = null;
  private readonly signal: AbortSignal | undefined;
  private readonly spools: Spool[] = [];
  private readonly spillers: Spiller[] = [];
  private readonly pace: Pace;

  constructor(platform: Platform, signal?: AbortSignal) {
    this.platform = platform;
    this.signal = signal;
    this.pace = new Pace(platform);
  }

  /** Lets other calls through now and then, and throws once the job is cancelled. */
  async breathe(): Promise<void> {
    await this.pace.keep();
    this.signal?.throwIfAborted();
  }

  /** Yields after each chunk of the log. Throws if the log stops before it has anything to read. */
  async *scan(log: OpenedLog, scanner: Scanner, hasEvents: () => boolean): AsyncIterable<void> {
    const notices: string[] = [];
    for await (const _ of scanLog(log, scanner, (notice) => notices.push(notice), this.platform.discard)) {
      this.share = log.progress();
      for (const spool of this.spools) if (spool.isOverBudget) await spool.spill();
      for (const spiller of this.spillers) if (spiller.isOverBudget) await spiller.spill();
      await this.breathe();
      yield;
    }
    if (!hasEvents() && scanner.state !== "ended") throw noEventsError(notices);
    for (const notice of notices) this.notices.add(notice.replace("is shown.", "was read."));
  }

  deflate(bytes: Chunks): Chunks {
    return (this.platform.deflate ?? portableGzip)(bytes);
  }

  /** Tables that go to temporary files as `scan` fills them. Short strings go too, unless they are read at random. */
  newTables({ isReadInOrder = false } = {}): Tables {
    const { createSpillFile } = this.platform;
    const tables = new Tables();
    this.spillers.push(...spillersOf(tables, TABLE_BUDGET_BYTES, createSpillFile));
    if (isReadInOrder)
      this.spillers.push(new Spiller(tables.strings.shortPages, TABLE_BUDGET_BYTES, createSpillFile));
    return tables;
  }

  newSpool(): Spool {
    const spool = new Spool(this.platform.createSpillFile);
    this.spools.push(spool);
    return spool;
  }

  async spool(chunks: Chunks): Promise<Spool> {
    const spool = this.newSpool();
    for await (const chunk of chunks) {
      spool.append(chunk);
      if (spool.isOverBudget) await spool.spill();
    }
    return spool;
  }

  /** Deletes the temporary files. */
  close(): void {
    for (const spool of this.spools.splice(0)) spool.close();
    for (const spiller of this.spillers.splice(0)) void spiller.close();
  }
}
