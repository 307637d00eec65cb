import type { Chunks } from "../src/format/byte-source.ts";

export async function* inflateNatively(compressed: Chunks): Chunks {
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
