import type { BuildLog } from "../../model/build-log.ts";
import type { Steps } from "../steps.ts";

/** Whether a loop should yield at this count. */
export const endsBatch = (count: number) => count % 4096 === 0;

/** An analysis that is done once for a log: at once by whoever needs it, or in steps by who wants to pause. */
export class Stage<T> {
  readonly #work: (log: BuildLog) => Steps<T>;
  readonly #createState = (): { steps?: Steps<T>; last?: IteratorResult<void, T> } => ({});

  constructor(work: (log: BuildLog) => Steps<T>) {
    this.#work = work;
  }

  resultFor(log: BuildLog): T {
    for (;;) {
      const step = this.#advance(log);
      if (step.done) return step.value;
    }
  }

  async run(log: BuildLog, pause: () => Promise<void>): Promise<void> {
    while (!this.#advance(log).done) await pause();
  }

  #advance(log: BuildLog): IteratorResult<void, T> {
    const state = log.memo(this.#createState);
    if (state.last?.done) return state.last;
    const steps = state.steps ?? this.#work(log);
    // A generator that has thrown would claim to be done, so it is kept only if it has not.
    state.steps = undefined;
    state.last = steps.next();
    state.steps = steps;
    return state.last;
  }
}
