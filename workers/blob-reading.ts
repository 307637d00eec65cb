/** In WebKit a worker of a page from file: can read no Blob, not even its own. There the page reads for it. */

import { blobSource, type ByteSource } from "../src/format/byte-source.ts";

export type PageReader = (blob: Blob) => Promise<ArrayBuffer>;

/** Only workers have it, and the DOM's types leave it out. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

let readInPage: PageReader | undefined;

function canReadBlobs(): boolean {
  if (self.origin !== "null") return true;
  try {
    new FileReaderSync().readAsArrayBuffer(new Blob(["?"]));
    return true;
  } catch {
    return false;
  }
}

export function connectPageReader(reader: PageReader): void {
  if (!canReadBlobs()) readInPage = reader;
}

export function sourceOfBlob(blob: Blob): ByteSource {
  const read = readInPage;
  if (!read) return blobSource(blob);
  return { size: blob.size, read: async (start, end) => new Uint8Array(await read(blob.slice(start, end))) };
}
