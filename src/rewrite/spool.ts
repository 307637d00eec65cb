import type { ByteSource } from "../format/byte-source.ts";
import { BinlogError, reasonOf } from "../format/errors.ts";
import type { SpillFile } from "../format/pages.ts";

/** Small, since the buffer doubles on its way here and leaves twice as much garbage. */
const MEMORY_BYTES = 8 << 20;

/** Bytes that must all be there before they are used, such as an archive. A large one goes to a file. */
export class Spool implements ByteSource {
  size = 0;
  private createFile: (() => Promise<SpillFile | undefined>) | undefined;
  private file: SpillFile | undefined;
  private buffer = new Uint8Array(0);

  constructor(createFile?: () => Promise<SpillFile | undefined>) {
    this.createFile = createFile;
  }

  get isOverBudget(): boolean {
    return this.size > MEMORY_BYTES && this.createFile !== undefined;
  }

  append(bytes: Uint8Array): void {
    if (this.file) write(this.file, bytes, this.size);
    else {
      if (this.size + bytes.length > this.buffer.length) {
        const grown = new Uint8Array(Math.max(2 * this.buffer.length, this.size + bytes.length));
        grown.set(this.buffer);
        this.buffer = grown;
      }
      this.buffer.set(bytes, this.size);
    }
    this.size += bytes.length;
  }

  /** Moves the bytes to a temporary file, if the host can give one. */
  async spill(): Promise<void> {
    const { createFile } = this;
    this.createFile = undefined;
    this.file = await createFile?.();
    if (!this.file) return;
    write(this.file, this.buffer.subarray(0, this.size), 0);
    this.buffer = new Uint8Array(0);
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    const last = Math.min(end, this.size);
    if (!this.file) return this.buffer.subarray(start, last);
    const bytes = new Uint8Array(Math.max(0, last - start));
    this.file.read(bytes, start);
    return bytes;
  }

  close(): void {
    this.file?.close();
  }
}

function write(file: SpillFile, bytes: Uint8Array, position: number): void {
  try {
    file.write(bytes, position);
  } catch (error) {
    throw new BinlogError(`A temporary file could not be written: ${reasonOf(error)}`);
  }
}
