import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { open, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Chunks } from "../format/byte-source.ts";
import { systemReason, UsageError } from "./errors.ts";
import { isSameFile } from "./same-file.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Files that appear whole or not at all: each is written beside its place, and renamed by `commit`. */
export class StagedFiles {
  private readonly inputs: string[];
  private readonly staged: { temporary: string; path: string }[] = [];

  /** No output may be one of the `inputs`, under any name. */
  constructor(inputs: string[]) {
    this.inputs = inputs;
    for (const signal of SIGNALS) process.once(signal, this.interrupt);
  }

  async assertWritable(path: string): Promise<void> {
    if (path === "-") throw new UsageError("A log cannot be written to standard output. Name a file.");
    const existing = await stat(path).catch(() => undefined);
    if (!existing) return;
    if (!existing.isFile()) throw new UsageError(`${path} is not a file. Name a file to write.`);
    for (const input of this.inputs) {
      if (await isSameFile(input, path)) {
        throw new UsageError(`${path} is the input, which is never overwritten. Name another output.`);
      }
    }
  }

  /** Returns where the bytes are until `commit`. */
  async write(path: string, chunks: Chunks): Promise<string> {
    await this.assertWritable(path);
    const temporary = join(dirname(path), `.binlens-${randomUUID()}.tmp`);
    this.staged.push({ temporary, path });
    const file = await open(temporary, "wx").catch(cannotWrite(path));
    try {
      for await (const chunk of chunks) await file.writeFile(chunk).catch(cannotWrite(path));
      await file.sync().catch(cannotWrite(path));
    } finally {
      await file.close();
    }
    return temporary;
  }

  /** Gives the paths. The first file comes last, so that a log is never there without its sidecar. */
  async commit(): Promise<string[]> {
    for (const { temporary, path } of this.staged.toReversed())
      await rename(temporary, path).catch(cannotWrite(path));
    return this.staged.splice(0).map(({ path }) => path);
  }

  /** Deletes whatever was not committed. */
  close(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
    for (const { temporary } of this.staged.splice(0)) {
      try {
        rmSync(temporary);
      } catch {
        // It could not be made in the first place.
      }
    }
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };
}

function cannotWrite(path: string): (error: unknown) => never {
  return (error) => {
    throw new UsageError(`Cannot write ${path}: ${systemReason(error)}.`);
  };
}
