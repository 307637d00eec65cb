import type { ByteSource } from "../format/byte-source.ts";
import { PAGE_BYTES, type Pages } from "../format/pages.ts";

/** An embedded zip, kept compressed as it came. */
export class StoredArchive implements ByteSource {
  /** How much has arrived. */
  size = 0;
  private readonly declaredSize: number;
  private readonly pages: Pages;
  /** The page of each piece but the last. Such a piece fills its page. */
  private readonly fullPages: number[] = [];
  private tail: Uint8Array;

  constructor(pages: Pages, declaredSize: number) {
    this.pages = pages;
    this.declaredSize = declaredSize;
    this.tail = new Uint8Array(Math.min(PAGE_BYTES, declaredSize));
  }

  get isWhole(): boolean {
    return this.size === this.declaredSize;
  }

  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const filled = this.size % PAGE_BYTES;
      const piece = bytes.subarray(at, at + PAGE_BYTES - filled);
      this.tail.set(piece, filled);
      if (filled + piece.length === PAGE_BYTES) {
        this.pages.append(this.tail, 0, PAGE_BYTES);
        this.fullPages.push(this.pages.lastPage);
      }
      this.size += piece.length;
      at += piece.length;
    }
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    const last = Math.min(end, this.size);
    // A copy, since the tail and the pages from a temporary file are filled again.
    const bytes = new Uint8Array(Math.max(0, last - start));
    for (let at = start; at < last;) {
      const offset = at % PAGE_BYTES;
      const piece = this.pieceAt(Math.floor(at / PAGE_BYTES)).subarray(offset, offset + last - at);
      bytes.set(piece, at - start);
      at += piece.length;
    }
    return bytes;
  }

  private pieceAt(index: number): Uint8Array {
    return index === this.fullPages.length ? this.tail : this.pages.page(this.fullPages[index]);
  }
}
