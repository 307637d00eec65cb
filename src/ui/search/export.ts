/** Writes the hits to a file piece by piece, so that no text of them all is ever held. */

import type { ExportFormat } from "../../viewer/types/index.ts";
import type { OpenLog } from "../state/store.ts";
import { download } from "../widgets/transfer.ts";
import { searchOf } from "./state.ts";

interface Sink {
  write(text: string): unknown;
  close(): unknown;
  abort(): unknown;
}

type SavePicker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

const extensions: Record<ExportFormat, string> = { text: "txt", csv: "csv", json: "json" };
const hitsPerPiece = 1000;
/** More than this can outgrow the browser's room for blobs. Where it can, the page then writes straight to disk. */
const mostHitsInBlob = 500_000;

async function openSink(name: string, total: number): Promise<Sink> {
  const { showSaveFilePicker } = window as { showSaveFilePicker?: SavePicker };
  if (showSaveFilePicker && total > mostHitsInBlob) {
    return (await showSaveFilePicker({ suggestedName: name })).createWritable();
  }
  const parts: Blob[] = [];
  return {
    write: (text) => parts.push(new Blob([text])),
    close: () => download(name, new Blob(parts)),
    abort: () => parts.splice(0),
  };
}

/** Rejects with an AbortError when it is cancelled, by the signal or in the browser's dialog. */
export async function exportResults(
  log: OpenLog,
  format: ExportFormat,
  signal: AbortSignal,
  onProgress: (hits: number) => void,
): Promise<void> {
  await searchOf(log.id).ended;
  const { answer, asked } = searchOf(log.id);
  const total = answer?.summary.total ?? 0;
  const sink = await openSink(
    `${log.status.name.replace(/\.binlog$/i, "")}-results.${extensions[format]}`,
    total,
  );
  try {
    for (let start = 0; start === 0 || start < total; start += hitsPerPiece) {
      const piece = await log.api.search.exportPiece(format, start, hitsPerPiece);
      signal.throwIfAborted();
      if (searchOf(log.id).asked !== asked)
        throw new Error("The results changed during the export. Try again.");
      await sink.write(piece);
      onProgress(Math.min(total, start + hitsPerPiece));
    }
  } catch (error) {
    await sink.abort();
    throw error;
  }
  await sink.close();
}
