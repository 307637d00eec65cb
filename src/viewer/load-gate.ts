import type { Chunks } from "../format/byte-source.ts";

/** Holds back the log's next chunk while a long reader is at work, so that the tree does not change under it. */
export class LoadGate {
  readonly #readers = new Set<Promise<unknown>>();

  readonly hold = <T>(work: () => Promise<T>): Promise<T> => {
    const reader = Promise.resolve().then(work);
    const forget = () => this.#readers.delete(reader);
    this.#readers.add(reader);
    reader.then(forget, forget);
    return reader;
  };

  async *pass(chunks: Chunks): Chunks {
    try {
      for await (const chunk of chunks) {
        if (this.#readers.size > 0) await this.#idle();
        yield chunk;
      }
    } finally {
      // The end of the log changes the tree too.
      await this.#idle();
    }
  }

  async #idle(): Promise<void> {
    while (this.#readers.size > 0) await Promise.allSettled(this.#readers);
  }
}
