import { blobSource, type Chunks } from "../src/format/byte-source.ts";
import type { Host } from "../src/viewer/host.ts";
import { Viewer } from "../src/viewer/viewer.ts";

/** More gain nothing that can be measured. */
const ROUNDS = 12;
const CRUMB_BYTES = 2000;

/**
 * Reads the sample log while the user looks for a file. A browser compiles code only after it has run
 * thousands of times, and with two cores that compiling is a fifth of opening a large log.
 */
export class WarmUp {
  /** Kept, since compiled code is thrown away along with the last objects that it was made for. */
  private viewer: Viewer | undefined;
  private roundsLeft = ROUNDS;

  async run(host: Host, sample: Blob): Promise<void> {
    while (this.roundsLeft-- > 0) {
      this.viewer = new Viewer(this.viewer ? host : withCrumbs(host));
      await this.viewer.open({ name: "sample", source: blobSource(sample) });
      this.viewer.overview();
    }
  }

  stop(): void {
    this.roundsLeft = 0;
    this.viewer?.cancel();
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
