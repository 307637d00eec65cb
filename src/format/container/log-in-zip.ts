/** Picks the log out of a zip, with the sources that lie beside it. */

import { headOf, startsWith, streamSource, type ByteSource } from "../byte-source.ts";
import { BinlogError } from "../errors.ts";
import { readHeader } from "../header.ts";
import { GZIP_SIGNATURE, portableGunzip } from "./gzip.ts";
import { countedLayer, HEAD_BYTES, type Layer } from "./layers.ts";
import type { ContainerOptions, LogChoice, LogInput } from "./open-container.ts";
import { HOW_TO_RECORD } from "./wrong-file.ts";
import { readZipDirectory, type ZipEntry } from "./zip-directory.ts";
import { entryChunks, largeEntryChunks, packedBlobOf } from "./zip-entry.ts";

const MAX_SNIFFED_ENTRIES = 2000;
const SIDECAR_ENDINGS = [".ProjectImports.zip", ".buildsources.zip"];

/** Whether this is a zip of a log's sources, as opposed to a log or a zip of logs. */
export async function isSourcesZip({ name, source }: LogInput): Promise<boolean> {
  if (!isZip(await source.read(0, 4))) return false;
  const { entries } = await readZipDirectory(source);
  if (isSidecarName(name)) return !entries.some(isNamedAsLog);
  return holdsSources(entries) && (await logsAmong(entries, source)).length === 0;
}

export function isZip(head: Uint8Array): boolean {
  return startsWith(head, [0x50, 0x4b, 3, 4]) || startsWith(head, [0x50, 0x4b, 5, 6]);
}

function holdsSources(entries: ZipEntry[]): boolean {
  return entries.some((entry) => /(proj|\.props|\.targets)$/i.test(entry.name));
}

export async function layerInZip(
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
  // An entry that is cut off may not say how large it was.
  const choices = candidates.map((each) => ({
    name: prefix + each.name,
    size: each.size || each.compressedSize,
  }));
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
