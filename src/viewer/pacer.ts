import type { Host } from "./host.ts";

const PAUSE_INTERVAL_MS = 25;

/** Call the result often during long work: it lets other calls through when it is time. */
export function pacer(host: Host): () => Promise<void> {
  let last = performance.now();
  return async () => {
    if (performance.now() - last < PAUSE_INTERVAL_MS) return;
    await host.pause();
    last = performance.now();
  };
}
