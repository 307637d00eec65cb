/** Writing a large log's temporary file is a quarter of the work of opening it, so a host may do it on another thread. */

import type { FilePlace, SpillFile } from "../format/pages.ts";

/** A temporary file that the host's inflater fills with its chunks, before it hands them over. */
export interface MirrorFile extends Pick<SpillFile, "read" | "close"> {
  /** Undefined for a chunk that was not written, for whatever reason. */
  positionOf(chunk: Uint8Array): number | undefined;
  /** What was written can still be read. */
  stopWriting(): void;
}

/** Starts a file for the chunks that follow this one. Undefined if their inflater cannot write one. */
export type MirrorFileFactory = (chunk: Uint8Array) => Promise<MirrorFile | undefined>;

/** One log's use of such a file. It is only a short cut: the records of a chunk that it lacks are copied and spilled. */
export class Mirror {
  private readonly createFile: MirrorFileFactory | undefined;
  private opening: Promise<MirrorFile | undefined> | undefined;
  private file: MirrorFile | undefined;
  private isStopped = false;

  constructor(createFile: MirrorFileFactory | undefined) {
    this.createFile = createFile;
  }

  /** Only the first call counts. */
  async startAfter(chunk: Uint8Array): Promise<void> {
    if (!this.isStopped) this.file = await (this.opening ??= this.createFile?.(chunk));
  }

  placeOf(chunk: Uint8Array): FilePlace | undefined {
    const { file } = this;
    const position = file?.positionOf(chunk);
    return file && position !== undefined ? { file, position } : undefined;
  }

  stop(): void {
    this.isStopped = true;
    this.file?.stopWriting();
  }

  async close(): Promise<void> {
    const { opening } = this;
    this.stop();
    this.opening = this.file = undefined;
    (await opening)?.close();
  }
}
