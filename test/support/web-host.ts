import { nodeHost } from "../../src/cli/host.ts";
import type { Host } from "../../src/viewer/host.ts";

/** Node's host with the inflaters that browsers have. That of gzip is stricter and loses output when it fails. */
export const webHost: Host = {
  ...nodeHost,
  inflateEntry: undefined,
  async *inflate(chunks) {
    const { readable, writable } = new DecompressionStream("gzip");
    ReadableStream.from(chunks)
      .pipeTo(writable)
      .catch(() => {});
    yield* readable;
  },
};
