import type { Host } from "./host.ts";

const PAUSE_INTERVAL_MS = 25;

/** How often work was stopped. Each viewer has a host object of its own, so it stops only its own work. */
const stopCounts = new WeakMap<Host, number>();

/** The page knows it by its name, which is all that survives the way out of a worker. */
class WorkStopped extends Error {
  override name = "WorkStopped";

  constructor() {
    super("The work was cancelled.");
  }
}

/**
 * Make one for each piece of long work, and await it often. It lets other calls through when it is
 * time, and throws if `stopPacers` was called meanwhile.
 */
export function pacer(host: Host): () => Promise<void> {
  let lastPause = performance.now();
  let stopsSeen = stopCounts.get(host);
  return async () => {
    if (performance.now() - lastPause >= PAUSE_INTERVAL_MS) {
      await host.pause();
      lastPause = performance.now();
    }
    if (stopsSeen === stopCounts.get(host)) return;
    stopsSeen = stopCounts.get(host);
    throw new WorkStopped();
  };
}

export function stopPacers(host: Host): void {
  stopCounts.set(host, (stopCounts.get(host) ?? 0) + 1);
}
