/** Puts a log into the app's one-file build. src/ui/opening/bundled.ts takes it out again. */

import { chunksOf, startsWith, type ByteSource, type Chunks } from "../format/byte-source.ts";
import { portableGunzip } from "../format/container/gzip.ts";
import { sidecarNamesOf } from "../format/container/log-in-zip.ts";
import type { LogInput } from "../format/container/open-container.ts";
import { BinlogError } from "../format/errors.ts";
import { openSingleLog } from "../format/read-events.ts";

/** A browser holds the page's text, a third larger again, beside the log that it reads from it. */
const LIMIT_BYTES = 100_000_000;
const ZIP_SIGNATURE = [0x50, 0x4b];

export interface PageContent {
  input: LogInput;
  /** Which log to take from a zip that holds several. */
  entry?: string;
  sidecars: ByteSource[];
}

interface PageFile {
  name: string;
  chunks: Chunks;
}

/** The page's text, in pieces. */
export async function savedPage(template: string, content: PageContent): Promise<string[]> {
  const end = template.lastIndexOf("</body>");
  if (end < 0 || !template.includes('<script id="app"')) {
    throw new BinlogError("saved-page.html is missing from this copy of Binlens, or damaged.");
  }
  const pieces = [template.slice(0, end)];
  let size = 0;
  for (const { name, chunks } of await filesOf(content)) {
    pieces.push(`<div hidden data-file="${escapeAttribute(name)}">`);
    for await (const chunk of chunks) {
      size += chunk.length;
      assertFits(size);
      pieces.push(`<script type="application/octet-stream">${toBase64(chunk)}</script>\n`);
    }
    pieces.push("</div>\n");
  }
  return [...pieces, template.slice(end)];
}

async function filesOf({ input, entry, sidecars }: PageContent): Promise<PageFile[]> {
  const isZip = startsWith(await input.source.read(0, 2), ZIP_SIGNATURE);
  if (!isZip) assertFits(input.source.size ?? 0);
  const log = isZip
    ? await takeFromZip(input, entry)
    : { name: input.name, chunks: chunksOf(input.source), sidecars: [] };
  const [name] = sidecarNamesOf(log.name);
  return [log, ...[...log.sidecars, ...sidecars].map((source) => ({ name, chunks: chunksOf(source) }))];
}

/** The rest of the zip must not travel along unseen. */
async function takeFromZip(input: LogInput, entry: string | undefined) {
  const log = await openSingleLog(input, {
    entry,
    inflate: (compressed) => portableGunzip(compressed, () => {}),
  });
  return { name: log.name, chunks: log.asFile(), sidecars: log.sidecar ? [log.sidecar] : [] };
}

function assertFits(size: number): void {
  if (size <= LIMIT_BYTES) return;
  throw new BinlogError(
    `This log is too large for a single page, which holds ${LIMIT_BYTES / 1e6} MB with its sources. Share the log itself, or a slice of it.`,
  );
}

function escapeAttribute(text: string): string {
  return text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function toBase64(bytes: Uint8Array): string {
  const mostArguments = 8192;
  let binary = "";
  for (let at = 0; at < bytes.length; at += mostArguments) {
    binary += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + mostArguments));
  }
  return btoa(binary);
}
