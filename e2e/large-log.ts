import { gzipSync } from "node:zlib";
import { LogWriter } from "../src/format/writer.ts";

export const SPILLED_ERROR = "This error lies past the memory budget";

/** A megabyte or so that inflates to 192 MiB. Its one error is at 184 MiB, so its record goes to a temporary file. */
export function largeLog(): Uint8Array {
  const writer = new LogWriter(28);
  const bytesOf = (event) => {
    writer.write(event);
    return writer.take().slice();
  };
  const message = { kind: "Message", message: "Padding", arguments: Array(2 ** 14).fill("x") };
  // The first also holds the header and the strings.
  const start = bytesOf(message);
  const repeated = bytesOf(message);
  const padding = (mebibytes: number) => Array(mebibytes * 2 ** 6).fill(repeated);
  const error = bytesOf({ kind: "Error", message: SPILLED_ERROR });
  writer.end();
  return gzipSync(Buffer.concat([start, ...padding(184), error, ...padding(8), writer.take()]), { level: 1 });
}

/** Runs in the page, and names the temporary files of all tabs. */
export async function temporaryFiles(): Promise<string[]> {
  const root = await navigator.storage.getDirectory();
  const folder = await root.getDirectoryHandle("binlens-temporary", { create: true });
  return Array.fromAsync(folder.keys());
}

/** Runs in the page, and tells whether a temporary file has this text. */
export async function isInTemporaryFile(text: string): Promise<boolean> {
  const root = await navigator.storage.getDirectory();
  for await (const handle of (await root.getDirectoryHandle("binlens-temporary")).values()) {
    if ((await (await handle.getFile()).text()).includes(text)) return true;
  }
  return false;
}
