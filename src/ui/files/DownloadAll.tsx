import { FolderDown } from "lucide-react";
import { useState } from "react";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import type { LogApi } from "../state/worker.ts";
import { errorMessage, plural } from "../text/format.ts";
import { Button, IconButton } from "../widgets/Button.tsx";
import { download } from "../widgets/transfer.ts";

/** A zip without the 64-bit extensions holds no more than this. */
const mostFiles = 0xffff;
const mostBytes = 2 ** 32 - 2 ** 26;
/** The checksum is taken on this thread, so large files go in by pieces. */
const pieceBytes = 1 << 22;

/** Stores the files one at a time. Undefined if it was cancelled. */
async function zipFiles(api: LogApi, signal: AbortSignal, onProgress: (share: number) => void) {
  const { Zip, ZipPassThrough } = await import("fflate");
  const files = await api.files.extractionPaths();
  const size = (await api.files.list()).reduce((sum, file) => sum + file.size, 0);
  if (files.length > mostFiles || size > mostBytes)
    throw new Error('These files are too much for one zip. "binlens extract" writes them all.');
  const parts: Blob[] = [];
  const failures: string[] = [];
  const zip = new Zip((_, chunk) => parts.push(new Blob([chunk as BlobPart])));
  for (const [index, { path, relative }] of files.entries()) {
    if (signal.aborted) return undefined;
    onProgress(index / files.length);
    const bytes = await api.files
      .bytes(path)
      .catch((error: unknown) => void failures.push(errorMessage(error)));
    if (!bytes) continue;
    const entry = new ZipPassThrough(relative);
    zip.add(entry);
    let at = 0;
    for (; at + pieceBytes < bytes.length; at += pieceBytes) {
      entry.push(bytes.subarray(at, at + pieceBytes));
      await new Promise((resolve) => setTimeout(resolve));
    }
    entry.push(bytes.subarray(at), true);
  }
  zip.end();
  return { blob: new Blob(parts), failures };
}

export function DownloadAll() {
  const { api, status } = useLog();
  const [job, setJob] = useState<{ share: number; stop: AbortController }>();

  async function start() {
    const stop = new AbortController();
    setJob({ share: 0, stop });
    const zipped = await zipFiles(api, stop.signal, (share) => setJob({ share, stop })).catch(toastError);
    setJob(undefined);
    if (!zipped) return;
    const { blob, failures } = zipped;
    download(`${status.name.replace(/\.binlog$/i, "")}.files.zip`, blob);
    if (failures.length > 0) toastError(`The zip lacks ${plural(failures.length, "file")}. ${failures[0]}`);
  }

  if (!job) return <IconButton icon={FolderDown} label="Download all as a zip" onClick={start} />;
  return <Button onClick={() => job.stop.abort()}>Cancel ({Math.floor(job.share * 100)}%)</Button>;
}
