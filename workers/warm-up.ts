import {
  blobSource,
  chunksOf,
  streamSource,
  type ByteSource,
  type Chunks,
} from "../src/format/byte-source.ts";
import type { Host } from "../src/viewer/host.ts";
import { Viewer } from "../src/viewer/viewer.ts";

/** These go the whole way of a user's file. */
const FULL_ROUNDS = 3;
/** These only index. They are many, since the sample has few tasks and evaluations to get their code compiled. */
const QUICK_ROUNDS = 80;
const CRUMB_BYTES = 2000;

/**
 * Reads the sample log while the user looks for a file. A browser compiles code only after it has run
 * thousands of times, and with two cores that compiling is a fifth of opening a large log.
 */
export class WarmUp {
  /** Kept, since compiled code is thrown away along with the last objects that it was made for. */
  private viewer: Viewer | undefined;
  private isStopped = false;

  async run(host: Host, sample: Blob): Promise<void> {
    const file = blobSource(sample);
    for (let round = 0; round < FULL_ROUNDS && !this.isStopped; round++) {
      await this.read(round === 0 ? withCrumbs(host) : host, file);
      this.viewer?.overview();
    }
    const inflated = streamSource(host.inflate(chunksOf(file)));
    for (let round = 0; round < QUICK_ROUNDS && !this.isStopped; round++) await this.read(host, inflated);
  }

  stop(): void {
    this.isStopped = true;
    this.viewer?.cancel();
  }

  private async read(host: Host, source: ByteSource): Promise<void> {
    this.viewer = new Viewer(host);
    await this.viewer.open({ name: "sample", source });
  }
}

/** A large log has records that lie across two chunks in every way. Meeting a new way late means compiling again. */
function withCrumbs(host: Host): Host {
  async function* inflate(compressed: Chunks): Chunks {
    for await (const chunk of host.inflate(compressed)) {
      for (let at = 0; at < chunk.length; at += CRUMB_BYTES) yield chunk.subarray(at, at + CRUMB_BYTES);
    }
  }
  return { ...host, inflate };
}
