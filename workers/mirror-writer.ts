import type { SpillFile } from "../src/format/pages.ts";
import { joinSharedFile } from "./spill-file.ts";

/** Appends a stream's batches to the other worker's temporary file. After a failure it leaves them to that worker. */
export class MirrorWriter {
  #file: Omit<SpillFile, "read"> | undefined;
  #length = 0;

  async start(name: string): Promise<void> {
    this.#file = await joinSharedFile(name).catch(() => undefined);
  }

  /** Returns where the bytes lie, if they were written. */
  append(bytes: Uint8Array): number | undefined {
    if (!this.#file) return undefined;
    const position = this.#length;
    try {
      this.#file.write(bytes, position);
    } catch {
      this.stop();
      return undefined;
    }
    this.#length += bytes.length;
    return position;
  }

  stop(): void {
    this.#file?.close();
    this.#file = undefined;
  }
}
