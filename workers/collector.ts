/**
 * Beside a gigabyte of live data, Chromium lets up to 500 MB of garbage pile up before it collects. A page cannot
 * ask for a collection, but a large allocation brings one on. Memory that is never touched takes up no room.
 */

const INTERVAL_MS = 3000;
const BAIT_BYTES = 512 << 20;

const baits = new WeakSet<ArrayBuffer>();
let isWanted = false;
let lastTime = 0;

export function setEagerCollecting(wanted: boolean): void {
  isWanted = wanted;
}

/** Call it often during long work. */
export function collectIfDue(): void {
  if (!isWanted || performance.now() - lastTime < INTERVAL_MS) return;
  lastTime = performance.now();
  try {
    // The bundler would remove an allocation that goes nowhere.
    baits.add(new ArrayBuffer(BAIT_BYTES));
  } catch {
    // The browser has collected before it refused.
  }
}
