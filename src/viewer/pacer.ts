import { Pace } from "../format/pace.ts";
import type { Host } from "./host.ts";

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
  const pace = new Pace(host);
  let stopsSeen = stopCountOf(host);
  return async () => {
    await pace.keep();
    if (stopsSeen === stopCountOf(host)) return;
    stopsSeen = stopCountOf(host);
    throw new WorkStopped();
  };
}

export function stopPacers(host: Host): void {
  stopCounts.set(host, stopCountOf(host) + 1);
}

export function stopCountOf(host: Host): number {
  return stopCounts.get(host) ?? 0;
}
