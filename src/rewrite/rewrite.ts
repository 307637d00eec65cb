import type { ByteSource, Chunks } from "../format/byte-source.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { readZipDirectory } from "../format/container/zip-directory.ts";
import { BinlogError } from "../format/errors.ts";
import { FRAMED_VERSION } from "../format/layouts.ts";
import { rebuildArchive, type ArchiveEdit } from "./archives.ts";
import type { FilePlacement, ReplayMode } from "./choices.ts";
import { replay, type ReplayResult } from "./replay.ts";
import type { Work } from "./work.ts";

export interface RewriteOptions {
  /** By default raw, where the format allows it. */
  mode?: ReplayMode;
  files?: FilePlacement;
  /** The zip of sources that lies beside the log. */
  sidecar?: ByteSource;
  replaceString?(text: string): string;
  replaceFile?: ArchiveEdit["replace"];
}

export interface Rewriting {
  mode: ReplayMode;
  /** The new log, compressed. */
  chunks: Chunks;
  /** These two are valid once the chunks have ended. */
  result: ReplayResult;
  sidecar(): Promise<ByteSource | undefined>;
}

export function assertFramed(version: number): void {
  if (version >= FRAMED_VERSION) return;
  throw new BinlogError(
    `Raw records need format ${FRAMED_VERSION} or later, and this log has format ${version}. Use the structured mode.`,
  );
}

export async function rewriteLog(log: OpenedLog, work: Work, options: RewriteOptions): Promise<Rewriting> {
  const { version } = log.header;
  const { mode = version < FRAMED_VERSION ? "structured" : "raw", files = "keep", replaceFile } = options;
  if (mode === "raw") assertFramed(version);
  const sidecar = options.sidecar ?? log.sidecar;
  const beside: ByteSource[] = sidecar && (files === "keep" || files === "sidecar") ? [sidecar] : [];

  const rebuilt = (archives: ByteSource[]) => rebuildArchive(archives, work, { replace: replaceFile });
  /** One sound archive, which is the original where that will do. */
  async function merged(archives: ByteSource[]): Promise<ByteSource> {
    const isUsable =
      archives.length === 1 && !replaceFile && !(await readZipDirectory(archives[0])).isDamaged;
    return isUsable ? archives[0] : rebuilt(archives);
  }
  async function replaceArchive(archive: ByteSource, isWhole: boolean): Promise<ByteSource | undefined> {
    if (files === "sidecar") beside.push(archive);
    if (files === "sidecar" || files === "drop") return undefined;
    return isWhole && !replaceFile ? archive : rebuilt([archive]);
  }

  const addedArchive = sidecar && files === "embed" ? await merged([sidecar]) : undefined;
  const result = { events: 0, wasComplete: false };
  const { replaceString } = options;
  const settings = { isStructured: mode === "structured", replaceString, replaceArchive, addedArchive };
  return {
    mode,
    chunks: work.deflate(replay(log, work, settings, result)),
    result,
    sidecar: async () => (beside.length > 0 ? merged(beside) : undefined),
  };
}
