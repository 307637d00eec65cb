/** Finds the log inside whatever it came in, by content alone. */

import { chunksOf, headOf, startsWith, type ByteSource, type Chunks } from "../byte-source.ts";
import { BinlogError } from "../errors.ts";
import { assertReadable, readHeader, type Header } from "../header.ts";
import { GZIP_SIGNATURE, portableGunzip, type GzipFault, type Inflater } from "./gzip.ts";
import { countedLayer, fileLayerOf, HEAD_BYTES, inflatedLayer, type Layer } from "./layers.ts";
import { isZip, layerInZip } from "./log-in-zip.ts";
import { explainWrongFile, hasOnlyCrlf, lacksCrlf, LINE_ENDINGS_CONVERTED } from "./wrong-file.ts";

export interface LogInput {
  name: string;
  source: ByteSource;
}

export interface ContainerOptions {
  inflate: Inflater;
  /** Which log to take from a zip that holds several. */
  entry?: string;
}

export interface OpenedLog {
  kind: "log";
  name: string;
  header: Header;
  /** The inflated log from its first byte. It can be read more than once. */
  open(): Chunks;
  /** The log's own file, out of any zip but still compressed. */
  asFile(): Chunks;
  /** The share of the input that was read, if its size is known. */
  progress(): number | null;
  /** What went wrong with the compression. Known once the chunks have ended. */
  fault(): GzipFault | undefined;
  /** Whether the file looks as if its line endings were converted from CRLF to LF. */
  seemsConverted(): Promise<boolean>;
  /** The sources that lay beside the log in its zip. */
  sidecar?: ByteSource;
}

export interface LogChoice {
  kind: "choose";
  entries: { name: string; size: number }[];
}

const PEEKED_BYTES = 1 << 16;
const CONVERSION_SAMPLE_BYTES = 1 << 20;
const MAX_LAYERS = 6;

export async function openContainer(
  input: LogInput,
  options: ContainerOptions,
): Promise<OpenedLog | LogChoice> {
  let fault: GzipFault | undefined;
  let layer = countedLayer(
    input.name,
    () => chunksOf(input.source),
    () => input.source.size,
    input.source.blob && { blob: input.source.blob, isDeflated: false },
  );
  layer.source = input.source;
  layer.peek = peekerOf(input.source);
  for (let depth = 0; depth < MAX_LAYERS; depth++) {
    const head = await headOf(layer.peek(), HEAD_BYTES);
    if (startsWith(head, GZIP_SIGNATURE)) {
      if (hasOnlyCrlf(await headOf(layer.peek(), PEEKED_BYTES)) && (await failsEarly(layer))) {
        throw new BinlogError(LINE_ENDINGS_CONVERTED);
      }
      layer = inflatedLayer(layer, options.inflate, (found) => (fault ??= found));
    } else if (isZip(head)) {
      const inner = await layerInZip(layer, options);
      if ("entries" in inner) return inner;
      layer = inner;
    } else {
      const header = readHeader(head);
      if (!header) throw new BinlogError(await explainLayer(layer, head));
      assertReadable(header);
      const { name, open, progress, sidecar, compressed } = layer;
      const seemsConverted = async () =>
        !!compressed && lacksCrlf(await headOf(compressed.peek(), CONVERSION_SAMPLE_BYTES));
      const asFile = fileLayerOf(layer).open;
      return {
        kind: "log",
        name,
        header,
        open,
        asFile,
        progress,
        sidecar,
        seemsConverted,
        fault: () => fault,
      };
    }
  }
  throw new BinlogError(
    `This file is packed more than ${MAX_LAYERS - 1} times over. Extract the log and open that.`,
  );
}

/** Each read of a file waits for the browser, and inflating cannot start before the peeks end. So they share one. */
function peekerOf(source: ByteSource): () => Chunks {
  const first = source.read(0, PEEKED_BYTES);
  return async function* () {
    yield await first;
    yield* chunksOf(source, PEEKED_BYTES);
  };
}

/** Whether inflating meets a fault soon, or in a small file at all. */
async function failsEarly(compressed: Layer): Promise<GzipFault | undefined> {
  let fault: GzipFault | undefined;
  await headOf(
    portableGunzip(compressed.peek(), (found) => (fault = found)),
    16 << 20,
  );
  return fault;
}

async function explainLayer(layer: Layer, head: Uint8Array): Promise<string> {
  if (!layer.compressed) {
    if (head.length > 0) return explainWrongFile(head, layer.name);
    return "This file is empty. The build was killed before it wrote anything, or the copy failed. Build or copy it again.";
  }
  if ((await failsEarly(layer.compressed)) === "corrupt") {
    return "This file is damaged from its start, perhaps by line-ending conversion. Get the original again as a binary file.";
  }
  if (head.length >= 8) return explainWrongFile(head, layer.name);
  return "This log is empty: it is cut off before its first event. The build was killed as it started, or is still running.";
}
