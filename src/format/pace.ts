const PAUSE_INTERVAL_MS = 25;

/** Spreads pauses over long work, so that other calls get through. */
export class Pace {
  readonly #host: { pause(): Promise<void> };
  #lastPause = performance.now();

  constructor(host: { pause(): Promise<void> }) {
    this.#host = host;
  }

  /** Await it often. It pauses only when it is time, or when told to. */
  async keep(mustPause = false): Promise<void> {
    if (!mustPause && performance.now() - this.#lastPause < PAUSE_INTERVAL_MS) return;
    await this.#host.pause();
    this.#lastPause = performance.now();
  }
}
