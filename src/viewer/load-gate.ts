/** Lets loading and long readers take turns, so that the tree does not change in the middle of a walk. */
export class LoadGate {
  #isLoaderRunning = false;
  #waiting: (() => void)[] = [];
  readonly #readers = new Set<Promise<unknown>>();

  /** Waits for the loader's next pause, which then lasts until the work is done. */
  readonly hold = <T>(work: () => Promise<T>): Promise<T> => {
    const turn = this.#isLoaderRunning
      ? new Promise<void>((resolve) => this.#waiting.push(resolve))
      : Promise.resolve();
    const reader = turn.then(work);
    const forget = () => this.#readers.delete(reader);
    this.#readers.add(reader);
    reader.then(forget, forget);
    return reader;
  };

  async loading(load: () => Promise<void>): Promise<void> {
    this.#isLoaderRunning = true;
    try {
      await load();
    } finally {
      this.#open();
    }
  }

  async letReadersIn(pause: () => Promise<void>): Promise<void> {
    this.#open();
    await pause();
    while (this.#readers.size > 0) await Promise.allSettled(this.#readers);
    this.#isLoaderRunning = true;
  }

  #open(): void {
    this.#isLoaderRunning = false;
    for (const wake of this.#waiting.splice(0)) wake();
  }
}
