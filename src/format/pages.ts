/** A temporary file that the host deletes on close. Synchronous, as OPFS is in a worker. */
export interface SpillFile {
  write(bytes: Uint8Array, position: number): void;
  read(into: Uint8Array, position: number): void;
  close(): void;
}

/** Where bytes lie in a temporary file. */
export interface FilePlace {
  file: Pick<SpillFile, "read">;
  position: number;
}

/** A run starts within this many bits of its page's start, so an offered chunk can be no larger. */
export const OFFSET_BITS = 20;
export const MAX_OFFERED_BYTES = 1 << OFFSET_BITS;
/** Small, since one short record is often all that is wanted of a page that comes back from the file. */
export const PAGE_BYTES = 1 << 17;
/** A log has several stores, each with a cache. Most reads are scans, which a larger one does not help. */
const CACHE_BYTES = 12 << 20;
const MAX_SPARE_PAGES = 32;
/** A reader may be in the middle of a page when it leaves the cache, so it is not filled again at once. */
const RESTING_PAGES = 16;
const SHORT_RUN_BYTES = 24;
/** Copying this many unwanted bytes along is cheaper than starting another copy. */
const MAX_GAP_BYTES = 4;

/**
 * An append-only store of byte runs. A run never crosses a page, and one larger than a page gets its
 * own, so a run is always read from one array. It is found by two small numbers, its page and its offset:
 * one address would pass 30 bits, and a browser allocates such numbers.
 *
 * The first pages stay in memory and later ones can be spilled. Unlike evicting the least recently
 * used, that still serves the resident part from memory when a search scans everything.
 */
export class Pages {
  private readonly pages: (Uint8Array | undefined)[] = [];
  private readonly spilled = new Map<number, FilePlace & { length: number }>();
  private readonly cached: number[] = [];
  private cachedBytes = 0;
  /** Pages that left memory are filled again: fresh memory is slow, and so is the collector. Not so offered chunks. */
  private readonly spare: Uint8Array[] = [];
  private readonly ownPages = new WeakSet<Uint8Array>();
  private current: Uint8Array = new Uint8Array(0);
  private currentIndex = 0;
  private used = 0;
  /** A chunk that needs no copy, and its place if a file has it too. */
  private offered: Uint8Array | undefined;
  private offeredPlace: FilePlace | undefined;
  /** The part of that chunk that last became a page: all of it, unless it will be read from the file. */
  private partIndex = -1;
  private partStart = 0;
  private partEnd = 0;
  /** Pages that a file has already, and that are in memory only while their chunk is read. */
  private readonly borrowed: number[] = [];
  /** Bytes that have their place but are not copied yet. They go just before `used`. */
  private pending: Uint8Array = this.current;
  private pendingStart = 0;
  private pendingEnd = 0;
  private fileLength = 0;
  private settledPages = 0;
  private settledBytes = 0;
  /** The size of all pages, spilled or not, but for those that were in a file from the start. */
  byteLength = 0;
  /** The page of the latest run. */
  lastPage = 0;

  /**
   * Runs that lie in this chunk will point into it. That spares a copy, and the fresh memory for one.
   * With a place, the chunk is let go at the next offer, and its runs are read from there.
   */
  offer(chunk: Uint8Array, place?: FilePlace): void {
    for (const index of this.borrowed.splice(0)) this.pages[index] = undefined;
    this.offered = chunk;
    this.offeredPlace = place;
    this.partIndex = -1;
    this.partStart = this.partEnd = 0;
  }

  /** The page that this chunk serves as, or -1. If there is one, runs in the chunk need no `append`. */
  keptPageOf(bytes: Uint8Array): number {
    return bytes === this.offered && !this.offeredPlace ? this.partIndex : -1;
  }

  /** Returns the run's offset in `lastPage`. */
  append(bytes: Uint8Array, start: number, end: number): number {
    const offset = this.appendLater(bytes, start, end);
    if (this.pendingEnd > 0) this.flush();
    return offset;
  }

  /**
   * Like `append`, but neighbours in `bytes` are copied together, which for a million short records
   * is several times faster. Call `flush` before the bytes change or the run is read.
   */
  appendLater(bytes: Uint8Array, start: number, end: number): number {
    if (bytes !== this.offered || start === end) return this.copyLater(bytes, start, end);
    if (end > this.partEnd) this.addPart(bytes, start, end);
    this.lastPage = this.partIndex;
    return start - this.partStart;
  }

  private addPart(chunk: Uint8Array, start: number, end: number): void {
    const place = this.offeredPlace;
    if (!place) {
      this.partEnd = chunk.length;
      this.partIndex = this.push(chunk);
      return;
    }
    const part = chunk.subarray(start, Math.max(end, start + PAGE_BYTES));
    this.partStart = start;
    this.partEnd = start + part.length;
    this.partIndex = this.pages.push(part) - 1;
    this.borrowed.push(this.partIndex);
    this.spilled.set(this.partIndex, {
      file: place.file,
      position: place.position + start,
      length: part.length,
    });
  }

  private copyLater(bytes: Uint8Array, start: number, end: number): number {
    const gap = start - this.pendingEnd;
    const length = end - start;
    const joins = bytes === this.pending && gap >= 0 && gap <= MAX_GAP_BYTES;
    if (joins && this.used + gap + length < this.current.length) this.used += gap;
    else {
      this.flush();
      if (this.used + length >= this.current.length) this.addPage(length);
      this.pending = bytes;
      this.pendingStart = start;
    }
    this.pendingEnd = end;
    this.used += length;
    this.lastPage = this.currentIndex;
    return this.used - length;
  }

  flush(): void {
    const { current, pending, pendingStart } = this;
    const length = this.pendingEnd - pendingStart;
    const at = this.used - length;
    if (length > SHORT_RUN_BYTES) current.set(pending.subarray(pendingStart, this.pendingEnd), at);
    else for (let i = 0; i < length; i++) current[at + i] = pending[pendingStart + i];
    this.pending = current;
    this.pendingStart = this.pendingEnd = 0;
  }

  page(index: number): Uint8Array {
    return this.pages[index] ?? this.load(index);
  }

  /** Moves the full pages past the first `keepBytes` to the file. A failed write loses nothing. */
  spill(file: SpillFile, keepBytes: number): void {
    for (; this.settledPages < this.currentIndex; this.settledPages++) {
      if (this.spilled.has(this.settledPages)) continue;
      const page = this.page(this.settledPages);
      if (this.settledBytes >= keepBytes) {
        file.write(page, this.fileLength);
        this.spilled.set(this.settledPages, { file, position: this.fileLength, length: page.length });
        this.pages[this.settledPages] = undefined;
        this.fileLength += page.length;
        this.recycle(page);
      }
      this.settledBytes += page.length;
    }
  }

  private addPage(runLength: number): void {
    this.current = this.allocate(Math.max(PAGE_BYTES, runLength));
    this.currentIndex = this.push(this.current);
    this.used = 0;
  }

  private push(page: Uint8Array): number {
    this.byteLength += page.length;
    return this.pages.push(page) - 1;
  }

  private load(index: number): Uint8Array {
    const place = this.spilled.get(index);
    if (!place) throw new RangeError(`Page ${index} does not exist.`);
    const page = this.allocate(Math.max(PAGE_BYTES, place.length));
    place.file.read(page.subarray(0, place.length), place.position);
    while (this.cached.length > 0 && this.cachedBytes + page.length > CACHE_BYTES) this.evictOldest();
    this.pages[index] = page;
    this.cached.push(index);
    this.cachedBytes += page.length;
    return page;
  }

  private evictOldest(): void {
    const index = this.cached.shift()!;
    const page = this.page(index);
    this.pages[index] = undefined;
    this.cachedBytes -= page.length;
    this.recycle(page);
  }

  private allocate(length: number): Uint8Array {
    if (length === PAGE_BYTES && this.spare.length > RESTING_PAGES) return this.spare.shift()!;
    const page = new Uint8Array(length);
    if (length === PAGE_BYTES) this.ownPages.add(page);
    return page;
  }

  private recycle(page: Uint8Array): void {
    if (this.spare.length < MAX_SPARE_PAGES && this.ownPages.has(page)) this.spare.push(page);
  }
}
