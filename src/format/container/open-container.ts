/** Finds the log inside whatever it came in, by content alone. */

import { chunksOf, headOf, startsWith, streamSource, type ByteSource, type Chunks } from "../byte-source.ts";
import { BinlogError } from "../errors.ts";
import { assertReadable, readHeader, type Header } from "../header.ts";
import {
  gunzip,
  GZIP_SIGNATURE,
  portableGunzip,
  type GzipFault,
  type Inflater,
  type PackedBlob,
  type WholeFile,
} from "./gzip.ts";
import {
  explainWrongFile,
  hasOnlyCrlf,
  HOW_TO_RECORD,
  lacksCrlf,
  LINE_ENDINGS_CONVERTED,
} from "./wrong-file.ts";
import { readZipDirectory, type ZipEntry } from "./zip-directory.ts";
import { entryChunks, largeEntryChunks, packedBlobOf } from "./zip-entry.ts";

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

/** One layer of wrapping, to be taken off. */
interface Layer {
  name: string;
  open(): Chunks;
  /** The same bytes through the portable inflater, which starts faster and can stop sooner. */
  peek(): Chunks;
  progress(): number | null;
  /** Present where the bytes can be read at any offset, as a zip needs. */
  source?: ByteSource;
  file?: WholeFile;
  /** The layer below, if this one was inflated from it. */
  compressed?: Layer;
  sidecar?: ByteSource;
  /** The zips that were chosen on the way here, each followed by a slash. */
  chosenZips?: string;
}

const HEAD_BYTES = 1024;
const PEEKED_BYTES = 1 << 16;
const CONVERSION_SAMPLE_BYTES = 1 << 20;
const MAX_LAYERS = 6;
const MAX_SNIFFED_ENTRIES = 2000;
const SIDECAR_ENDINGS = [".ProjectImports.zip", ".buildsources.zip"];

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

/** Whether this is a zip of a log's sources, as opposed to a log or a zip of logs. */
export async function isSourcesZip({ name, source }: LogInput): Promise<boolean> {
  if (!isZip(await source.read(0, 4))) return false;
  const { entries } = await readZipDirectory(source);
  if (isSidecarName(name)) return !entries.some(isNamedAsLog);
  return holdsSources(entries) && (await logsAmong(entries, source)).length === 0;
}

function isZip(head: Uint8Array): boolean {
  return startsWith(head, [0x50, 0x4b, 3, 4]) || startsWith(head, [0x50, 0x4b, 5, 6]);
}

function holdsSources(entries: ZipEntry[]): boolean {
  return entries.some((entry) => /(proj|\.props|\.targets)$/i.test(entry.name));
}

/** Each read of a file waits for the browser, and inflating cannot start before the peeks end. So they share one. */
function peekerOf(source: ByteSource): () => Chunks {
  const first = source.read(0, PEEKED_BYTES);
  return async function* () {
    yield await first;
    yield* chunksOf(source, PEEKED_BYTES);
  };
}

function countedLayer(
  name: string,
  read: () => Chunks,
  size: () => number | undefined,
  packed?: PackedBlob,
): Layer {
  let position = 0;
  return {
    name,
    peek: read,
    file: { packed, onRead: (read) => (position = read) },
    async *open() {
      position = 0;
      for await (const chunk of read()) {
        position += chunk.length;
        yield chunk;
      }
    },
    progress() {
      const total = size();
      return total ? Math.min(1, position / total) : null;
    },
  };
}

function inflatedLayer(outer: Layer, inflate: Inflater, onFault: (fault: GzipFault) => void): Layer {
  return {
    name: outer.name,
    open: () => gunzip(outer.open, (chunks) => inflate(chunks, outer.file), onFault),
    peek: () => portableGunzip(outer.peek(), () => {}),
    progress: outer.progress,
    sidecar: outer.sidecar,
    chosenZips: outer.chosenZips,
    compressed: outer,
  };
}

function fileLayerOf(layer: Layer): Layer {
  return layer.compressed ? fileLayerOf(layer.compressed) : layer;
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

async function layerInZip(
  zip: Layer,
  { entry: wanted, inflate }: ContainerOptions,
): Promise<Layer | LogChoice> {
  const source = zip.source ?? streamSource(zip.open());
  const { entries, isDamaged } = await readZipDirectory(source);
  const logs = await logsAmong(entries, source);
  // CI systems zip an artifact even if it is a zip already.
  const candidates = logs.length > 0 ? logs : entries.filter(isInnerZip);
  if (candidates.length === 0) throw new BinlogError(explainZip(entries, isDamaged));
  const prefix = zip.chosenZips ?? "";
  const choices = candidates.map(({ name, size }) => ({ name: prefix + name, size }));
  const index = choices.findIndex(({ name }) => `${wanted}/`.startsWith(`${name}/`));
  // The wanted log may yet be inside a lone inner zip, and the name of a chosen zip is used up.
  const isMissing = wanted !== undefined && index < 0 && `${wanted}/` !== prefix;
  if (isMissing && (logs.length > 0 || choices.length > 1)) {
    const names = choices.map(({ name }) => name).join(", ");
    throw new BinlogError(`This zip holds no log named ${wanted}. It holds: ${names}`);
  }
  if (index < 0 && choices.length > 1) return { kind: "choose", entries: choices };
  const chosen = candidates[Math.max(0, index)];
  const layer = countedLayer(
    chosen.name,
    () => largeEntryChunks(source, chosen, inflate),
    () => chosen.size,
    await packedBlobOf(source, chosen),
  );
  layer.peek = () => entryChunks(source, chosen);
  layer.chosenZips = choices.length > 1 ? `${prefix}${chosen.name}/` : prefix;
  const sidecarNames = sidecarNamesOf(chosen.name).map((name) => name.toLowerCase());
  const sidecar = entries.find((entry) => sidecarNames.includes(entry.name.toLowerCase()));
  if (sidecar) layer.sidecar = streamSource(entryChunks(source, sidecar));
  return layer;
}

/** The names that the sources beside a log can have. */
export function sidecarNamesOf(logName: string): string[] {
  return SIDECAR_ENDINGS.map((ending) => logName.replace(/\.[^.\\/]*$/, "") + ending);
}

function isSidecarName(name: string): boolean {
  return SIDECAR_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending.toLowerCase()));
}

function isInnerZip(entry: ZipEntry): boolean {
  return /\.zip$/i.test(entry.name) && !isSidecarName(entry.name) && !isMacMetadata(entry);
}

function isMacMetadata(entry: ZipEntry): boolean {
  return entry.name.startsWith("__MACOSX/");
}

function isNamedAsLog(entry: ZipEntry): boolean {
  return /\.binlog$/i.test(entry.name) && !isMacMetadata(entry);
}

async function logsAmong(entries: ZipEntry[], source: ByteSource): Promise<ZipEntry[]> {
  const logs: ZipEntry[] = [];
  for (const [index, entry] of entries.entries()) {
    if (isNamedAsLog(entry) || (index < MAX_SNIFFED_ENTRIES && (await startsAsLog(source, entry))))
      logs.push(entry);
  }
  return logs;
}

async function startsAsLog(source: ByteSource, entry: ZipEntry): Promise<boolean> {
  try {
    const head = await headOf(entryChunks(source, entry), HEAD_BYTES);
    if (startsWith(head, GZIP_SIGNATURE)) {
      return !!readHeader(
        await headOf(
          portableGunzip(entryChunks(source, entry), () => {}),
          8,
        ),
      );
    }
    // Many binary files start with a small number. Only the newer header has a second one to go by.
    return readHeader(head)?.byteLength === 8;
  } catch (error) {
    if (error instanceof BinlogError) return false;
    throw error;
  }
}

function explainZip(entries: ZipEntry[], isDamaged: boolean): string {
  if (holdsSources(entries)) {
    return "This zip holds project files but no log. If it is a .ProjectImports.zip, open its .binlog too.";
  }
  if (isDamaged) return "This zip is cut off or damaged, and no log was found in it. Download it again.";
  return `This zip holds no binary log. ${HOW_TO_RECORD}`;
}
