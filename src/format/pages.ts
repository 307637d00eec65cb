/** A temporary file that the host deletes on close. Synchronous, as OPFS is in a worker. */
export interface SpillFile {
  write(bytes: Uint8Array, position: number): void;
  read(into: Uint8Array, position: number): void;
  close(): void;
}

export const PAGE_BYTES = 1 << 20;
const CACHED_PAGES = 32;
const SHORT_RUN_BYTES = 48;

/**
 * An append-only store of byte runs. A run never crosses a page, and one larger than a page gets its
 * own, so a run is always read from one array. An address is page × PAGE_BYTES + offset.
 *
 * The first pages stay in memory and later ones can be spilled. Unlike evicting the least recently
 * used, that still serves the resident part from memory when a search scans everything.
 */
export class Pages {
  private readonly pages: (Uint8Array | undefined)[] = [];
  private readonly spilled = new Map<number, { position: number; length: number }>();
  private readonly cached: number[] = [];
  private current = new Uint8Array(0);
  private used = 0;
  private file: SpillFile | undefined;
  private fileLength = 0;
  private settledPages = 0;
  private settledBytes = 0;
  /** The size of all pages, spilled or not. */
  byteLength = 0;

  append(bytes: Uint8Array, start: number, end: number): number {
    const length = end - start;
    if (this.used + length >= this.current.length) this.addPage(length);
    const { current, used } = this;
    if (length > SHORT_RUN_BYTES) current.set(bytes.subarray(start, end), used);
    else for (let i = 0; i < length; i++) current[used + i] = bytes[start + i];
    this.used = used + length;
    return (this.pages.length - 1) * PAGE_BYTES + used;
  }

  /** The page that holds an address. The run starts at `offsetOf(address)`. */
  pageOf(address: number): Uint8Array {
    const index = Math.floor(address / PAGE_BYTES);
    return this.pages[index] ?? this.load(index);
  }

  /** Moves the full pages past the first `keepBytes` to the file. A failed write loses nothing. */
  spill(file: SpillFile, keepBytes: number): void {
    this.file = file;
    for (; this.settledPages < this.pages.length - 1; this.settledPages++) {
      const page = this.pageOf(this.settledPages * PAGE_BYTES);
      if (this.settledBytes >= keepBytes) {
        file.write(page, this.fileLength);
        this.spilled.set(this.settledPages, { position: this.fileLength, length: page.length });
        this.pages[this.settledPages] = undefined;
        this.fileLength += page.length;
      }
      this.settledBytes += page.length;
    }
  }

  private addPage(runLength: number): void {
    this.current = new Uint8Array(Math.max(PAGE_BYTES, runLength));
    this.pages.push(this.current);
    this.byteLength += this.current.length;
    this.used = 0;
  }

  private load(index: number): Uint8Array {
    const place = this.spilled.get(index);
    if (!place || !this.file) throw new RangeError(`Page ${index} does not exist.`);
    // A new array each time, as a reader may still hold the page that gets evicted.
    const page = new Uint8Array(place.length);
    this.file.read(page, place.position);
    this.pages[index] = page;
    if (this.cached.push(index) > CACHED_PAGES) this.pages[this.cached.shift()!] = undefined;
    return page;
  }
}

export function offsetOf(address: number): number {
  // Exact past 2^32 too, since the operator keeps the low 32 bits.
  return address & (PAGE_BYTES - 1);
}
