import type { Chunks } from "../src/format/byte-source.ts";
import type { WholeFile } from "../src/format/container/gzip.ts";
import type { Host } from "../src/viewer/host.ts";
import { sourceOfBlob } from "./blob-reading.ts";
import { collectIfDue } from "./collector.ts";
import { createMirrorFile, inflateInOtherWorker } from "./inflate-client.ts";
import { deflateNatively, inflateNatively } from "./native-gzip.ts";
import { discard, discardable } from "./spent-chunks.ts";
import { createSpillFile } from "./spill-file.ts";

function inflate(compressed: Chunks, file?: WholeFile): Chunks {
  return discardable((file && inflateInOtherWorker(compressed, file)) ?? inflateNatively(compressed));
}

function deflate(bytes: Chunks): Chunks {
  return discardable(deflateNatively(bytes));
}

const channel = new MessageChannel();
const pausing: (() => void)[] = [];
channel.port1.addEventListener("message", () => pausing.shift()?.());
channel.port1.start();

/** A message to itself, since nested timers are slowed to one in 4 ms. */
function pause(): Promise<void> {
  collectIfDue();
  return new Promise((resolve) => {
    pausing.push(resolve);
    channel.port2.postMessage(null);
  });
}

export const browserHost: Host = {
  inflate,
  discard,
  deflate,
  pause,
  createSpillFile,
  createMirrorFile,
  sourceOfBlob,
};
