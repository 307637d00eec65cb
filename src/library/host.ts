import { copiesOf } from "../format/container/gzip.ts";
import { pipeChunks } from "../format/container/web-streams.ts";
import type { Host } from "../viewer/host.ts";

/** What every platform has. The entry for Node puts a better one in its place. */
export let host: Host = {
  inflate: (chunks) => pipeChunks(chunks, new DecompressionStream("gzip")),
  deflate: (chunks) => pipeChunks(copiesOf(chunks), new CompressionStream("gzip")),
  pause: () => new Promise((resolve) => setTimeout(resolve)),
};

export function setHost(better: Host): void {
  host = better;
}
