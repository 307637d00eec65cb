import type { Chunks } from "../src/format/byte-source.ts";
import type { Host } from "../src/viewer/host.ts";
import { createSpillFile } from "./spill-file.ts";

async function* inflate(compressed: Chunks): Chunks {
  const stream = new DecompressionStream("gzip");
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  // A failure on either side shows up in the read below.
  void feed(compressed, writer).catch((error: unknown) => writer.abort(error).catch(() => {}));
  try {
    // Safari cannot iterate a stream.
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function feed(chunks: Chunks, writer: WritableStreamDefaultWriter<BufferSource>): Promise<void> {
  for await (const chunk of chunks) await writer.write(chunk as Uint8Array<ArrayBuffer>);
  await writer.close();
}

/** A message to itself, since nested timers are slowed to one in 4 ms. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

export const browserHost: Host = { inflate, pause, createSpillFile };
