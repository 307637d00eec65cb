/** Logs hold local wall-clock times, which can be set back in the middle of a build. This undoes that. */

import type { BuildLog } from "../../model/build-log.ts";
import { Role } from "../../model/roles.ts";

/** Smaller steps back are left to clamping. */
const JUMP_MS = 1000;
const HALF_HOUR_MS = 30 * 60_000;

interface HostClock {
  latest: number;
  /** How many jumps this node's events have passed. */
  era: number;
}

export class Clock {
  /** Each span's start, on a clock that does not run backwards. NaN if unknown. */
  readonly starts: Float64Array;
  /** What to add to a logged time after each jump. */
  private readonly offsets = [0];
  private readonly log: BuildLog;
  private latest = -Infinity;

  constructor(log: BuildLog) {
    this.log = log;
    const { spans } = log;
    this.starts = new Float64Array(spans.count);
    this.starts[0] = spans.start.get(0);
    const hosts = new Map<number, HostClock>();
    for (let span = 1; span < spans.count; span++) {
      let host = hosts.get(spans.host.get(span));
      if (!host) hosts.set(spans.host.get(span), (host = { latest: -Infinity, era: this.jumps }));
      const time = this.read(host, spans.start.get(span));
      this.starts[span] = time;
      if (time > this.latest) this.latest = time;
      // The scheduler logs cached requests in a node's name, ahead of that node's own events.
      if (time > host.latest && spans.role.get(span) >= Role.target) host.latest = time;
    }
  }

  get jumps(): number {
    return this.offsets.length - 1;
  }

  /** The span's end, which is known not to lie before `earliest`. NaN if it never finished. */
  endOf(span: number, earliest: number): number {
    const logged = this.log.spans.end.get(span);
    if (Number.isNaN(logged)) return NaN;
    for (const offset of this.offsets) {
      if (!(logged + offset < earliest - JUMP_MS)) return logged + offset;
    }
    return earliest;
  }

  /** Only one node's own events are in order. Another's can still arrive from before a jump. */
  private read(host: HostClock, logged: number): number {
    const inOwnEra = logged + this.offsets[host.era];
    const hasFallen = inOwnEra < host.latest - JUMP_MS;
    if (host.era === this.jumps) {
      if (!hasFallen) return inOwnEra;
      this.offsets.push(this.offsets[host.era] + sizeOfJump(this.latest - inOwnEra));
    }
    const inLatestEra = logged + this.offsets[this.jumps];
    if (!hasFallen && Math.abs(inOwnEra - this.latest) < Math.abs(inLatestEra - this.latest)) return inOwnEra;
    host.era = this.jumps;
    return inLatestEra;
  }
}

/** A fall of nearly a whole number of half hours is a change of time zone, and the rest is time that passed. */
function sizeOfJump(fallMs: number): number {
  const rounded = Math.ceil(fallMs / HALF_HOUR_MS) * HALF_HOUR_MS;
  return rounded - fallMs < HALF_HOUR_MS / 3 ? rounded : fallMs;
}
