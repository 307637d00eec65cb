import { headOf, startsWith, streamSource, type Chunks } from "../byte-source.ts";
import { MAX_HEADER_BYTES, readHeader } from "../header.ts";
import { openSingleLog } from "../read-events.ts";
import { GZIP_SIGNATURE, portableGunzip, type GzipFault } from "./gzip.ts";
import type { ContainerOptions, OpenedLog } from "./open-container.ts";

/**
 * Opens a stream for a single read, which keeps nothing of it. That rules out the native inflater, whose
 * failures need a second read. A log inside a zip is kept whole all the same, as a zip is read from its end.
 */
export async function openForOnePass(stream: Chunks, options: ContainerOptions): Promise<OpenedLog> {
  const arrived: Uint8Array[] = [];
  const watched = (async function* () {
    for await (const chunk of stream) {
      arrived.push(chunk);
      yield chunk;
    }
  })();
  const source = streamSource(watched);
  const log = await openSingleLog({ name: "stream", source }, options);
  const isGzip = startsWith(await source.read(0, 2), GZIP_SIGNATURE);
  let fault: GzipFault | undefined;
  const unwrapped = (chunks: Chunks) =>
    isGzip ? portableGunzip(chunks, (found) => (fault = found)) : chunks;
  if (!readHeader(await headOf(unwrapped(iterate([...arrived])), MAX_HEADER_BYTES))) return log;

  async function* everything(): Chunks {
    do yield* arrived.splice(0);
    while (!(await watched.next()).done);
    yield* arrived.splice(0);
  }
  fault = undefined;
  return {
    ...log,
    open: () => unwrapped(everything()),
    fault: () => fault,
    seemsConverted: async () => false,
  };
}

async function* iterate(chunks: Uint8Array[]): Chunks {
  yield* chunks;
}
