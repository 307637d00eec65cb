/** Turns a path on the command line into bytes that the engine can read. */

import { open, type FileHandle } from "node:fs/promises";
import { basename } from "node:path";
import type { Readable } from "node:stream";
import { streamSource, type ByteSource } from "../format/byte-source.ts";
import { systemReason, UsageError } from "./errors.ts";
import { plainBytes } from "./host.ts";

export interface Input {
  name: string;
  source: ByteSource;
  close(): Promise<void>;
}

function fileSource(file: FileHandle, size: number): ByteSource {
  return {
    size,
    async read(start, end) {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
      let done = 0;
      while (done < bytes.length) {
        const { bytesRead } = await file.read(bytes, done, bytes.length - done, start + done);
        if (bytesRead === 0) break;
        done += bytesRead;
      }
      return bytes.subarray(0, done);
    },
  };
}

function streamInput(name: string, stream: Readable): Input {
  async function* chunks(): AsyncIterable<Uint8Array> {
    for await (const chunk of stream as AsyncIterable<Buffer>) yield plainBytes(chunk);
  }
  return { name, source: streamSource(chunks()), close: async () => void stream.destroy() };
}

function standardInput(): Input {
  if (process.stdin.isTTY) throw new UsageError('"-" reads a log from a pipe, but nothing is piped in.');
  return streamInput("standard input", process.stdin);
}

/** Opens a file, a pipe, or standard input for "-". */
export async function openInput(path: string): Promise<Input> {
  if (path === "-") return standardInput();

  const file = await open(path).catch((error: unknown) => {
    throw new UsageError(`Cannot open ${path}: ${systemReason(error)}.`);
  });
  const stats = await file.stat();
  if (stats.isDirectory()) {
    await file.close();
    throw new UsageError(`${path} is a folder. Name a log inside it.`);
  }
  if (!stats.isFile()) return streamInput(basename(path), file.createReadStream());
  return { name: basename(path), source: fileSource(file, stats.size), close: () => file.close() };
}

export async function withInput<T>(path: string, action: (input: Input) => Promise<T>): Promise<T> {
  const input = await openInput(path);
  try {
    return await action(input);
  } finally {
    await input.close();
  }
}
